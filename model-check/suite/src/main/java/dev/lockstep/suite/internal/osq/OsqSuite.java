package dev.lockstep.suite.internal.osq;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.internal.osq.OsqNode;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The checks of {@link OptimisticSpinQueue}. */
public final class OsqSuite implements Primitive {
  @Override
  public String name() {
    return "osq";
  }

  @Override
  public String summary() {
    return "OptimisticSpinQueue: the MCS queue whose waiters can leave";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("osq/OsqSafety"), Specs.model("osq/Osq"), Specs.model("osq/OsqLeaving"));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    Spec witnessed =
        algorithm()
            .witnesses(2, "LockGranted", "LastNodeUnqueued", "UnlockOutlastsWaiter")
            .witnesses(3, "MiddleNodeUnqueued", "NeighboursLeaveTogether");
    return List.of(
        scenario(OsqClient.class).named("contention").tasks(tasks).algorithm(witnessed),
        scenario(OsqImpatience.class).named("impatience").tasks(tasks),
        scenario(OsqMisuse.class).named("misuse").tasks(Math.min(tasks, 2)),
        scenario(OsqQuery.class).named("query").tasks(Math.min(tasks, 2)));
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    return List.of(
        SchedulerScenarios.yielding(OsqYielding.class, tasks),
        SchedulerScenarios.budgets(),
        SchedulerScenarios.taskLocals());
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    return List.of(
        weak.get("contention", 3).named("reuse").tasks(Math.min(tasks, 2)),
        weak.get("impatience", 2, 1).tasks(Math.min(tasks, 3)),
        weak.get("contention", 2, 1));
  }

  private static Scenario scenario(Class<? extends Workload> workload) {
    return Scenario.of(workload)
        .standIn(Scheduler.class, SchedulerModel.class)
        .view(new OsqView())
        .contract(Contracts.exclusiveLock().progress("CallsReturnOnceFailuresStop"))
        .algorithm(algorithm());
  }

  private static Spec algorithm() {
    return Spec.of(Specs.module("osq/OsqWitnesses"))
        .constant("None", "None")
        .invariants("TailShowsUse", "IdleTasksAreUnlinked", "LinksAgree");
  }

  @Override
  public Code code() {
    return Code.of(OptimisticSpinQueue.class, OsqNode.class);
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("osq/OsqProof");
  }
}
