package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.NarrowPages;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Space;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * States and steps, numbered from zero; node 0 is where behaviours start. Nodes below {@link
 * #expanded} have all their edges, and the others have none yet.
 */
public abstract class Graph {
  public final Space space;

  private final IntPages firstEdges = new IntPages();
  private final IntPages targets = new IntPages();
  private final NarrowPages labels = new NarrowPages();

  Graph(Space space) {
    this.space = space;
    firstEdges.add(0);
  }

  public abstract int nodes();

  public abstract void copyState(int node, int[] into);

  public final int[] state(int node) {
    int[] state = new int[space.width()];
    copyState(node, state);
    return state;
  }

  /** Returns a bit for each task that has such a step at this node, in the program itself. */
  int tasksWithStep(int node, Predicate<Label> wanted) {
    int tasks = 0;
    for (int edge = firstEdge(node), end = endEdge(node); edge < end; edge++) {
      Label label = deeds(edge);
      if (wanted.test(label)) {
        tasks |= 1 << label.task();
      }
    }
    return tasks;
  }

  /** See {@link Space#heldOff}. */
  final int heldOff(int node) {
    return space.sharesCpus() ? space.heldOff(state(node)) : 0;
  }

  /**
   * Returns the program's own steps for a path from node 0, which goes on with a loop unless that
   * is null.
   */
  Schedule schedule(IntList stem, @Nullable IntList loop) {
    return new Unfolding(this).of(stem, loop);
  }

  /**
   * Returns a graph of the same behaviours, in which it is known at each node where these tasks
   * are. Only symmetry makes that another graph.
   */
  public Graph following(IntList tasks, Watch watch) {
    return this;
  }

  /** Returns the graph that this one was made from by {@link #following}, or else itself. */
  public Graph root() {
    return this;
  }

  /** Returns the {@link #root}'s node that has the same state. */
  public int origin(int node) {
    return node;
  }

  /** Returns a renaming of a node's state that gives the followed tasks their first names back. */
  public Permutation frame(int node) {
    return Permutation.NONE;
  }

  public final int expanded() {
    return (int) firstEdges.size() - 1;
  }

  public final int edges() {
    return (int) targets.size();
  }

  public final int firstEdge(int node) {
    return firstEdges.get(Math.min(node, expanded()));
  }

  public final int endEdge(int node) {
    return firstEdge(node + 1);
  }

  public final int target(int edge) {
    return targets.get(edge);
  }

  public final int labelId(int edge) {
    return labels.get(edge);
  }

  public final Label label(int edge) {
    return space.label(labels.get(edge));
  }

  /** See {@link Space#deeds}. */
  public final Label deeds(int edge) {
    return space.deeds(labels.get(edge));
  }

  final void addEdge(int label, int target) {
    if (targets.size() == Integer.MAX_VALUE) {
      throw new LimitException("more than " + Integer.MAX_VALUE + " steps");
    }
    labels.add(label);
    targets.add(target);
  }

  /** Closes the list of edges of the first node that was not yet expanded. */
  final void endNode() {
    firstEdges.add(edges());
  }
}
