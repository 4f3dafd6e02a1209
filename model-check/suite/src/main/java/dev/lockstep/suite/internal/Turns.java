package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;

/**
 * Who runs in a run that has {@link Stages}. A task in a call runs, sleeps, or is <em>held up</em>:
 * it could go on, and will at some moment when no other task runs. Only a {@link Rung#stalled} rung
 * holds tasks up.
 */
final class Turns {
  private static final int OTHERWISE = 0;
  private static final int ASLEEP = 1;
  private static final int HELD_UP = 2;

  /** One object for each task, so that its changes do not multiply with the others'. */
  private static final class Standing {
    @Unwatched int value = OTHERWISE;
  }

  private final Standing[] standings = new Standing[Steps.tasks()];
  @Unwatched private int running;
  @Unwatched private int heldUp;

  Turns() {
    for (int task = 0; task < standings.length; task++) {
      standings[task] = new Standing();
    }
  }

  boolean noneRuns() {
    return running == 0;
  }

  boolean anyIsHeldUp() {
    return heldUp > 0;
  }

  /** Whether each task is between two calls, or asleep. */
  boolean allRest() {
    return noneRuns() && !anyIsHeldUp();
  }

  void beginCall() {
    running++;
  }

  void endCall() {
    running--;
  }

  void fallAsleep() {
    standings[Steps.task()].value = ASLEEP;
    running--;
  }

  void rouse(int task) {
    if (standings[task].value != ASLEEP) {
      return;
    }
    if (Sizes.stalls()) {
      holdUp(task);
    } else {
      standings[task].value = OTHERWISE;
      running++;
    }
  }

  /** Holds the running task up, and returns when its turn has come again. */
  void stall() {
    running--;
    holdUp(Steps.task());
    Steps.pause("the stall ends");
    goOn();
  }

  private void holdUp(int task) {
    standings[task].value = HELD_UP;
    heldUp++;
  }

  /** Blocks a task that is held up while another runs. It is not passed over for ever. */
  void goOn() {
    if (Sizes.stalls() && standings[Steps.task()].value == HELD_UP) {
      Steps.awaitFairly(noneRuns());
      standings[Steps.task()].value = OTHERWISE;
      heldUp--;
      running++;
    }
  }
}
