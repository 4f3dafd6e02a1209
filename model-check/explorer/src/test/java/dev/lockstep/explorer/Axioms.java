package dev.lockstep.explorer;

import dev.lockstep.explorer.internal.vm.Mode;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Judges one execution as the axiomatic models do. All have the coherence of RC11 (Lahav,
 * Vafeiadis, Kang, Hur and Dreyer, PLDI 2017) and the release sequences of C++20. They differ in
 * the total order. None of them has load-load and store-store fences, so those are ours: see {@link
 * #visible}.
 */
final class Axioms {
  /** Whose rule for volatile accesses and full fences. */
  enum Order {
    RC11,
    /** The standard's [atomics.order]. */
    CPP20,
    /** C++20's, but coherence orders a volatile read only after the writes that it reads from. */
    LOCKSTEP
  }

  /**
   * An access or a fence.
   *
   * @param source the place in coherence order of the write that it reads, where 0 is the initial
   *     value; or -1
   * @param place that of its own write, or -1
   */
  record Action(int task, Operation operation, int source, int place, int written) {
    boolean isFence() {
      return operation.kind() == 'F';
    }

    Mode mode() {
      return operation.mode();
    }

    boolean isAtomic() {
      return mode() != Mode.PLAIN;
    }
  }

  private final List<Action> actions;
  private final Relation programOrder;
  private final Relation readsFrom;
  private final Relation overwrites;
  private final Relation coherence;
  private final Relation happensBefore;

  /**
   * Happens-before, and the two narrow fences. A store-store fence sends its task's own earlier
   * writes, and a load-load fence receives for its task's later reads. It is not transitive.
   */
  private final Relation visible;

  /** Takes each task's actions in its order. */
  Axioms(List<Action> actions) {
    this.actions = actions;
    programOrder = relation((a, b) -> a.task() == b.task()).where((a, b) -> a < b);
    readsFrom = relation((a, b) -> sameCell(a, b) && a.place() > 0 && a.place() == b.source());
    overwrites = relation((a, b) -> sameCell(a, b) && Math.max(a.place(), a.source()) < b.place());
    coherence = readsFrom.or(overwrites).closure();
    Relation head =
        only(a -> a.mode().releases() && !a.isFence())
            .or(only(a -> a.mode().releases() && a.isFence()).then(programOrder));
    Relation tail =
        only(a -> a.mode().acquires() && !a.isFence())
            .or(programOrder.then(only(a -> a.mode().acquires() && a.isFence())));
    Relation message =
        only(Action::isAtomic).then(readsFrom.closure()).then(only(Action::isAtomic));
    happensBefore = programOrder.or(head.then(message).then(tail)).closure();
    Relation ownWrites = only(a -> a.place() > 0).then(across(Mode.STORE_STORE));
    Relation known =
        happensBefore.or(ownWrites.then(message).then(tail).then(happensBefore.orSame()));
    Relation sent = ownWrites.or(known.orSame().then(head));
    visible =
        known.or(sent.then(message).then(across(Mode.LOAD_LOAD)).then(only(a -> a.source() >= 0)));
  }

  private Relation across(Mode fence) {
    return programOrder.then(only(a -> a.mode() == fence)).then(programOrder);
  }

  private static boolean sameCell(Action first, Action second) {
    return !first.isFence()
        && !second.isFence()
        && first.operation().cell() == second.operation().cell();
  }

  private Relation relation(BiPredicate<Action, Action> test) {
    return new Relation(actions.size(), (a, b) -> test.test(actions.get(a), actions.get(b)));
  }

  private Relation only(Predicate<Action> test) {
    return new Relation(actions.size(), (a, b) -> a == b && test.test(actions.get(a)));
  }

  boolean isConsistent(Order order) {
    boolean atomic =
        actions.stream()
            .allMatch(a -> a.source() < 0 || a.place() < 0 || a.place() == a.source() + 1);
    return atomic
        && visible.then(coherence.orSame()).isIrreflexive()
        && total(order).closure().isIrreflexive();
  }

  private Relation total(Order order) {
    Relation ordered = only(a -> a.mode() == Mode.VOLATILE);
    Relation fences = only(a -> a.mode() == Mode.VOLATILE && a.isFence());
    Relation from = ordered.or(fences.then(happensBefore));
    Relation to = ordered.or(happensBefore.then(fences));
    if (order == Order.RC11) {
      Relation local = relation(Axioms::sameCell);
      Relation elsewhere = programOrder.where((a, b) -> !local.has(a, b));
      Relation base =
          programOrder
              .or(elsewhere.then(happensBefore).then(elsewhere))
              .or(happensBefore.where(local::has))
              .or(overwrites);
      return from.then(base)
          .then(to)
          .or(
              fences
                  .then(happensBefore.or(happensBefore.then(coherence).then(happensBefore)))
                  .then(fences));
    }
    Relation strongly = programOrder.or(programOrder.then(happensBefore).then(programOrder));
    Relation byCoherence =
        order == Order.CPP20
            ? from.then(coherence).then(to)
            : from.then(
                coherence
                    .then(happensBefore)
                    .then(fences)
                    .or(overwrites.or(readsFrom.closure()).then(ordered)));
    return ordered.then(strongly).then(ordered).or(byCoherence);
  }

  boolean hasRace() {
    // What is ordered after a plain write is ordered after all that this has overwritten.
    Relation local = visible.where(relation(Axioms::sameCell)::has);
    Relation ordered =
        local.then(only(a -> a.place() > 0 && !a.isAtomic())).closure().orSame().then(local);
    return !relation(
            (a, b) ->
                sameCell(a, b)
                    && a.task() != b.task()
                    && Math.max(a.place(), b.place()) > 0
                    && !(a.isAtomic() && b.isAtomic()))
        .where((a, b) -> !ordered.has(a, b) && !ordered.has(b, a))
        .isEmpty();
  }
}
