package dev.lockstep.explorer.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Tarjan's algorithm for the strongly connected components of part of a graph, with no recursion.
 */
final class Components {
  /** Receives a component. {@code contains} is valid only during the call. */
  interface Visitor {
    void visit(IntList nodes, IntPredicate contains);
  }

  private static final int DONE = Integer.MAX_VALUE;

  private final Graph graph;
  private final BitSet region;
  private final Paths.EdgeTest allowed;
  private final Watch watch;

  /** 0 before a node's visit, then its low link, and {@link #DONE} once its component is out. */
  private final int[] low;

  private final IntArrayList open = new IntArrayList();

  /** For each node on the search path: the node, its next edge, and its index. */
  private final IntArrayList path = new IntArrayList();

  private int visited;

  private Components(Graph graph, BitSet region, Paths.EdgeTest allowed, Watch watch) {
    this.graph = graph;
    this.region = region;
    this.allowed = allowed;
    this.watch = watch;
    low = new int[graph.nodes()];
  }

  /** Visits each component of the nodes in {@code region} and the allowed edges between them. */
  static void forEach(
      Graph graph, BitSet region, Paths.EdgeTest allowed, Watch watch, Visitor visitor) {
    Components search = new Components(graph, region, allowed, watch);
    for (int root = region.nextSetBit(0); root >= 0; root = region.nextSetBit(root + 1)) {
      if (search.low[root] == 0) {
        search.descendFrom(root, visitor);
      }
    }
  }

  private void descendFrom(int root, Visitor visitor) {
    enter(root);
    while (!path.isEmpty()) {
      int node = path.peekInt(2);
      int edge = path.peekInt(1);
      if (edge == graph.endEdge(node)) {
        leave(node, visitor);
        continue;
      }
      int target = graph.target(edge);
      boolean follows = region.get(target) && allowed.test(node, edge);
      if (follows && low[target] == 0) {
        // The same edge is looked at again on the way back, when the target has its low link.
        enter(target);
        continue;
      }
      if (follows) {
        low[node] = Math.min(low[node], low[target]);
      }
      path.set(path.size() - 2, edge + 1);
    }
  }

  private void enter(int node) {
    low[node] = ++visited;
    open.push(node);
    path.push(node);
    path.push(graph.firstEdge(node));
    path.push(visited);
    watch.tick(visited);
  }

  private void leave(int node, Visitor visitor) {
    int index = path.topInt();
    path.size(path.size() - 3);
    if (low[node] != index) {
      return;
    }
    int start = open.lastIndexOf(node);
    IntList members = open.subList(start, open.size());
    visitor.visit(members, other -> low[other] >= index && low[other] != DONE);
    members.forEach((int member) -> low[member] = DONE);
    open.size(start);
  }
}
