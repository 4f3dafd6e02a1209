package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Reducible;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.StepLog;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the program's own steps from one state that a reduced step stands for. */
final class Realiser {
  private final Reducible base;
  private final @Nullable LateSteps lateSteps;
  private final ReducedLabels labels;
  private final int[] state;
  private final Permutation frame;

  /** The frame renames the state to the reduced step's source. */
  Realiser(
      Reducible base,
      @Nullable LateSteps lateSteps,
      ReducedLabels labels,
      int[] state,
      Permutation frame) {
    this.labels = labels;
    this.base = base;
    this.lateSteps = lateSteps;
    this.state = state;
    this.frame = frame;
  }

  /** Returns no step if none fits. */
  List<Move> find(Label wanted, int[] target) {
    return find(List.of(), wanted.parts(), wanted, target);
  }

  /** Tries each way to add the parts that are {@code left} to the steps so far. */
  private List<Move> find(List<Move> way, List<Label> left, Label wanted, int[] target) {
    if (left.isEmpty()) {
      if (wanted.leadsNowhere()) {
        return way;
      }
      List<Move> moves = withSkippedTurns(way);
      return leadsTo(moves, wanted, target) ? moves : List.of();
    }
    int task = frame.inverse().task(left.get(0).task());
    for (IntList choices : candidates(task, left.get(0))) {
      List<Move> longer = extended(way, task, choices);
      List<Move> found =
          longer == null ? List.of() : find(longer, left.subList(1, left.size()), wanted, target);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private List<Move> withSkippedTurns(List<Move> moves) {
    Move last = moves.get(moves.size() - 1);
    List<Move> all = new ArrayList<>(moves);
    all.addAll(base.skips().find(base, last.next, base.label(last.label)).moves());
    return all;
  }

  /** Returns the task's ways to do something like this, each as the choices of its steps. */
  private List<IntList> candidates(int task, Label wanted) {
    if (lateSteps == null) {
      List<Move> moves = base.searchedMoves(state, task);
      return IntStream.range(0, moves.size())
          .filter(choice -> looksLike(base.label(moves.get(choice).label), wanted))
          .mapToObj(IntList::of)
          .toList();
    }
    lateSteps.walker.begin(state);
    Stretch stretch = lateSteps.walker.stretchOf(state, task);
    List<Leg> legs = new ArrayList<>(Arrays.asList(stretch.stops));
    legs.addAll(Arrays.asList(stretch.exits));
    legs.removeIf(leg -> !looksLike(labels.labelOf(leg), wanted));
    // Steps that leave no event look like none, and a task that gets nowhere takes them all.
    legs.sort(Comparator.comparingInt(leg -> wanted.leadsNowhere() ? -leg.lead : leg.lead));
    List<IntList> ways = new ArrayList<>();
    legs.forEach(leg -> ways.add(leg.choices()));
    return ways;
  }

  /**
   * Returns null if the steps so far, which only look like the wanted ones, have blocked the task.
   */
  private @Nullable List<Move> extended(List<Move> way, int task, IntList choices) {
    List<Move> moves = new ArrayList<>(way);
    for (int i = 0; i < choices.size(); i++) {
      int[] from = moves.isEmpty() ? state : moves.get(moves.size() - 1).next;
      List<Move> open = base.searchedMoves(from, task);
      if (choices.getInt(i) >= open.size()) {
        return null;
      }
      moves.add(open.get(choices.getInt(i)));
    }
    return moves;
  }

  /** Compares all but the addresses of dynamic objects. */
  private boolean looksLike(Label label, Label wanted) {
    return (label.flags() | (wanted.flags() & StepLog.SPINS)) == wanted.flags()
        && frame.timers(label.deferredTimers()) == wanted.deferredTimers()
        && frame.timers(label.restartedTimers()) == wanted.restartedTimers()
        && failureOf(label).equals(failureOf(wanted))
        && label.events().size() == wanted.events().size()
        && IntStream.range(0, label.events().size())
            .allMatch(i -> looksLike(label.events().get(i), wanted.events().get(i)));
  }

  private static Optional<String> failureOf(Label label) {
    return Optional.ofNullable(label.failure()).map(each -> each.kind() + each.promise());
  }

  private boolean looksLike(Event event, Event wanted) {
    return event.kind() == wanted.kind()
        && event.mode() == wanted.mode()
        && event.field() == wanted.field()
        && event.from() / Heap.END == wanted.from() / Heap.END
        && (Heap.isDynamic(event.cell()) || frame.cell(event.cell()) == wanted.cell());
  }

  private boolean leadsTo(List<Move> moves, Label wanted, int[] target) {
    int[] end = moves.get(moves.size() - 1).next.clone();
    Permutation renaming = frame.then(wanted.permutation());
    if (!renaming.isNone()) {
      base.permute(end, renaming);
    }
    return Arrays.equals(end, target);
  }

  /** See {@link Space#stall}. */
  Optional<List<Move>> stall(int task) {
    Stretch stretch = lateSteps == null ? null : lateSteps.stretch(state, task);
    if (stretch == null || stretch.end == Stretch.End.GOES_ON) {
      return Optional.empty();
    }
    return Optional.of(
        stretch.quiet.length == 0
            ? List.of()
            : Objects.requireNonNull(
                extended(List.of(), task, stretch.quiet[stretch.quiet.length - 1].choices())));
  }
}
