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
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the program's own steps from one state that a reduced step stands for. */
final class Realiser {
  private final Reducible base;
  private final @Nullable LateSteps lateSteps;
  private final int[] state;
  private final Permutation frame;

  /** The frame renames the state to the reduced step's source. */
  Realiser(Reducible base, @Nullable LateSteps lateSteps, int[] state, Permutation frame) {
    this.base = base;
    this.lateSteps = lateSteps;
    this.state = state;
    this.frame = frame;
  }

  /** Returns no step if none fits. */
  List<Move> find(Label wanted, int[] target) {
    List<List<Move>> ways = List.of(List.of());
    for (Label part : wanted.parts()) {
      int task = frame.inverse().task(part.task());
      List<IntList> candidates = candidates(task, part);
      ways =
          ways.stream()
              .flatMap(way -> candidates.stream().map(choices -> extended(way, task, choices)))
              .toList();
    }
    return ways.stream()
        .map(moves -> wanted.leadsNowhere() ? moves : withSkippedTurns(moves))
        .filter(moves -> wanted.leadsNowhere() || leadsTo(moves, wanted, target))
        .findFirst()
        .orElse(List.of());
  }

  private List<Move> withSkippedTurns(List<Move> moves) {
    Move last = moves.get(moves.size() - 1);
    return Stream.concat(
            moves.stream(),
            base.skips().find(base, last.next, base.label(last.label)).moves().stream())
        .toList();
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
    return Stream.concat(Stream.of(stretch.stops), Stream.of(stretch.exits))
        .filter(leg -> looksLike(labelOf(leg), wanted))
        // Steps that leave no event look like none, and a task that gets nowhere takes them all.
        .sorted(Comparator.comparingInt((Leg leg) -> wanted.leadsNowhere() ? -leg.lead : leg.lead))
        .map(Leg::choices)
        .toList();
  }

  private static Label labelOf(Leg leg) {
    return leg.previous == null ? leg.label : labelOf(leg.previous).followedBy(leg.label);
  }

  private List<Move> extended(List<Move> way, int task, IntList choices) {
    List<Move> moves = new ArrayList<>(way);
    for (int i = 0; i < choices.size(); i++) {
      int[] from = moves.isEmpty() ? state : moves.get(moves.size() - 1).next;
      moves.add(base.searchedMoves(from, task).get(choices.getInt(i)));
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
            : extended(List.of(), task, stretch.quiet[stretch.quiet.length - 1].choices()));
  }
}
