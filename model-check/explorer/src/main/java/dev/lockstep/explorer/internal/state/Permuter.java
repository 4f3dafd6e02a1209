package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Heap;
import java.util.Arrays;

/** Renames the tasks in stored stacks and heaps. Dynamic objects keep their addresses. */
final class Permuter {
  /** Set in a column's entry of {@link #images}: the column is above it, and the image below. */
  private static final int COLUMN_SHIFT = 32;

  private final Heap heap;
  private final HeapStore heaps;
  private final StackCodec stacks;
  private final Permutations group;
  private final int tasks;

  /** By permutation, and a stack with its task: the new stack plus one, or 0. */
  private final int[][] stackImages;

  /** By column, permutation and image: the new column and image, or 0 if that is not known yet. */
  private long[][][] images = new long[0][][];

  Permuter(Heap heap, HeapStore heaps, StackCodec stacks, Permutations group, int tasks) {
    this.heap = heap;
    this.heaps = heaps;
    this.stacks = stacks;
    this.group = group;
    this.tasks = tasks;
    stackImages = new int[group.size()][0];
  }

  /** Returns the stack that the task has under its new name. */
  int stack(int stack, int task, Permutation permutation) {
    int key = stack * tasks + task;
    int[] known = stackImages[permutation.id];
    if (key >= known.length) {
      known = Arrays.copyOf(known, key + key / 2 + 1);
      stackImages[permutation.id] = known;
    }
    if (known[key] == 0) {
      known[key] = 1 + permuteStack(key, permutation.id);
    }
    return known[key] - 1;
  }

  private int permuteStack(int key, int id) {
    int task = key % tasks;
    int outline = stacks.outline(key / tasks);
    for (Swap swap : group.get(id).swaps) {
      outline = swap.stack(task, outline);
      task = swap.task(task);
    }
    return stacks.fill(outline, stacks.roots(key / tasks));
  }

  /** Fills {@code into} with the vector of the renamed heap. */
  void heap(int[] vector, Permutation permutation, int[] into) {
    Arrays.fill(into, 0);
    for (int column = 0; column < vector.length; column++) {
      if (vector[column] != 0) {
        long entry = entry(column, vector[column], permutation);
        into[columnOf(entry)] = imageOf(entry);
      }
    }
  }

  static int columnOf(long entry) {
    return (int) (entry >>> COLUMN_SHIFT);
  }

  static int imageOf(long entry) {
    return (int) entry;
  }

  /** Returns what becomes of an image other than 0. */
  long entry(int column, int image, Permutation permutation) {
    if (column >= images.length) {
      int known = images.length;
      images = Arrays.copyOf(images, heaps.width);
      for (int each = known; each < images.length; each++) {
        images[each] = new long[group.size()][0];
      }
    }
    long[] entries = images[column][permutation.id];
    if (image >= entries.length) {
      entries = Arrays.copyOf(entries, image + image / 2 + 1);
      images[column][permutation.id] = entries;
    }
    if (entries[image] == 0) {
      entries[image] = permuteImage(column, image, permutation);
    }
    return entries[image];
  }

  private long permuteImage(int column, int image, Permutation permutation) {
    int object = heaps.addresses[column];
    int partner = permutation.cell(object);
    long[] before = heaps.images[column].cells[image];
    long[] after = Arrays.copyOfRange(heap.afterSetUp, partner, partner + before.length);
    for (int offset = 0; offset < before.length; offset++) {
      if (before[offset] != heap.afterSetUp[object + offset]) {
        after[permutation.cell(object + offset) - partner] =
            permutation.value(object + offset, before[offset]);
      }
    }
    int destination = heaps.columnOf(partner);
    return (long) destination << COLUMN_SHIFT | heaps.images[destination].intern(after);
  }
}
