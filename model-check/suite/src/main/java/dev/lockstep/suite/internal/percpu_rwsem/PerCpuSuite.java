package dev.lockstep.suite.internal.percpu_rwsem;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.PerCpuRwSemaphore;
import dev.lockstep.locks.internal.percpu_rwsem.PerCpuCore;
import dev.lockstep.locks.internal.percpu_rwsem.PerCpuWaiter;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.MutexModel;
import dev.lockstep.suite.internal.ProcessorsModel;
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

/** The checks of {@link PerCpuRwSemaphore}. */
public final class PerCpuSuite implements Primitive {
  @Override
  public String name() {
    return "percpu_rwsem";
  }

  @Override
  public String summary() {
    return "PerCpuRwSemaphore: the reader-writer lock whose readers share nothing";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("percpu_rwsem/PerCpuSafety").upTo(2),
        Specs.model("percpu_rwsem/PerCpuProgress").upTo(2));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    Spec progress = contract().progress("StarvationFreeOnceFailuresStop", "CallsReturn");
    return List.of(
        composed(PerCpuClients.AnyCall.class, "endless", few, 1)
            .contract(progress)
            .algorithm(algorithm(1).witnesses(2, "DrainerWoken", "ReaderGranted", "WriterGranted")),
        composed(PerCpuClients.AnyCall.class, "two-cpus", few, 2)
            .algorithm(algorithm(2).witnesses(1, "Migrated").witnesses(2, "FastDuringPeriod"))
            .rounds(2, 1),
        composed(PerCpuClients.Timed.class, "contention", tasks, 1)
            .contract(contract().progress("NoLivelock"))
            .algorithm(algorithm(1).witnesses(3, "TwoGranted", "WakerOvertaken"))
            .rounds(1),
        withModels(PerCpuClients.Nesting.class, "nesting", 1, 1));
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> real = new ArrayList<>(Contracts.promises(PerCpuRwSemaphore.class, tasks));
    real.addAll(SchedulerScenarios.ofWaiting(PerCpuClients.Keeping.class, tasks));
    real.addAll(Machines.onOneCpuInSteps(PerCpuClients.AnyCall.class, contract(), tasks));
    return real.stream()
        .map(each -> ProcessorsModel.with(1, each).standIn(Mutex.class, MutexModel.class))
        .toList();
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    return Stream.of(
            weak.get("endless", 2).named("reuse"),
            weak.get("two-cpus", 1),
            weak.get("contention", 1))
        .map(each -> each.history(WeakScenarios.SHORT_HISTORY))
        .toList();
  }

  @Override
  public int weakTasks(Profile profile) {
    return profile.tasks - 1;
  }

  private static Scenario composed(
      Class<? extends Workload> workload, String name, int tasks, int cpus) {
    return withModels(workload, name, tasks, cpus)
        .callScoped(PerCpuWaiter.class)
        .view(new PerCpuView())
        .contract(contract())
        .algorithm(algorithm(cpus));
  }

  private static Scenario withModels(
      Class<? extends Workload> workload, String name, int tasks, int cpus) {
    return ProcessorsModel.with(cpus, SleepingLocks.composed(SleepingLocks.whole(workload)))
        .named(name)
        .tasks(tasks)
        .standIn(Mutex.class, MutexModel.class);
  }

  private static Spec contract() {
    return SharedClient.retractingContract();
  }

  private static Spec algorithm(int cpus) {
    return Spec.of(Specs.module("percpu_rwsem/PerCpuWitnesses"))
        .constant("None", "None")
        .constant("CpuCount", String.valueOf(cpus))
        .invariants("WritersBlock", "IdleIsFast");
  }

  @Override
  public Code code() {
    String inner = PerCpuCore.class.getPackageName() + ".";
    return Code.named(
        Stream.concat(
                Stream.of(PerCpuRwSemaphore.class.getName()),
                Stream.of(
                        "PerCpuCore",
                        "PerCpuWords",
                        "PerCpuQueue",
                        "CpuSlot",
                        "SlowSwitch",
                        "RcuWait")
                    .map(inner::concat))
            .toList());
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("percpu_rwsem/PerCpuProof");
  }
}
