package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.state.StateTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The steps from a run of consecutive nodes, before their targets have been looked up. */
final class Batch {
  static final int NODES = 2048;

  private final Space space;
  private final int width;
  private final int[] sources;

  /** The number of nodes in the batch. */
  int nodes;

  /** For each node, where its steps end. */
  final int[] ends = new int[NODES];

  final IntArrayList labels = new IntArrayList();

  /** The state after each step. */
  final IntArrayList targets = new IntArrayList();

  /** What has kept the batch from being completed. */
  @Nullable LimitException cutShort;

  Batch(Space space) {
    this.space = space;
    width = space.width();
    sources = new int[NODES * width];
  }

  void begin(StateTable states, int from, int to) {
    nodes = to - from;
    cutShort = null;
    labels.clear();
    targets.clear();
    for (int i = 0; i < nodes; i++) {
      states.copy(from + i, sources, i * width);
    }
  }

  void expand(Watch watch, int seen) {
    Space.Sink sink =
        (label, next) -> {
          if (!space.isBeyond(label)) {
            labels.add(label);
            targets.addElements(targets.size(), next, 0, width);
          }
        };
    int[] state = new int[width];
    int done = 0;
    try {
      for (; done < nodes; done++) {
        System.arraycopy(sources, done * width, state, 0, width);
        space.successors(state, sink);
        ends[done] = labels.size();
        watch.tick(seen);
      }
    } catch (LimitException e) {
      nodes = done;
      cutShort = e;
    }
  }
}
