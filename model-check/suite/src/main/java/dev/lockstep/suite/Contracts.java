package dev.lockstep.suite;

import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.own.PromiseScenarios;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * What callers may rely on, whatever the algorithm. A view gives these specs one variable, {@code
 * phase}, as {@code View.perTask(heap, heap::phase)}.
 */
public final class Contracts {
  /** What a lock offers beyond the calls that lock and unlock. */
  public enum Feature {
    /** {@link Lock#newCondition} works. */
    CONDITIONS,

    /** The holder can lock it again. */
    REENTRY
  }

  private Contracts() {}

  /**
   * Returns {@code ExclusiveLock.tla}, with the invariant {@code Exclusion}. A task's phase is
   * "idle"; "lock", "try" or "abortable"; "held"; or "unlock". {@code StarvationFree} and {@code
   * CallsReturn} are there for {@link Spec#progress}.
   */
  public static Spec exclusiveLock() {
    return contract("ExclusiveLock");
  }

  /** Returns {@code SharedLock.tla}, for readers and writers. That module lists its phases. */
  public static Spec sharedLock() {
    return contract("SharedLock");
  }

  private static Spec contract(String name) {
    return Spec.of(Specs.module("contracts/" + name)).invariants("Exclusion").weakNext("WeakNext");
  }

  /**
   * Returns scenarios that hold a lock to the documentation of {@link Lock}: on time-outs,
   * interrupts, re-entry and conditions. They are meant for {@link Primitive#extraScenarios}, and
   * have two tasks at most.
   *
   * @param type a {@link Lock} or a {@link ReadWriteLock} with a constructor without arguments,
   *     which supports every way to lock
   * @param tasks the size of the check
   * @param features what else it offers
   */
  public static List<Scenario> promises(Class<?> type, int tasks, Feature... features) {
    List<Feature> offered = List.of(features);
    return PromiseScenarios.of(
        type, offered.contains(Feature.CONDITIONS), offered.contains(Feature.REENTRY), tasks);
  }
}
