package dev.lockstep.suite.internal.bit_spinlock;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.BitSpinLock;
import dev.lockstep.locks.internal.bit_spinlock.LockBit;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.ForwardingLock;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** The checks of {@link BitSpinLock}. */
public final class BitSpinLockSuite implements Primitive {
  /** The lock in a word of its own. */
  public static final class Alone extends ForwardingLock {
    public Alone() {
      super(new BitSpinLock(new AtomicLong(), 0));
    }
  }

  @Override
  public String name() {
    return "bit_spinlock";
  }

  @Override
  public String summary() {
    return "BitSpinLock: a spinlock in one bit of a word that others use";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("bit_spinlock/BitSpinLock"), Specs.model("bit_spinlock/BitSpinLockGuarded"));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    return List.of(
        scenario(BitClients.SharedWord.class, "shared-word", tasks)
            .algorithm(algorithm(false).witnesses(2, "UpdatedBeforeTake", "UpdatedDuringUnlock")),
        scenario(BitClients.GuardedWord.class, "guarded-word", tasks).algorithm(algorithm(true)),
        Scenario.of(BitClients.EveryBit.class)
            .standIn(Scheduler.class, SchedulerModel.class)
            .named("every-bit")
            .tasks(1));
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all = new ArrayList<>(Contracts.promises(Alone.class, tasks));
    all.add(SchedulerScenarios.yielding(BitClients.Keeping.class, tasks));
    return all;
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks), BitView::calls);
    return List.of(weak.get("shared-word", 2, 1), weak.get("guarded-word", 2, 1));
  }

  static Scenario scenario(Class<? extends Workload> workload, String name, int tasks) {
    return Scenario.of(workload)
        .named(name)
        .tasks(tasks)
        .standIn(Scheduler.class, SchedulerModel.class)
        .view(new BitView())
        .contract(
            Spec.of(Specs.module("contracts/WordLock"))
                .invariants("Exclusion", "OtherBitsAreKept")
                .progress("SomebodyGetsIn", "CallsReturn")
                .weakNext("WeakNext"))
        .assumeRetriesSucceed();
  }

  static Spec algorithm(boolean guarded) {
    String flag = guarded ? "TRUE" : "FALSE";
    return Spec.of(Specs.module("bit_spinlock/BitSpinLockWitnesses"))
        .constant("Guarded", flag)
        .constant("PlainUnlock", flag)
        .invariants("BitShowsUse")
        .witnesses(2, "UpdatedUnderContention");
  }

  @Override
  public Code code() {
    return Code.of(BitSpinLock.class, LockBit.class);
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("bit_spinlock/BitSpinLockProof");
  }
}
