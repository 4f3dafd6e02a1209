package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Slots;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Makes a heap canonical. The dynamic objects of each kind take its slots in the order in which a
 * breadth-first walk meets them, and those that it does not meet are dropped. It begins with all
 * that pinned objects lead to, so that reading a reference moves nothing.
 */
final class Collector {
  /** The id of the renumbering that changes nothing. */
  static final int UNMOVED = 0;

  private final int tasks;
  private final Slots slots;
  private final HeapStore heaps;
  private final StackCodec stacks;
  private final SequenceTable ids = new SequenceTable();
  private final List<Renumbering> renumberings;

  // By column: where its object goes, and its image there. Then the columns in the order of the
  // walk.
  private int[] destinations = {};
  private int[] moved = {};
  private int[] met = {};
  private int metCount;

  /**
   * By column: other than 0 if pinned objects lead to its object, in the heap {@link #anchoredIn}.
   */
  private int[] anchored = {};

  private int anchoredIn = -1;

  /** By kind: how many objects have been met. */
  private int[] ranks = {};

  /** Adds each renumbering that it comes to to the list, at the index that is its id. */
  Collector(
      Slots slots, HeapStore heaps, StackCodec stacks, List<Renumbering> renumberings, int tasks) {
    this.tasks = tasks;
    this.slots = slots;
    this.heaps = heaps;
    this.stacks = stacks;
    this.renumberings = renumberings;
    renumberings.add(ids.intern(), Renumbering.NONE);
  }

  /**
   * Changes the vector, and returns the id of the renumbering, which the stacks have yet to
   * undergo.
   */
  int collect(int[] vector, int[] state, int[] lastRoots) {
    walk(vector, state, lastRoots);
    boolean changes = false;
    for (int column = 0; column < vector.length; column++) {
      if (moves(vector, column)) {
        ids.append(column);
        ids.append(destinations[column]);
        changes = true;
      }
    }
    if (!changes) {
      return UNMOVED;
    }
    int id = ids.intern();
    if (id == renumberings.size()) {
      renumberings.add(describe(vector));
    }
    move(vector, id);
    return id;
  }

  private boolean moves(int[] vector, int column) {
    return vector[column] != 0
        && heaps.kinds[column] != null
        && destinations[column] != heaps.addresses[column];
  }

  private void walkFromPinned(int[] vector) {
    if (destinations.length < vector.length || ranks.length < slots.kinds()) {
      destinations = new int[vector.length];
      moved = new int[vector.length];
      met = new int[vector.length];
      ranks = new int[slots.kinds()];
    }
    Arrays.fill(destinations, 0);
    Arrays.fill(ranks, 0);
    metCount = 0;
    for (int column = 0; column < vector.length; column++) {
      if (vector[column] != 0 && heaps.kinds[column] == null) {
        meet(heaps.images[column].targets[vector[column]]);
      }
    }
    followFrom(0, vector);
  }

  private void walk(int[] vector, int[] state, int[] lastRoots) {
    walkFromPinned(vector);
    int followed = metCount;
    for (int task = 0; task < tasks; task++) {
      meet(stacks.roots(state[task]));
    }
    followFrom(followed, vector);
    followed = metCount;
    meet(lastRoots);
    followFrom(followed, vector);
  }

  /**
   * Whether it makes no difference to a stored heap that a stack has the one list of roots in place
   * of the other. That is so if they differ only in objects that pinned ones lead to.
   */
  boolean isIndifferent(int heap, int[] vector, int[] before, int[] after) {
    if (heap != anchoredIn) {
      walkFromPinned(vector);
      anchored = Arrays.copyOf(destinations, destinations.length);
      anchoredIn = heap;
    }
    int i = nextLoose(before, 0);
    int j = nextLoose(after, 0);
    while (i < before.length && j < after.length && before[i] == after[j]) {
      i = nextLoose(before, i + 1);
      j = nextLoose(after, j + 1);
    }
    return i == before.length && j == after.length;
  }

  private boolean isAnchored(int column) {
    return column < anchored.length && anchored[column] != 0;
  }

  private int nextLoose(int[] roots, int from) {
    int index = from;
    while (index < roots.length && isAnchored(heaps.columnOf(roots[index]))) {
      index++;
    }
    return index;
  }

  private void followFrom(int first, int[] vector) {
    for (int i = first; i < metCount; i++) {
      meet(heaps.images[met[i]].targets[vector[met[i]]]);
    }
  }

  private void meet(int[] objects) {
    for (int object : objects) {
      int column = heaps.columnOf(object);
      if (destinations[column] == 0) {
        Slots.Kind kind = Objects.requireNonNull(heaps.kinds[column]);
        destinations[column] = kind.address(ranks[kind.id]++);
        met[metCount++] = column;
      }
    }
  }

  private Renumbering describe(int[] vector) {
    IntList moves = new IntArrayList();
    for (int column = 0; column < vector.length; column++) {
      if (moves(vector, column)) {
        moves.addAll(
            IntList.of(
                heaps.addresses[column],
                Objects.requireNonNull(heaps.kinds[column]).size,
                destinations[column]));
      }
    }
    return new Renumbering(moves);
  }

  private void move(int[] vector, int renumbering) {
    for (int column = 0; column < vector.length; column++) {
      if (vector[column] == 0) {
        continue;
      }
      if (heaps.kinds[column] == null) {
        vector[column] = renumbered(column, vector[column], renumbering);
      } else {
        moved[column] =
            destinations[column] == 0 ? 0 : renumbered(column, vector[column], renumbering);
        vector[column] = 0;
      }
    }
    for (int i = 0; i < metCount; i++) {
      vector[heaps.columnOf(destinations[met[i]])] = moved[met[i]];
    }
  }

  private int renumbered(int column, int image, int renumbering) {
    for (int target : heaps.images[column].targets[image]) {
      if (destinations[heaps.columnOf(target)] != target) {
        return heaps.images[column].renumbered(image, renumbering);
      }
    }
    return image;
  }
}
