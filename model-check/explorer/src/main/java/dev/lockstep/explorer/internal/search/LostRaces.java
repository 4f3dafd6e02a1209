package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * Tells which steps are rounds of a compare-and-set loop that lost a race and nothing more.
 *
 * <p>A failed compare-and-set is one if the task, left alone, would succeed at that instruction on
 * its next attempt, after two reads at most. Those reads are part of the round. A compare-and-set
 * that fails because a lock is held is not one: left alone, the task would never succeed.
 */
final class LostRaces {
  private static final int MAX_READS = 2;

  private final Graph graph;
  private final Space space;

  /** For each read that has been seen between two attempts, the compare-and-set that it serves. */
  private final Map<Long, Long> rereads = new HashMap<>();

  /**
   * Whether only a loop on one cell counts. In a reduced graph a read may come later than it could,
   * and other cells may have changed by then.
   */
  private final boolean oneCellOnly;

  LostRaces(Graph graph) {
    this.graph = graph;
    this.space = graph.space.unreduced();
    oneCellOnly = graph.space.delaysSteps();
  }

  /** Learns the reads of each loop that has a failed attempt among the node's edges. */
  void learnFrom(int node) {
    for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
      if (graph.deeds(edge).anyPart(part -> part.has(StepLog.CAS_FAILED))) {
        learnFrom(node, edge);
      }
    }
  }

  private void learnFrom(int node, int edge) {
    for (Move move : movesOf(node, edge)) {
      Label label = space.label(move.label);
      if (label.has(StepLog.CAS_FAILED)) {
        succeedsAlone(move, label.site(), MAX_READS, site -> rereads.put(site, label.site()));
      }
    }
  }

  /** Returns a bit for each task that does more on an edge than lose a race. */
  int turns(int node, int edge) {
    Label label = graph.deeds(edge);
    if (!label.anyPart(this::mayBeLost)) {
      return label.tasks();
    }
    List<Move> moves = movesOf(node, edge);
    return moves.isEmpty()
        ? label.tasks()
        : moves.stream()
            .filter(move -> !isLost(move))
            .mapToInt(move -> 1 << move.task)
            .reduce(0, (one, other) -> one | other);
  }

  private boolean mayBeLost(Label part) {
    return (part.has(StepLog.CAS_FAILED) || rereads.containsKey(part.site())) && onlyReads(part);
  }

  private List<Move> movesOf(int node, int edge) {
    int[] target = graph.state(graph.target(edge));
    return space.equals(graph.space)
        ? List.of(new Move(graph.deeds(edge).task(), 0, graph.labelId(edge), target))
        : graph
            .space
            .realise(graph.state(node), Permutation.NONE, graph.labelId(edge), target)
            .stream()
            .distinct()
            .toList();
  }

  private boolean isLost(Move move) {
    Label label = space.label(move.label);
    Long attempt =
        label.has(StepLog.CAS_FAILED) ? Long.valueOf(label.site()) : rereads.get(label.site());
    return attempt != null
        && onlyReads(label)
        && succeedsAlone(move, attempt, MAX_READS, site -> {});
  }

  private boolean succeedsAlone(Move last, long attempt, int reads, LongConsumer passed) {
    for (Move move : space.moves(last.next, last.task)) {
      Label label = space.label(move.label);
      if (!label.isForced() || (oneCellOnly && !beginAlike(space.label(last.label), label))) {
        continue;
      }
      if (label.site() == attempt) {
        if (label.has(StepLog.CAS_SUCCEEDED)) {
          return true;
        }
      } else if (reads > 0 && onlyReads(label) && succeedsAlone(move, attempt, reads - 1, passed)) {
        passed.accept(label.site());
        return true;
      }
    }
    return false;
  }

  private static boolean beginAlike(Label one, Label next) {
    return !one.events().isEmpty()
        && !next.events().isEmpty()
        && one.renumbering().apply(one.events().get(0).cell()) == next.events().get(0).cell();
  }

  private static boolean onlyReads(Label label) {
    return !label.has(StepLog.PROGRESS)
        && !label.events().isEmpty()
        && label.events().stream().allMatch(event -> event.kind() == Event.Kind.READ);
  }
}
