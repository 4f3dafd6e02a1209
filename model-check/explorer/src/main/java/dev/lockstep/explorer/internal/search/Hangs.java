package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.vm.StepLog;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds states from which no call can ever return, although one is in progress, whether the tasks
 * sleep or spin. Only forced steps count: a new call, a signal or a time-out may never come.
 */
public final class Hangs {
  /** Why nothing moves. */
  public enum Kind {
    /** Waking a sleeper would not help. */
    DEADLOCK,
    /** A sleeper could go on, if only somebody woke it. */
    LOST_WAKE_UP
  }

  private Hangs() {}

  /** Returns a shortest path to a hang of this kind. Unexpanded nodes are taken not to hang. */
  public static Optional<IntList> find(Graph graph, Kind kind, Watch watch) {
    if (graph instanceof Run run) {
      return endsIn(run, kind, watch)
          ? Paths.toNode(run, node -> node == run.nodes() - 1, watch)
          : Optional.empty();
    }
    BitSet hung = hung(graph, kind, watch);
    return hung.isEmpty() ? Optional.empty() : Paths.toNode(graph, hung::get, watch);
  }

  /** A run has one edge a node, so the steps that it did not take have to be explored. */
  private static boolean endsIn(Run run, Kind kind, Watch watch) {
    StateGraph beyond =
        new StateGraph(
            run.space, run.last(), label -> !run.space.label(label).has(StepLog.OPTIONAL));
    for (int limit = 64; ; limit *= 2) {
      beyond.explore(limit, watch);
      boolean stuck =
          stuck(beyond, StepLog.OPTIONAL | StepLog.SPURIOUS, watch, beyond.isComplete()).get(0);
      if (beyond.isComplete() || !stuck) {
        return stuck && hung(beyond, kind, watch).get(0);
      }
    }
  }

  private static BitSet hung(Graph graph, Kind kind, Watch watch) {
    BitSet evenIfWoken = stuck(graph, StepLog.OPTIONAL, watch, true);
    if (kind == Kind.DEADLOCK) {
      return evenIfWoken;
    }
    BitSet stuck = stuck(graph, StepLog.OPTIONAL | StepLog.SPURIOUS, watch, true);
    stuck.andNot(evenIfWoken);
    return stuck;
  }

  /**
   * Returns the nodes with a busy task from which steps without these flags reach no progress.
   * Unexpanded nodes count as progress if {@code hopeful}.
   */
  private static BitSet stuck(Graph graph, int excluded, Watch watch, boolean hopeful) {
    BitSet stuck = new BitSet();
    stuck.set(0, hopeful ? graph.expanded() : graph.nodes());
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int node = stuck.length() - 1; node >= 0; node = stuck.previousSetBit(node - 1)) {
        if (canLeave(graph, node, excluded, stuck)) {
          stuck.clear(node);
          changed = true;
        }
        watch.tick(graph.nodes());
      }
    }
    for (int node = stuck.nextSetBit(0); node >= 0; node = stuck.nextSetBit(node + 1)) {
      int[] state = graph.state(node);
      stuck.set(
          node,
          IntStream.range(0, graph.space.tasks())
              .anyMatch(task -> !graph.space.isResting(state[task])));
    }
    return stuck;
  }

  private static boolean canLeave(Graph graph, int node, int excluded, BitSet stuck) {
    for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
      Label label = graph.label(edge);
      if (!label.has(excluded)
          && (label.has(StepLog.PROGRESS)
              || label.failure() != null
              || !stuck.get(graph.target(edge)))) {
        return true;
      }
    }
    return false;
  }
}
