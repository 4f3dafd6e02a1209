package dev.lockstep.suite.internal.machine;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.SpinLockModel;
import java.util.List;

/** Puts the library's scenarios on a machine. */
public final class Machines {
  /** Where any task can be kept from running. */
  public static final Machine ONE_CPU = Machine.fixedPriority(1);

  /** Where a task can also be preempted while another runs beside it. */
  public static final Machine TWO_CPUS = Machine.fixedPriority(2);

  private Machines() {}

  /** Each task's priority is its index at first, as {@link #rank} has it. */
  public static Scenario on(Machine machine, Scenario scenario) {
    return scenario
        .on(machine)
        .standIn(Preemption.class, PreemptionModel.class)
        .limitedTo(
            "tasks that start with a priority each, and wake spuriously once in a call at most")
        .assuming(
            "On a machine, the library turns preemption off where it says so, and under its inner"
                + " spinlocks. A JVM cannot.");
  }

  /**
   * For a scenario of {@link SleepingLocks#whole}: no call is kept from returning by a more urgent
   * task that spins. The spin queue is the real one, and the algorithm spec is left out.
   */
  public static Scenario onOneCpu(Scenario whole, String name, int tasks) {
    return on(ONE_CPU, whole)
        .named(name)
        .tasks(tasks)
        .standIn(QSpinLock.class, SpinLockModel.class)
        .assumeFairWaits();
  }

  /** Likewise, for a workload whose phases are all that its contract sees. */
  public static Scenario onOneCpu(Class<? extends Workload> workload, Spec contract, int tasks) {
    return onOneCpu(SleepingLocks.whole(workload), "one-cpu", Math.min(tasks, 3))
        .view(PartNames.ofPhases())
        .contract(contract.progress("NoLivelock"));
  }

  /**
   * Likewise, for a lock with many calls. Two tasks call for ever, and three once each; in the deep
   * profile three call for ever.
   */
  public static List<Scenario> onOneCpuInSteps(
      Class<? extends Workload> workload, Spec contract, int tasks) {
    Scenario endless = onOneCpu(workload, contract, tasks);
    return tasks == Profile.QUICK.tasks
        ? List.of(endless.tasks(2), endless.named("one-cpu-once").rounds(1))
        : List.of(endless);
  }

  /** For a workload: computes for any time, or for ever. */
  public static void work() {
    do {
      Steps.pause("works");
    } while (Steps.choose(2) == 1);
  }

  /** For set-up: a task is scheduled with the priority that it has in the library. */
  public static void rank(Task task) {
    int index = task.id - 1;
    PiTask part = PiTask.of(task);
    part.listen(priority -> Cpus.setPriority(index, priority));
    part.setBase(index);
  }
}
