package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.NarrowArray;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.Set;

/**
 * Follows the tasks' names through a strongly connected component of a graph that is reduced by
 * symmetry. Each node gets a <em>frame</em>, which renames its tasks to those that they were at the
 * first node, along some path. Another path may disagree, and the difference is what a cycle
 * renames. The idea is Gyuris and Sistla's.
 */
final class Frames {
  /** Together they generate all that cycles through the first node rename. */
  final Set<Permutation> cycles = new HashSet<>();

  private final Graph graph;
  private final Permutations group;

  /** By node: one more than its frame's id. */
  private final NarrowArray ids;

  Frames(Graph graph) {
    this.graph = graph;
    group = graph.space.symmetry();
    ids = new NarrowArray(group.isTrivial() ? 0 : graph.nodes());
  }

  /** Turns to a component, with these edges. */
  void cover(IntList nodes, Paths.EdgeTest inside) {
    cycles.clear();
    if (group.isTrivial()) {
      return;
    }
    nodes.forEach((int node) -> ids.set(node, 0));
    IntArrayList pending = IntArrayList.of(nodes.getInt(0));
    ids.set(nodes.getInt(0), 1);
    while (!pending.isEmpty()) {
      int node = pending.popInt();
      for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
        if (inside.test(node, edge)) {
          int target = graph.target(edge);
          Permutation frame = after(graph, edge, of(node));
          if (ids.get(target) == 0) {
            ids.set(target, 1 + frame.id);
            pending.push(target);
          } else if (!frame.equals(of(target))) {
            cycles.add(of(target).inverse().then(frame));
          }
        }
      }
    }
  }

  Permutation of(int node) {
    return group.isTrivial() ? Permutation.NONE : group.get(ids.get(node) - 1);
  }

  /** Returns the frame of an edge's target, given that of its source. */
  static Permutation after(Graph graph, int edge, Permutation frame) {
    return graph.label(edge).permutation().inverse().then(frame);
  }
}
