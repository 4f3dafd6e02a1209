package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.HashMap;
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

  LostRaces(Graph graph) {
    this.graph = graph;
    this.space = graph.space;
  }

  /** Learns the reads of a loop from one of its failed attempts. Other edges teach nothing. */
  void learnFrom(int edge) {
    Label label = graph.label(edge);
    if (label.has(StepLog.CAS_FAILED)) {
      succeedsAlone(edge, label.site(), site -> rereads.put(site, label.site()));
    }
  }

  boolean test(int edge) {
    Label label = graph.label(edge);
    if (!onlyReads(label)) {
      return false;
    }
    Long attempt =
        label.has(StepLog.CAS_FAILED) ? Long.valueOf(label.site()) : rereads.get(label.site());
    return attempt != null && succeedsAlone(edge, attempt, site -> {});
  }

  private boolean succeedsAlone(int edge, long attempt, LongConsumer passed) {
    return succeedsAlone(
        graph.state(graph.target(edge)), graph.label(edge).task(), attempt, MAX_READS, passed);
  }

  private boolean succeedsAlone(
      int[] state, int task, long attempt, int reads, LongConsumer passed) {
    for (Move move : space.moves(state, task)) {
      Label label = space.label(move.label);
      if (!label.isForced()) {
        continue;
      }
      if (label.site() == attempt) {
        if (label.has(StepLog.CAS_SUCCEEDED)) {
          return true;
        }
      } else if (reads > 0
          && onlyReads(label)
          && succeedsAlone(move.next, task, attempt, reads - 1, passed)) {
        passed.accept(label.site());
        return true;
      }
    }
    return false;
  }

  private static boolean onlyReads(Label label) {
    return !label.has(StepLog.PROGRESS)
        && !label.events().isEmpty()
        && label.events().stream().allMatch(event -> event.kind() == Event.Kind.READ);
  }
}
