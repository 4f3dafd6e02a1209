package dev.lockstep.suite.internal.osq;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.internal.osq.OsqNode;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.suite.internal.Primitive;
import dev.lockstep.suite.internal.Profile;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.SpecModel;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.util.List;
import java.util.Map;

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
        SpecModel.of("osq/OsqSafety"), SpecModel.of("osq/Osq"), SpecModel.of("osq/OsqLeaving"));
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
        scenario(OsqMisuse.class).named("misuse").tasks(Math.min(tasks, 2)));
  }

  @Override
  public List<Scenario> promiseScenarios(int tasks) {
    return List.of(
        SchedulerScenarios.yielding(OsqYielding.class, tasks), SchedulerScenarios.budgets());
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    return List.of(
        weak.get("contention", 3).named("reuse").tasks(Math.min(tasks, 2)),
        weak.get("impatience", 2, 1).tasks(Math.min(tasks, 3)),
        weak.get("contention", 2, 1));
  }

  @Override
  public int weakTasks(Profile profile) {
    return profile.tasks;
  }

  private static Scenario scenario(Class<? extends Workload> workload) {
    return Scenario.of(workload)
        .standIn(Scheduler.class, SchedulerModel.class)
        .view(new OsqView())
        .contract(Specs.exclusiveLock().progress("CallsReturnOnceFailuresStop"))
        .algorithm(algorithm());
  }

  private static Spec algorithm() {
    return Spec.of(Specs.module("osq/OsqWitnesses"))
        .constant("None", "None")
        .invariants("TailShowsUse", "IdleTasksAreUnlinked", "LinksAgree");
  }

  @Override
  public List<Class<?>> algorithmClasses() {
    return List.of(OptimisticSpinQueue.class, OsqNode.class);
  }

  @Override
  public Map<String, String> excused() {
    return Map.of();
  }
}
