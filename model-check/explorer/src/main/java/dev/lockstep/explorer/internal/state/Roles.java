package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Slots;
import java.util.Arrays;

/**
 * Gives each task of a state a number for its role there: where it stands, and how each object that
 * has changed relates to it. A task keeps its number when the tasks are renamed. So sorting them by
 * it brings most renamings of a state to one, as Gibson-Robinson and Lowe do.
 */
final class Roles {
  private static final long[] UNKNOWN = {};

  private final HeapStore heaps;
  private final StackCodec stacks;
  private final Permutations group;
  private final Permuter permuter;
  private final int tasks;
  private final PairCache ofStack = new PairCache(this::describeStack);

  /** By column and image: what the object adds to each task's number. */
  private long[][][] shares = new long[0][][];

  Roles(HeapStore heaps, StackCodec stacks, Permutations group, Permuter permuter, int tasks) {
    this.heaps = heaps;
    this.stacks = stacks;
    this.group = group;
    this.permuter = permuter;
    this.tasks = tasks;
  }

  /** Takes the state's stacks, and the vector of its heap. */
  void describe(int[] state, int[] vector, long[] roles) {
    for (int task = 0; task < tasks; task++) {
      long role = ofStack.get(state[task], task);
      for (int root : stacks.roots(state[task])) {
        int column = heaps.columnOf(root);
        role = HashIndex.mix(role, sharesOf(column, vector[column])[task]);
      }
      roles[task] = HashIndex.mix(role, 1);
    }
    for (int column = 0; column < vector.length; column++) {
      if (vector[column] != 0) {
        long[] share = sharesOf(column, vector[column]);
        for (int task = 0; task < tasks; task++) {
          roles[task] += share[task];
        }
      }
    }
  }

  /** Returns the least that any renaming makes of the task and its stack. */
  private int describeStack(int stack, int task) {
    int least = Integer.MAX_VALUE;
    for (int id = 0; id < group.size(); id++) {
      Permutation each = group.get(id);
      int outline = stacks.outline(stack);
      int renamed = task;
      for (Swap swap : each.swaps) {
        outline = swap.stack(renamed, outline);
        renamed = swap.task(renamed);
      }
      least = Math.min(least, outline * tasks + renamed);
    }
    return least;
  }

  private long[] sharesOf(int column, int image) {
    if (column >= shares.length) {
      int known = shares.length;
      shares = Arrays.copyOf(shares, heaps.width);
      Arrays.fill(shares, known, shares.length, new long[0][]);
    }
    if (image >= shares[column].length) {
      int known = shares[column].length;
      shares[column] = Arrays.copyOf(shares[column], image + image / 2 + 1);
      Arrays.fill(shares[column], known, shares[column].length, UNKNOWN);
    }
    if (shares[column][image].length == 0) {
      shares[column][image] = describeImage(column, image);
    }
    return shares[column][image];
  }

  /** Likewise for a task and an object, whatever the addresses of dynamic objects are. */
  private long[] describeImage(int column, int image) {
    long[] least = new long[tasks];
    Arrays.fill(least, Long.MAX_VALUE);
    for (int id = 0; id < group.size(); id++) {
      long entry = permuter.entry(column, image, group.get(id));
      int renamed = Permuter.columnOf(entry);
      Slots.Kind kind = heaps.kinds[renamed];
      long hash =
          HashIndex.mix(
              heaps.images[renamed].hashOfOutline(Permuter.imageOf(entry)),
              kind == null ? renamed : ~kind.id);
      for (int task = 0; task < tasks; task++) {
        least[task] = Math.min(least[task], HashIndex.mix(hash, group.get(id).task(task)));
      }
    }
    Arrays.setAll(least, task -> HashIndex.mix(least[task], 1));
    return least;
  }
}
