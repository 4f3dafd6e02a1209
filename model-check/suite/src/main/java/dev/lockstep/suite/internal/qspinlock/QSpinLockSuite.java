package dev.lockstep.suite.internal.qspinlock;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.qspinlock.McsNode;
import dev.lockstep.locks.internal.qspinlock.QSpinWord;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.machine.InterruptClient;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The checks of {@link QSpinLock}. */
public final class QSpinLockSuite implements Primitive {
  @Override
  public String name() {
    return "qspinlock";
  }

  @Override
  public String summary() {
    return "QSpinLock: the queued spinlock, with its pending bit and MCS queue";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("qspinlock/QSpinLockSafety"),
        Specs.model("qspinlock/QSpinLock"),
        Specs.model("qspinlock/QSpinLockNested").exactly(2));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    return List.of(
        contention(tasks).assumeRetriesSucceed(),
        scenario(QSpinLockMisuse.class)
            .named("misuse")
            .tasks(Math.min(tasks, 2))
            .assumeRetriesSucceed());
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all = new ArrayList<>(Contracts.promises(QSpinLock.class, tasks));
    all.add(SchedulerScenarios.yielding(QSpinLockClient.Keeping.class, tasks));
    all.add(SchedulerScenarios.taskLocals());
    if (tasks >= 3) {
      all.add(
          InterruptClient.scenario(
              QSpinLockInterrupts.class, Contracts.exclusiveLock().progress("StarvationFree")));
    }
    return all;
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    return List.of(
        weak.get("misuse", 2),
        weak.get("contention", 3).named("reuse").tasks(Math.min(tasks, 2)),
        weak.of(scenario(QSpinLockClient.FromElsewhere.class), 2, 1)
            .named("other-lock")
            .tasks(Math.min(tasks, 3)),
        weak.get("contention", 2, 1));
  }

  /** For the benchmark: a size between those of the two profiles. */
  public static Scenario locking() {
    return scenario(QSpinLockClient.Locking.class).named("locking").tasks(4).assumeRetriesSucceed();
  }

  /** The main scenario, under weak fairness alone. */
  static Scenario contention(int tasks) {
    Spec witnessed =
        algorithm()
            .witnesses(1, "TakenWhileFree")
            .witnesses(2, "QueueEmptied", "TryYieldsToWaiter", "PollAborted", "SuccessorIsLate")
            .witnesses(
                3,
                "PendingUndone",
                "HeadIgnoresStrayPending",
                "PendingOvertakesQueue",
                "ThreeQueued");
    return scenario(QSpinLockClient.class).named("contention").tasks(tasks).algorithm(witnessed);
  }

  private static Scenario scenario(Class<? extends Workload> workload) {
    return Scenario.of(workload)
        .standIn(Scheduler.class, SchedulerModel.class)
        .view(new QSpinLockView())
        .contract(Contracts.exclusiveLock().progress("StarvationFree", "CallsReturn"))
        .algorithm(algorithm());
  }

  private static Spec algorithm() {
    return Spec.of(Specs.module("qspinlock/QSpinLockWitnesses"))
        .constant("None", "None")
        .constant("PendingLoops", "1")
        .invariants(
            "HolderHasLockedBit", "IdleWordIsFree", "OnlyLockersAreQueued", "LinksFormAChain");
  }

  @Override
  public Code code() {
    return Code.of(QSpinLock.class, McsNode.class, QSpinWord.class)
        .excusing("QSpinWord.describe", "only traces use it")
        .excusing("QSpinLock.takeWithoutNode", Misuse.FULL_HEAP)
        .excusingHandlers(Misuse.FULL_HEAP, "QSpinLock.queuePath");
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("qspinlock/QSpinLockProof");
  }
}
