package dev.lockstep.bench.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.suite.internal.futex.FutexSuite;
import dev.lockstep.suite.internal.mutex.MutexSuite;
import dev.lockstep.suite.internal.osq.OsqSuite;
import dev.lockstep.suite.internal.qspinlock.QSpinLockSuite;
import dev.lockstep.suite.internal.rt_mutex.RtMutexSuite;
import dev.lockstep.suite.internal.rwsem.RwsemSuite;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The scenarios that the checker is measured on. All but one are checked for safety and refinement.
 */
enum Load {
  QSPINLOCK(() -> safety(QSpinLockSuite.locking(), 4)),
  OSQ(() -> safety(of(new OsqSuite(), "contention"), 4)),
  MUTEX(() -> safety(of(new MutexSuite(), "any-call"), 3)),
  RWSEM(() -> safety(of(new RwsemSuite(), "two-writers"), 4)),
  RT_MUTEX(() -> safety(of(new RtMutexSuite(), "contention"), 4)),
  FUTEX(() -> safety(of(new FutexSuite(), "ring"), 3)),

  QSPINLOCK_OF_FIVE(() -> safety(of(new QSpinLockSuite(), "contention"), 5)),
  OSQ_OF_FIVE(() -> safety(of(new OsqSuite(), "contention"), 5)),
  MUTEX_OF_FIVE(() -> safety(of(new MutexSuite(), "contention"), 5)),
  MUTEX_OF_FOUR(() -> safety(of(new MutexSuite(), "contention"), 4)),

  FUTEX_OF_FOUR(() -> safety(of(new FutexSuite(), "pi-4x1-race2"), 4)),

  /** It has a counterexample: with no more than weak fairness, a task can lose every race. */
  STARVING(
      () -> {
        Definition starving =
            new Definition(Definitions.of(of(new QSpinLockSuite(), "contention").tasks(3)));
        starving.fairness.clear();
        return starving;
      }),

  /** It has more states than any run is allowed. */
  LARGE(() -> safety(of(new MutexSuite(), "whole"), 3));

  @SuppressWarnings("ImmutableEnumChecker") // None of them has any state.
  private final Supplier<Definition> definition;

  Load(Supplier<Definition> definition) {
    this.definition = definition;
  }

  Definition definition() {
    return definition.get();
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replaceFirst("_of_.*", "");
  }

  private static Scenario of(Primitive primitive, String name) {
    // A load stays as it was released, so that figures can be compared.
    return Stream.concat(
            primitive.scenarios(Profile.DEEP.tasks).stream(),
            primitive.retiredScenarios(Profile.DEEP.tasks, MemoryModel.SC).stream())
        .filter(scenario -> Definitions.of(scenario).name.equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static Definition safety(Scenario scenario, int tasks) {
    Definition definition = new Definition(Definitions.of(scenario.tasks(tasks)));
    definition.checksLiveness = false;
    return definition;
  }
}
