package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;

/**
 * The one harness for locks with one holder. Each task loops for ever: it idles, makes any call
 * that acquires, and if that succeeds writes plain data and unlocks. Its phases are those of the
 * contract {@code ExclusiveLock}.
 */
public abstract class ExclusiveClient implements Workload {
  /** What the lock protects. Its value never matters, but its races do. */
  int data;

  protected ExclusiveClient() {
    SchedulerModel.setUp();
  }

  /** Enters the phase of a call, makes the call, and returns whether it got the lock. */
  protected abstract boolean acquire();

  protected abstract void release();

  /** Has a switch point, so that other tasks run while this one holds the lock. */
  protected void endCriticalSection() {
    Steps.pause("end of critical section");
  }

  @Override
  public final void run(int task) {
    while (true) {
      Steps.idle();
      if (acquire()) {
        Steps.enter("held");
        data = 0;
        endCriticalSection();
        Steps.enter("unlock");
        release();
      }
    }
  }
}
