package dev.lockstep.explorer.internal.search;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Space;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a path of a graph into the program's own steps, with the tasks' own names. */
final class Unfolding {
  /** A loop that has not closed after so many turns is left for the replay to reject. */
  private static final int MAX_TURNS = 8;

  /**
   * An edge, as the program takes it.
   *
   * @param from the state before it, in which no task has gone ahead with steps that the graph
   *     leaves out
   * @param tasks a bit for each that takes part
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Leg(int[] from, int tasks, boolean leadsNowhere, List<Move> moves) {}

  private final Graph graph;
  private final Space space;
  private final List<Schedule.Pick> steps = new ArrayList<>();
  private int[] state;

  /** Renames {@link #state} to the state of the node that the path has come to. */
  private Permutation frame = Permutation.NONE;

  Unfolding(Graph graph) {
    this.graph = graph;
    space = graph.space;
    state = space.initial();
  }

  Schedule of(IntList stem, @Nullable IntList loop) {
    for (int i = 0; i < stem.size(); i++) {
      follow(stem.getInt(i)).moves().forEach(this::record);
    }
    if (loop == null) {
      return new Schedule(steps, Schedule.NO_LOOP);
    }
    int[] entry = state;
    List<Leg> legs = loop.intStream().mapToObj(this::follow).toList();
    // A task that waits is still before the reads that bring it there. So the first turn may
    // differ.
    Map<IntList, Integer> turns = new HashMap<>();
    state = entry;
    while (turns.putIfAbsent(IntList.of(state), steps.size()) == null
        && turns.size() <= MAX_TURNS) {
      goRound(entry, legs);
    }
    return new Schedule(steps, requireNonNull(turns.get(IntList.of(state))));
  }

  private Leg follow(int edge) {
    Label label = graph.label(edge);
    Leg leg =
        new Leg(
            state,
            frame.inverse().tasks(label.tasks()),
            label.leadsNowhere(),
            space.realise(state, frame, graph.labelId(edge), graph.state(graph.target(edge))));
    if (!leg.leadsNowhere() && !leg.moves().isEmpty()) {
      state = leg.moves().get(leg.moves().size() - 1).next;
    }
    frame = frame.then(label.permutation());
    return leg;
  }

  private void goRound(int[] entry, List<Leg> legs) {
    int waiting = -1;
    for (Leg leg : legs) {
      waiting &= leg.leadsNowhere() ? -1 : ~leg.tasks();
    }
    int due = letWait(entry, waiting);
    for (Leg leg : legs) {
      due = letWait(leg.from(), due);
      List<Move> moves = leg.moves();
      boolean changesNothing =
          !moves.isEmpty() && Arrays.equals(moves.get(moves.size() - 1).next, leg.from());
      if (!leg.leadsNowhere() || ((waiting & leg.tasks()) == 0 && changesNothing)) {
        moves.forEach(this::take);
      }
    }
  }

  /** Runs those of the tasks that would get nowhere from this state, and returns the others. */
  private int letWait(int[] reduced, int tasks) {
    int rest = tasks;
    for (int task = 0; task < space.tasks(); task++) {
      if ((tasks & 1 << task) != 0 && space.stall(reduced, task).isPresent()) {
        space.stall(state, task).orElse(List.of()).forEach(this::take);
        rest &= ~(1 << task);
      }
    }
    return rest;
  }

  private void take(Move move) {
    record(move);
    state =
        space.unreduced().moves(state, move.task).stream()
            .filter(each -> each.alternative == move.alternative)
            .map(each -> each.next)
            .findFirst()
            .orElse(state);
  }

  private void record(Move move) {
    steps.add(new Schedule.Pick(move.task, move.alternative));
  }
}
