package dev.lockstep.suite.internal.hwspinlock;

import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.HwSpinLock;
import dev.lockstep.locks.HwSpinLocks;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.SharedMemoryLocks;
import dev.lockstep.locks.internal.hwspinlock.HwLockState;
import dev.lockstep.locks.internal.hwspinlock.SharedWords;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.MutexModel;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.SpinLockModel;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.machine.Machines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks of {@link HwSpinLocks}, {@link HwSpinLock} and {@link SharedMemoryLocks}. */
public final class HwSpinLockSuite implements Primitive {
  @Override
  public String name() {
    return "hwspinlock";
  }

  @Override
  public String summary() {
    return "HwSpinLocks: locks in a device that a remote processor shares";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(Specs.model("hwspinlock/HwSpinLock"));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    Spec witnessed =
        algorithm()
            .witnesses(2, "LocalUndone", "TimedOut", "Busted")
            .witnesses(3, "LocalLockDecided");
    return List.of(
        composed(HwClient.class, "contention", tasks).algorithm(witnessed),
        composed(HwClient.OnSharedMemory.class, "shared-memory", tasks),
        withModels(RegistryClient.class, "registry", Math.min(tasks, 3)).rounds(2),
        withModels(HwMisuse.class, "misuse", 1));
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all = new ArrayList<>();
    Contracts.promises(LoneProcessor.class, tasks)
        .forEach(each -> all.add(each.standIn(Mutex.class, MutexModel.class)));
    if (tasks >= 3) {
      all.add(interrupted(HwClient.Interrupted.class));
    }
    return all;
  }

  /** Each processor has a CPU, and the local one gets interrupts. */
  static Scenario interrupted(Class<? extends HwClient.Interrupted> workload) {
    return Machines.on(Machine.fair(2), composed(workload, "interrupt", 3))
        .contract(Contracts.exclusiveLock().progress("NoLivelock"));
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    return Stream.of(
            weak.get("contention", 1), weak.get("shared-memory", 2).tasks(Math.min(tasks, 2)))
        .map(each -> each.history(WeakScenarios.SHORT_HISTORY))
        .toList();
  }

  private static Scenario composed(Class<? extends Workload> workload, String name, int tasks) {
    return withModels(workload, name, tasks)
        .view(new HwView())
        .contract(Contracts.exclusiveLock().progress("CallsReturn", "NoLivelock"))
        .algorithm(algorithm());
  }

  private static Scenario withModels(Class<? extends Workload> workload, String name, int tasks) {
    return Scenario.of(workload)
        .named(name)
        .tasks(tasks)
        .standIn(Scheduler.class, SchedulerModel.class)
        .standIn(QSpinLock.class, SpinLockModel.class)
        .standIn(Mutex.class, MutexModel.class)
        .standIn(SharedWords.class, WordsModel.class);
  }

  private static Spec algorithm() {
    return Spec.of(Specs.module("hwspinlock/HwSpinLockWitnesses"))
        .constant("None", "None")
        .invariants("HoldersHaveBothLocks", "IdleLockIsFree");
  }

  @Override
  public Code code() {
    return Code.of(
        Stream.of(HwSpinLocks.class, HwSpinLock.class, HwLockState.class, SharedMemoryLocks.class)
            .flatMap(type -> Stream.of(type.getNestMembers()))
            .filter(type -> !type.isEnum())
            .toArray(Class<?>[]::new));
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("hwspinlock/HwSpinLockProof");
  }
}
