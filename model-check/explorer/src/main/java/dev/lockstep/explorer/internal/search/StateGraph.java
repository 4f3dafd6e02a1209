package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.Workers;
import dev.lockstep.explorer.internal.state.Permutations;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.state.StateTable;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * All that a program can do from one state, explored breadth first with no bound of any kind. One
 * thread takes the steps of a batch of nodes while another numbers the targets of the batch before,
 * so the graph is the same for any number of cores.
 */
public final class StateGraph extends Graph {
  /** For fewer nodes, handing work to another thread takes longer than the work. */
  private static final int WORTH_SHARING = 128;

  private static final int LOOK_AHEAD = StateTable.LOOK_AHEAD;

  private final StateTable states;

  private final int width;
  private int widestFrontier;
  private @Nullable FollowingGraph followed;

  /** It leaves out the steps that are {@link StepLog#BEYOND}. */
  public StateGraph(Space space) {
    super(space);
    int[] start = space.initial();
    width = start.length;
    states = new StateTable(space.tasks(), width);
    states.intern(start, 0, states.hash(start, 0));
  }

  /** Expands nodes until {@code limit} of them are expanded, or all. */
  public void explore(int limit, Watch watch) {
    followed = null;
    Batch[] batches = {new Batch(space), new Batch(space)};
    for (int turn = 0; !isComplete() && expanded() < limit; turn ^= 1) {
      Batch ready = batches[turn];
      Batch next = batches[turn ^ 1];
      int from = expanded() + ready.nodes;
      int seen = nodes();
      next.begin(states, from, Math.min(Math.min(seen, limit), from + Batch.NODES));
      if (Math.min(ready.nodes, next.nodes) >= WORTH_SHARING) {
        Workers.run(() -> next.expand(watch, seen), () -> add(ready));
      } else {
        add(ready);
        next.expand(watch, seen);
      }
      if (next.cutShort != null) {
        add(next);
        throw next.cutShort;
      }
      widestFrontier = Math.max(widestFrontier, nodes() - expanded());
    }
  }

  private void add(Batch batch) {
    int[] targets = batch.targets.elements();
    int steps = batch.nodes == 0 ? 0 : batch.ends[batch.nodes - 1];
    int[] hashes = new int[LOOK_AHEAD];
    for (int node = 0, step = 0; node < batch.nodes; node++) {
      for (; step < batch.ends[node]; step++) {
        if (step % LOOK_AHEAD == 0) {
          int count = Math.min(LOOK_AHEAD, steps - step);
          for (int i = 0; i < count; i++) {
            hashes[i] = states.hash(targets, (step + i) * width);
          }
          states.prefetch(hashes);
        }
        addEdge(
            batch.labels.getInt(step),
            states.intern(targets, step * width, hashes[step % LOOK_AHEAD]));
      }
      endNode();
    }
  }

  public boolean isComplete() {
    return expanded() == nodes();
  }

  /**
   * Whether so few nodes wait, or so many fewer than once did, that the end is likely to be near.
   */
  public boolean isNarrow() {
    return nodes() - expanded() < Math.max(0.1 * expanded(), 0.95 * widestFrontier);
  }

  @Override
  public int nodes() {
    return states.size();
  }

  @Override
  public void copyState(int node, int[] into) {
    states.copy(node, into, 0);
  }

  @Override
  public synchronized Graph following(IntList tasks, Watch watch) {
    Permutations group = space.symmetry();
    if (group.generators().stream()
        .allMatch(swap -> tasks.intStream().allMatch(task -> swap.task(task) == task))) {
      return this;
    }
    if (followed == null || !followed.isOf(tasks, expanded())) {
      // The old one's memory may be needed.
      followed = null;
      followed = new FollowingGraph(this, tasks, watch);
    }
    return followed;
  }
}
