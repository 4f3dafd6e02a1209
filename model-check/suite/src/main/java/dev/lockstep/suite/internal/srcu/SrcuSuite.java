package dev.lockstep.suite.internal.srcu;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.Srcu;
import dev.lockstep.locks.internal.srcu.Callbacks;
import dev.lockstep.locks.internal.srcu.GracePeriods;
import dev.lockstep.locks.internal.srcu.Increment;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.internal.MutexModel;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.ProcessorsModel;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.machine.Machines;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks of {@link Srcu}. */
public final class SrcuSuite implements Primitive {
  @Override
  public String name() {
    return "srcu";
  }

  @Override
  public String summary() {
    return "Srcu: sleepable RCU, with per-CPU counters, grace periods and callbacks";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("srcu/SrcuSafety").upTo(3), Specs.model("srcu/SrcuProgress").upTo(3));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    Spec progress = contract().progress("PeriodsEnd", "ReadersNeverWait");
    return List.of(
        composed(SrcuClient.class, "two-cpus", few, 2)
            .algorithm(
                algorithm(few, 2)
                    .witnesses(1, "Migrated")
                    .witnesses(2, "StaleIndexUsed", "ReaderAwaited"))
            .rounds(2),
        composed(SrcuClient.class, "contention", tasks, 2)
            .algorithm(algorithm(tasks, 2).witnesses(3, "Batched"))
            .rounds(1),
        composed(SrcuClient.class, "endless", few, 1).contract(progress),
        composed(SrcuClient.OneUpdater.class, "endless-readers", Math.min(tasks, 3), 1)
            .contract(progress)
            .algorithm(algorithm(few, 1).witnesses(2, "LaterReaderIgnored")),
        withModels(CallbackClient.class, "callbacks", few, 1),
        withModels(CallbackClient.class, "refusing-executor", 1, 1));
  }

  /** For random runs. It is too large to explore. */
  public static Scenario crowd() {
    return composed(SrcuClient.class, "crowd", 8, 2);
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    return List.of(
        Machines.onOneCpu(
                withModels(SrcuClient.class, "one-cpu", tasks, 1), "one-cpu", Math.min(tasks, 2))
            .view(new PartNames(SrcuView::calls))
            .contract(contract().progress("PeriodsEnd")));
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(List.of(), SrcuView::calls);
    return Stream.of(
            weak.of(composed(SrcuClient.Reclaiming.class, "two-cpus", Math.min(tasks, 2), 2), 2),
            weak.of(composed(SrcuClient.Reclaiming.class, "contention", tasks, 1), 1))
        .map(each -> each.history(WeakScenarios.SHORT_HISTORY))
        .toList();
  }

  private static Scenario composed(
      Class<? extends Workload> workload, String name, int tasks, int cpus) {
    return withModels(workload, name, tasks, cpus)
        .view(new SrcuView(LargeIncrement.bitsFor(tasks)))
        .contract(contract())
        .algorithm(algorithm(tasks, cpus));
  }

  private static Scenario withModels(
      Class<? extends Workload> workload, String name, int tasks, int cpus) {
    return ProcessorsModel.with(cpus, SleepingLocks.composed(SleepingLocks.whole(workload)))
        .named(name)
        .tasks(tasks)
        .standIn(Mutex.class, MutexModel.class)
        .standIn(Increment.class, LargeIncrement.class)
        .constants(LargeIncrement.Given.class, Map.of("bits", LargeIncrement.bitsFor(tasks)))
        .limitedTo("counters that wrap at " + (1 << LargeIncrement.bitsFor(tasks)));
  }

  private static Spec contract() {
    return Spec.of(Specs.module("contracts/GracePeriods")).invariants("PeriodsOutlastReaders");
  }

  private static Spec algorithm(int tasks, int cpus) {
    return Spec.of(Specs.module("srcu/SrcuWitnesses"))
        .constant("None", "None")
        .constant("CpuCount", String.valueOf(cpus))
        .constant("Modulus", String.valueOf(1 << LargeIncrement.bitsFor(tasks)))
        .invariants("CallbacksHaveAWorker", "OnlyPeriodsFlip");
  }

  @Override
  public Code code() {
    String daemon = "only the default executor uses it, which tests run on real threads";
    return Code.named(
            List.of(
                Srcu.class.getName(),
                GracePeriods.class.getName(),
                Callbacks.class.getName(),
                GracePeriods.class.getPackageName() + ".ReaderCounts"))
        .excusing("Srcu.<init>", daemon)
        .excusing("Srcu.startDaemon", daemon);
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("srcu/SrcuProof");
  }
}
