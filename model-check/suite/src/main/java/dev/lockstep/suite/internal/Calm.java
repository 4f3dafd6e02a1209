package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import java.util.Arrays;

/**
 * Keeps a run of several tasks small. A call begins only while few other calls are running; one
 * that sleeps does not count. So every shape of the queues is reached, and few calls race on it. A
 * sleeper that is woken goes on at once.
 */
public final class Calm {
  private static final class Sleeper {
    @Unwatched boolean asleep;
  }

  private final Sleeper[] sleepers = new Sleeper[Steps.tasks()];
  private final int overlap;
  @Unwatched private int running;

  /** For the workload's constructor. A call begins only while fewer than {@code overlap} run. */
  public Calm(int overlap) {
    this.overlap = overlap;
    Arrays.setAll(sleepers, task -> new Sleeper());
  }

  /** It may block. */
  public void beginCall() {
    Steps.await(running < overlap);
    running++;
  }

  public void endCall() {
    running--;
  }

  void fallAsleep() {
    sleepers[Steps.task()].asleep = true;
    running--;
  }

  void rouse(int task) {
    running += sleepers[task].asleep ? 1 : 0;
    sleepers[task].asleep = false;
  }
}
