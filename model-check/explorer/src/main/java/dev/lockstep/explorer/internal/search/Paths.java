package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.TupleTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Shortest paths in a graph. A path is a list of edges. */
public final class Paths {
  /** A test of an edge, given with the node that it leaves. */
  public interface EdgeTest {
    boolean test(int node, int edge);
  }

  /** A machine that reads the edges of a path. Its states are numbers that are not negative. */
  public interface Automaton {
    int REJECT = -1;

    /** Returns the state after an edge of {@code node}, or {@link #REJECT}. */
    int step(int state, int node, int edge);
  }

  /** In place of an automaton's state: this edge is not followed. */
  static final int SKIP = -2;

  private Paths() {}

  /**
   * Returns a shortest path from {@code start} that the automaton rejects at its last edge. It does
   * not go on after a step that {@link Label#leadsNowhere}.
   */
  public static Optional<IntList> search(
      Graph graph, int start, int initial, Automaton automaton, Watch watch) {
    TupleTable pairs = new TupleTable(2);
    IntPages parents = new IntPages();
    IntPages edges = new IntPages();
    int[] pair = {start, initial};
    pairs.intern(pair);
    parents.add(-1);
    edges.add(-1);
    for (int current = 0; current < pairs.size(); current++) {
      int node = pairs.get(current, 0);
      int state = pairs.get(current, 1);
      for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
        pair[0] = graph.target(edge);
        pair[1] = automaton.step(state, node, edge);
        if (pair[1] == Automaton.REJECT) {
          IntArrayList path = IntArrayList.of(edge);
          for (int back = current; back > 0; back = parents.get(back)) {
            path.add(edges.get(back));
          }
          Collections.reverse(path);
          return Optional.of(path);
        }
        if (pair[1] != SKIP
            && !graph.deeds(edge).leadsNowhere()
            && pairs.intern(pair) == parents.size()) {
          parents.add(current);
          edges.add(edge);
        }
      }
      watch.tick(pairs.size());
    }
    return Optional.empty();
  }

  /** Returns a shortest path from {@code start}, over allowed edges, whose last edge is wanted. */
  static Optional<IntList> toEdge(
      Graph graph, int start, EdgeTest allowed, EdgeTest wanted, Watch watch) {
    Automaton finder =
        (state, node, edge) ->
            !allowed.test(node, edge) ? SKIP : wanted.test(node, edge) ? Automaton.REJECT : 0;
    return search(graph, start, 0, finder, watch);
  }

  /** Returns a shortest path from node 0 whose last edge is wanted. */
  public static Optional<IntList> toEdge(Graph graph, EdgeTest wanted, Watch watch) {
    // A scan is much cheaper than a search, and usually finds nothing.
    return hasEdge(graph, wanted, watch)
        ? toEdge(graph, 0, (node, edge) -> true, wanted, watch)
        : Optional.empty();
  }

  private static boolean hasEdge(Graph graph, EdgeTest wanted, Watch watch) {
    for (int node = 0; node < graph.expanded(); node++) {
      for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
        if (wanted.test(node, edge)) {
          return true;
        }
      }
      watch.tick(node);
    }
    return false;
  }

  /** Returns a shortest path from node 0 to a wanted node. */
  public static Optional<IntList> toNode(Graph graph, IntPredicate wanted, Watch watch) {
    if (wanted.test(0)) {
      return Optional.of(IntList.of());
    }
    for (int each = 0; each < graph.nodes(); each++) {
      if (wanted.test(each)) {
        return toEdge(
            graph, 0, (node, edge) -> true, (node, edge) -> wanted.test(graph.target(edge)), watch);
      }
      watch.tick(each);
    }
    return Optional.empty();
  }

  /** Returns the node at which a path from {@code start} ends. */
  public static int end(Graph graph, int start, IntList path) {
    return path.isEmpty() ? start : graph.target(path.getInt(path.size() - 1));
  }
}
