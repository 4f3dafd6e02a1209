package dev.lockstep.suite.internal.scheduler;

import static dev.lockstep.suite.internal.Misuse.require;

import dev.lockstep.explorer.Events;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import java.util.function.BooleanSupplier;

/**
 * One task uses up each of the scheduler's budgets. Whatever its size, a budget is not spent at the
 * start, and does run out: progress assumes that of the model's timers.
 */
final class Budgets implements Workload {
  /** A spin with more looks than this counts as endless. */
  private static final int MOST_LOOKS = 4096;

  private static final long UNKNOWN_OWNER = 0;

  /** Stands in for {@code Spinning}. */
  static final class CountedPauses {
    @Unwatched static int pauses;

    private CountedPauses() {}

    static void pause(int times) {
      pauses += times;
    }

    static int take() {
      int taken = pauses;
      pauses = 0;
      return taken;
    }
  }

  @Override
  public void run(int task) {
    Task self = Scheduler.current();
    require(!Scheduler.needResched(0), "a spinner has to leave its queue at once");
    require(Scheduler.needResched(MOST_LOOKS), "a spinner never has to leave its queue");
    spinOnOwners(self);
    // On a stopwatch the clock moves only for a task that keeps looking, and stops after a second.
    Events.startTiming("", 0);
    if (Steps.choose(2) == 0) {
      long end = Scheduler.startPatience(self);
      awaitEnd(() -> Scheduler.isOutOfPatience(self, end));
    } else {
      long end = Scheduler.readerSpinEnd(Steps.choose(2) == 0 ? 0 : Integer.MAX_VALUE);
      awaitEnd(() -> Scheduler.isReaderSpinOver(end));
    }
  }

  /** The task is its own owner, since that one is sure to be running. */
  private static void spinOnOwners(Task self) {
    int eager = looks(self, false, self.token);
    require(eager > 0, "there is no spin on an owner that runs");
    require(looks(self, false, UNKNOWN_OWNER) > 0, "there is no spin on an unknown owner");
    int seldom = looks(self, true, self.token);
    require(seldom > 0 && seldom < eager, "a task that backs off does not look less often");
    require(looks(self, true, UNKNOWN_OWNER) > seldom, "a task backs off from no owner");
    require(looks(self, false, self.token) == eager, "a spin depends on the one before it");
    for (Task gone : new Task[] {new Task(self.id, 1), new Task(self.id + 1, 0)}) {
      require(looks(self, false, gone.token) == 0, "a task spins on an owner that has ended");
    }
  }

  private static int looks(Task self, boolean backsOff, long owner) {
    if (backsOff) {
      Scheduler.startBackingOff(self);
    } else {
      Scheduler.startSpinning(self);
    }
    int looks = 0;
    while (Scheduler.keepSpinning(self, owner)) {
      require(CountedPauses.take() > 0, "a spin does not pause between two looks");
      require(++looks <= MOST_LOOKS, "a spin has no end");
    }
    return looks;
  }

  private static void awaitEnd(BooleanSupplier isOver) {
    require(!isOver.getAsBoolean(), "a time is over as soon as it starts");
    while (!isOver.getAsBoolean()) {
      Thread.onSpinWait();
    }
  }
}
