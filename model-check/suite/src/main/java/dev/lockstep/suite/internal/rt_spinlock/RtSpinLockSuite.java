package dev.lockstep.suite.internal.rt_spinlock;

import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.RtRwLock;
import dev.lockstep.locks.RtSpinLock;
import dev.lockstep.locks.internal.rt_mutex.RtGate;
import dev.lockstep.locks.internal.rt_mutex.RtKind;
import dev.lockstep.locks.internal.rt_mutex.RtLock;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.locks.internal.rt_spinlock.Pinning;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SharedClient;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.machine.Machines;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks of {@link RtSpinLock} and {@link RtRwLock}. */
public final class RtSpinLockSuite implements Primitive {
  @Override
  public String name() {
    return "rt_spinlock";
  }

  @Override
  public String summary() {
    return "RtSpinLock, RtRwLock: PREEMPT_RT's sleeping spinlocks, which save the task's state";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("rt_spinlock/RtSpinLockSafety").upTo(3),
        Specs.model("rt_spinlock/RtSpinLockSaved").upTo(2),
        Specs.model("rt_spinlock/RtSpinLockProgress").upTo(3));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    Spec ends = Contracts.exclusiveLock().progress("NoLivelock");
    return List.of(
        composed(RtSpinClients.AmidWaits.class, "amid-waits", few)
            .algorithm(algorithm().witnesses(2, "WakeUpSaved", "WakeUpRestored")),
        composed(RtSpinClients.OneUrgent.class, "contention", tasks)
            .contract(ends)
            .algorithm(algorithm().witnesses(2, "BetterOvertook").witnesses(3, "EqualOvertook")),
        composed(RtSpinClients.AllRealTime.class, "real-time", tasks)
            .contract(ends.progress("StarvationFree")),
        byContract(RtSpinClients.Misusing.class, "misuse", few),
        byContract(RtSpinClients.ReadWrite.class, "rwlock", few)
            .contract(SharedClient.retractingContract().progress("NoLivelock")));
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    int few = Math.min(tasks, 2);
    List<Scenario> all = new ArrayList<>(Contracts.promises(RtSpinLock.class, tasks));
    Contracts.promises(RtRwLock.class, tasks)
        .forEach(each -> all.add(each.named("rwlock-" + each.name())));
    all.addAll(SchedulerScenarios.ofWaiting(RtSpinClients.Keeping.class, tasks));
    all.add(SchedulerScenarios.onRealScheduler(RtSpinClients.Parking.class, "parking", 2));
    all.add(Machines.onOneCpu(RtSpinClients.AnyCall.class, Contracts.exclusiveLock(), tasks));
    all.add(
        Machines.onOneCpu(RtSpinClients.ReadWrite.class, SharedClient.retractingContract(), few)
            .named("rwlock-one-cpu"));
    all.add(
        Machines.on(
            Machine.fair(2),
            Machines.onOneCpu(SleepingLocks.whole(RtSpinClients.Pinned.class), "pinned", few)
                .rounds(1)));
    return all;
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    return Stream.of(weak.get("contention", 2, 1), weak.get("amid-waits", 2), weak.get("rwlock", 1))
        .map(each -> each.history(WeakScenarios.SHORT_HISTORY))
        .toList();
  }

  @Override
  public int weakTasks(Profile profile) {
    return profile.tasks - 1;
  }

  static Scenario composed(Class<? extends Workload> workload, String name, int tasks) {
    return byContract(workload, name, tasks).view(new RtSpinView()).algorithm(algorithm());
  }

  private static Scenario byContract(Class<? extends Workload> workload, String name, int tasks) {
    return SleepingLocks.composed(SleepingLocks.whole(workload))
        .named(name)
        .tasks(tasks)
        .callScoped(RtWaiter.class)
        .view(PartNames.ofPhases())
        .contract(Contracts.exclusiveLock());
  }

  private static Spec algorithm() {
    return Spec.of(Specs.module("rt_spinlock/RtSpinLockWitnesses"))
        .constant("None", "None")
        .constant("Priorities", "{0, 1}")
        .invariants("OrdinaryWaitIsKept", "StateIsRestored", "NoWorseTaskOvertakes");
  }

  @Override
  public Code code() {
    List<Class<?>> classes =
        new ArrayList<>(List.of(RtRwLock.class, Pinning.class, RtSpinLock.class, RtGate.class));
    Stream.of(RtKind.class.getNestMembers()).filter(Class::isAnonymousClass).forEach(classes::add);
    return Code.of(classes.toArray(Class<?>[]::new)).alsoOrdered(RtLock.class);
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("rt_spinlock/RtSpinLockProof");
  }
}
