package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.search.Antichains;
import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.NarrowArray;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.Permutation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;

/**
 * Takes a monitor along all paths of a graph at once. Paths bring different sets to a node, and
 * only the smallest of them have to be followed. So each node gets an antichain of sets for each
 * part.
 */
public final class Sweep {
  private final Graph graph;
  private final IntUnaryOperator images;
  private final Monitor monitor;
  private final int parts;

  // By label: the part that has to explain the step, and how the tasks are renamed after it.
  private final int[] owner;
  private final Permutation[] permutations;

  private final Antichains smallest;
  private final NarrowArray at;

  /**
   * By node: a bit for each part whose antichain has changed since the node's edges were followed.
   */
  private final NarrowArray stale;

  // Of another task's step, only the image after it matters. For a task's own, the image before it
  // and the antichain are numbered together.
  private final PairCache afterOthers = new PairCache(this::afterOthersStep);
  private final PairCache afterOwn = new PairCache(this::afterOwnStep);
  private final PairCache origins = new PairCache(this::addOrigin);
  private final IntPages originParts = new IntPages();

  private final PairCache renamed = new PairCache(this::rename);

  private OptionalInt emptied = OptionalInt.empty();

  public Sweep(Graph graph, IntUnaryOperator images, Monitor monitor) {
    this.graph = graph;
    this.images = images;
    this.monitor = monitor;
    parts = monitor.parts();

    owner = new int[graph.space.labelCount()];
    Arrays.setAll(owner, label -> monitor.partOf(graph.space.label(label).task()));
    permutations = new Permutation[owner.length];
    Arrays.setAll(permutations, label -> graph.space.label(label).permutation());
    smallest = new Antichains(monitor::isSubset);
    at = new NarrowArray((long) graph.nodes() * parts);
    stale = new NarrowArray(graph.nodes());
  }

  /** Returns a part whose set some path empties, if there is one. No part may start empty. */
  public OptionalInt emptiedPart(Watch watch) {
    for (int part = 0; part < parts; part++) {
      at.set(part, smallest.of(IntList.of(monitor.start(part, images.applyAsInt(0)))));
    }
    stale.set(0, (1 << parts) - 1);
    for (boolean again = true; again && emptied.isEmpty(); ) {
      again = false;
      for (int node = 0; node < graph.expanded() && emptied.isEmpty(); node++) {
        if (stale.get(node) != 0) {
          again = true;
          leave(node);
          watch.tick(graph.nodes());
        }
      }
    }
    return emptied;
  }

  private void leave(int node) {
    int changed = stale.get(node);
    stale.set(node, 0);
    int image = images.applyAsInt(node);
    for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
      // All that follows has the names that the tasks have at the target.
      Permutation permutation = permutations[graph.labelId(edge)];
      int target = graph.target(edge);
      int from = monitor.spec.renamedImage(image, permutation);
      int to = images.applyAsInt(target);
      int explains = from == to ? -1 : owner[graph.labelId(edge)];
      for (int rest = changed; rest != 0; rest &= rest - 1) {
        int before = Integer.numberOfTrailingZeros(rest);
        int part = monitor.partOf(permutation.task(before));
        int sets = at.get(node * parts + before);
        sets = permutation.isNone() ? sets : renamed.get(sets, permutation.id);
        int there = at.get(target * parts + part);
        boolean own = explains == before;
        // What is there is closed under the target's image, so nothing unseen can add to it.
        if (sets == there && !own) {
          continue;
        }
        int after =
            from == to
                ? sets
                : own ? afterOwn.get(origins.get(sets, from), to) : afterOthers.get(sets, to);
        if (after == Monitor.EMPTY) {
          emptied = OptionalInt.of(part);
          return;
        }
        int merged = smallest.union(there, after);
        if (merged != there) {
          at.set(target * parts + part, merged);
          stale.set(target, stale.get(target) | 1 << part);
        }
      }
    }
  }

  private int rename(int sets, int permutation) {
    return map(sets, set -> monitor.renamed(set, monitor.spec.permutation(permutation)));
  }

  private int addOrigin(int sets, int image) {
    originParts.add(sets);
    originParts.add(image);
    return (int) (originParts.size() / 2 - 1);
  }

  private int afterOwnStep(int origin, int to) {
    int from = originParts.get(2L * origin + 1);
    return map(originParts.get(2L * origin), set -> monitor.stepOfOwn(set, from, to));
  }

  private int afterOthersStep(int sets, int to) {
    return map(sets, set -> monitor.stepOfOthers(set, to));
  }

  private int map(int sets, IntUnaryOperator step) {
    IntList before = smallest.members(sets);
    IntList after = new IntArrayList(before.size());
    for (int i = 0; i < before.size(); i++) {
      after.add(step.applyAsInt(before.getInt(i)));
    }
    return after.contains(Monitor.EMPTY)
        ? Monitor.EMPTY
        : after.equals(before) ? sets : smallest.of(after);
  }
}
