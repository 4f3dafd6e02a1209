package dev.lockstep.suite.internal.rt_rwsem;

import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.RtRwSemaphore;
import dev.lockstep.locks.internal.holders.RwSides;
import dev.lockstep.locks.internal.rt_mutex.RtGate;
import dev.lockstep.locks.internal.rt_rwsem.RwBase;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SharedClient;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.machine.Inversion;
import dev.lockstep.suite.internal.machine.Machines;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks of {@link RtRwSemaphore}. */
public final class RtRwsemSuite implements Primitive {
  @Override
  public String name() {
    return "rt_rwsem";
  }

  @Override
  public String summary() {
    return "RtRwSemaphore: PREEMPT_RT's reader-writer lock, a reader bias on an rt_mutex";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("rt_rwsem/RwBaseSafety"), Specs.model("rt_rwsem/RwBaseProgress").upTo(3));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    Spec witnessed =
        algorithm()
            .witnesses(1, "Downgraded")
            .witnesses(2, "ReaderTookGate", "WriterWoken", "BackedOut")
            .witnesses(3, "AwaitsTwo");
    return List.of(
        composed(RtRwsemClients.AnyCall.class, "contention", tasks).algorithm(witnessed),
        onRtMutex(RtRwsemClients.AnyCall.class, "on-rt-mutex", few),
        composed(RtRwsemClients.Misusing.class, "misuse", few).propertiesOf(algorithm()),
        SleepingLocks.whole(RtRwsemClients.Nesting.class).named("nesting").tasks(1));
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all = new ArrayList<>(Contracts.promises(RtRwSemaphore.class, tasks));
    all.addAll(SchedulerScenarios.ofWaiting(RtRwsemClients.Keeping.class, tasks));
    all.addAll(
        Machines.onOneCpuInSteps(
            RtRwsemClients.AnyCall.class, SharedClient.retractingContract(), tasks));
    if (tasks >= 3) {
      all.add(ranked(RtRwsemClients.BehindWriter.class, "behind-writer"));
    }
    return all;
  }

  /** Whether the most urgent of three tasks on one CPU waits only for critical sections. */
  static Scenario ranked(Class<? extends RtRwsemClients.Ranked> workload, String name) {
    return Machines.onOneCpu(SleepingLocks.whole(workload), name, 3)
        .view(new PartNames(RtRwsemSuite::inversion))
        .propertiesOf(Inversion.spec(Machines.ONE_CPU));
  }

  private static Map<String, Object> inversion(Snapshot heap) {
    return Map.of(
        "base", View.perTask(heap, task -> task),
        "waits", View.perTask(heap, task -> heap.phase(task).matches("(read|write)( abortable)?")),
        "works", View.perTask(heap, task -> task == 1 && heap.workload().flag("works")));
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    return Stream.of(
            weak.get("contention", 2).named("reuse").tasks(Math.min(tasks, 2)),
            weak.get("on-rt-mutex", 1),
            weak.get("contention", 1))
        .map(each -> each.history(WeakScenarios.SHORT_HISTORY))
        .toList();
  }

  private static Scenario composed(Class<? extends Workload> workload, String name, int tasks) {
    return onRtMutex(workload, name, tasks)
        .standIn(RtGate.class, GateModel.class)
        .view(new RtRwsemView())
        .contract(SharedClient.retractingContract().progress("StarvationFree", "CallsReturn"));
  }

  private static Scenario onRtMutex(Class<? extends Workload> workload, String name, int tasks) {
    return SleepingLocks.composed(SleepingLocks.whole(workload))
        .named(name)
        .tasks(tasks)
        .view(PartNames.ofPhases())
        .contract(
            SharedClient.retractingContract()
                .progress("StarvationFreeOnceFailuresStop", "NoLivelock"));
  }

  private static Spec algorithm() {
    return Spec.of(Specs.module("rt_rwsem/RwBaseWitnesses"))
        .constant("None", "None")
        .invariants("WordCoversHolders", "BiasIsTheGates", "IdleWordIsFree", "NoNewReaders");
  }

  @Override
  public Code code() {
    List<Class<?>> classes = new ArrayList<>(List.of(RwSides.class.getNestMembers()));
    classes.addAll(List.of(RtRwSemaphore.class, RwBase.class));
    return Code.of(classes.toArray(Class<?>[]::new));
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("rt_rwsem/RwBaseProof");
  }
}
