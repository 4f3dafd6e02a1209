package dev.lockstep.suite.internal.scheduler;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.scheduler.Permit;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.SpinLockModel;
import dev.lockstep.suite.internal.WeakScenarios;
import java.util.List;
import java.util.stream.Stream;

/**
 * Scenarios for what no lock's contract shows: that a waiter gives up its processor. A lock that
 * spins where it should yield or sleep still excludes, and still ends its calls if each task has a
 * CPU.
 */
public final class SchedulerScenarios {

  private SchedulerScenarios() {}

  /**
   * For a spinning lock, with a workload whose holder rests. A virtual thread keeps its carrier
   * until it yields, so a loop that waits for a task which has yielded has to yield too.
   */
  public static Scenario yielding(Class<? extends Workload> workload, int tasks) {
    return spinningAs(YieldingSpinning.class, real(workload, "yielding", Math.min(tasks, 3)))
        .rounds(2, 1);
  }

  /**
   * Has a scenario of the public calls run on the library's own scheduler, with models in place of
   * the spinlocks.
   */
  public static Scenario onRealScheduler(
      Class<? extends Workload> workload, String name, int tasks) {
    return real(workload, name, tasks).standIn(QSpinLock.class, SpinLockModel.class);
  }

  /** Returns a sleeping lock's other scenarios, and then those of how it waits. */
  public static List<Scenario> after(
      List<Scenario> others, Class<? extends Keepers> workload, int tasks) {
    // Its sleeper is meant to stay asleep once nobody wakes it.
    Scenario sleep =
        real(Sleeper.class, "sleep", 2)
            .lettingWaitsLast()
            .limitedTo("no spurious wake-ups of the JVM's");
    return Stream.of(others, ofWaiting(workload, tasks), List.of(sleep, budgets(), taskLocals()))
        .flatMap(List::stream)
        .toList();
  }

  /** Returns those in which the lock itself has to go to sleep, and to heed the scheduler. */
  public static List<Scenario> ofWaiting(Class<? extends Keepers> workload, int tasks) {
    int few = Math.min(tasks, 2);
    Scenario keptLock =
        SleepingLocks.withInnerModels(real(workload, "kept-lock", few))
            .standIn(Permit.class, Keepers.RestingPermit.class);
    Scenario advice =
        SleepingLocks.withInnerModels(Scenario.of(workload))
            .named("advice")
            .tasks(few)
            .standIn(Scheduler.class, Adviser.class);
    return List.of(keptLock, advice);
  }

  /** For a lock that keeps a part for each task. */
  public static Scenario taskLocals() {
    return Scenario.of(TaskParts.class).named("task-locals").tasks(2);
  }

  /** For a lock that spins for a while, and then does something else. */
  public static Scenario budgets() {
    return spinningAs(Budgets.CountedPauses.class, real(Budgets.class, "budgets", 1));
  }

  /** For a sleeping lock under weak memory: a wake-up brings the waker's news with it. */
  public static Scenario permit() {
    return Scenario.of(News.class)
        .named("permit")
        .memory(MemoryModel.WEAK)
        .history(WeakScenarios.SHORT_HISTORY);
  }

  private static Scenario real(Class<? extends Workload> workload, String name, int tasks) {
    return RealScheduler.under(Scenario.of(workload).named(name).tasks(tasks)).clockMoves(1);
  }

  private static Scenario spinningAs(Class<?> standIn, Scenario scenario) {
    return scenario.standIn(RealScheduler.hidden("Spinning"), standIn);
  }
}
