package dev.lockstep.suite.internal.qrwlock;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.QRwLock;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.holders.Holders;
import dev.lockstep.locks.internal.qrwlock.QRwWord;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.SpinLockModel;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.machine.InterruptClient;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The checks of {@link QRwLock}. */
public final class QRwLockSuite implements Primitive {
  @Override
  public String name() {
    return "qrwlock";
  }

  @Override
  public String summary() {
    return "QRwLock: the queued read-write spinlock, whose urgent readers pass the queue";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("qrwlock/QRwLockSafety"),
        Specs.model("qrwlock/QRwLockProgress").upTo(3),
        Specs.model("qrwlock/QRwLockInterrupt").exactly(3));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    Spec witnessed =
        algorithm()
            .witnesses(
                2,
                "TakenAsWaiting",
                "TakenAsHead",
                "UrgentReaderPassed",
                "ReaderAwaitsWriter",
                "TryUndone")
            .witnesses(3, "ReaderYieldsToWriter");
    return List.of(
        composed(QRwLockClients.AnyCall.class, "contention", tasks).algorithm(witnessed),
        scenario(QRwLockClients.AnyCall.class, "whole", few).propertiesOf(algorithm()),
        composed(QRwLockClients.Misusing.class, "misuse", few)
            .contract(contract())
            .propertiesOf(algorithm()),
        Scenario.of(QRwLockClients.Nesting.class)
            .standIn(Scheduler.class, SchedulerModel.class)
            .named("nesting")
            .tasks(1));
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all = new ArrayList<>(Contracts.promises(QRwLock.class, tasks));
    all.add(SchedulerScenarios.yielding(QRwLockClients.Keeping.class, Math.min(tasks, 2)));
    if (tasks >= 3) {
      all.add(interrupted(QRwLockInterrupts.class));
    }
    return all;
  }

  static Scenario interrupted(Class<? extends QRwLockInterrupts> workload) {
    return InterruptClient.scenario(
            workload, contract().progress("StarvationFreeOnceUrgentReadsStop"))
        .standIn(QSpinLock.class, SpinLockModel.class)
        .assumeFairWaits();
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    int few = Math.min(tasks, 2);
    return List.of(
        weak.get("contention", 2).named("reuse").tasks(few).history(WeakScenarios.SHORT_HISTORY),
        weak.get("whole", 2, 1).history(WeakScenarios.SHORT_HISTORY),
        weak.get("misuse", 1).history(WeakScenarios.SHORT_HISTORY),
        weak.get("contention", 1).history(WeakScenarios.SHORT_HISTORY));
  }

  private static Scenario composed(Class<? extends Workload> workload, String name, int tasks) {
    return scenario(workload, name, tasks)
        .standIn(QSpinLock.class, SpinLockModel.class)
        .assumeFairWaits();
  }

  private static Scenario scenario(Class<? extends Workload> workload, String name, int tasks) {
    return Scenario.of(workload)
        .named(name)
        .tasks(tasks)
        .standIn(Scheduler.class, SchedulerModel.class)
        .view(new QRwLockView())
        .contract(contract().progress("StarvationFreeOnceUrgentReadsStop", "CallsReturn"))
        .assumeRetriesSucceed();
  }

  static Spec contract() {
    return Spec.of(Specs.module("contracts/SpinningSharedLock"))
        .invariants("Exclusion")
        .weakNext("WeakNext");
  }

  private static Spec algorithm() {
    return Spec.of(Specs.module("qrwlock/QRwLockWitnesses"))
        .constant("None", "None")
        .invariants("WordCoversHolders", "IdleWordIsFree", "WaitingIsTheHeads", "OnlyLockersQueue");
  }

  @Override
  public Code code() {
    List<Class<?>> classes = new ArrayList<>(List.of(QRwLock.class.getNestMembers()));
    classes.addAll(List.of(QRwWord.class, Holders.class));
    return Code.of(classes.toArray(Class<?>[]::new))
        .excusing("QRwWord.describe", "only traces use it");
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("qrwlock/QRwLockProof");
  }
}
