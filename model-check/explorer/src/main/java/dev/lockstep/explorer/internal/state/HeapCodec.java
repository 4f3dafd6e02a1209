package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * Stores heaps in canonical form. Dynamic objects are renumbered in the order in which a
 * breadth-first walk from the roots meets them, and those that it does not meet are dropped.
 */
final class HeapCodec {
  private final Heap heap;
  private final SequenceTable table = new SequenceTable();
  private final int[] newAddresses = new int[Heap.END - Heap.DYNAMIC];
  private final IntArrayList met = new IntArrayList();
  private int nextAddress;

  HeapCodec(Heap heap) {
    this.heap = heap;
  }

  /**
   * Starts a walk with the roots in pinned objects. The tasks' roots follow, through {@link #meet}.
   */
  void beginWalk() {
    Arrays.fill(newAddresses, 0, heap.dynamicEnd() - Heap.DYNAMIC, 0);
    met.clear();
    nextAddress = Heap.DYNAMIC;
    for (int cell = heap.nextChanged(0); cell >= 0; cell = heap.nextChanged(cell + 1)) {
      renumbered(cell);
    }
  }

  /** Returns the new address of an object, which it gets when it is first met. */
  int meet(int object) {
    if (!Heap.isDynamic(object)) {
      return object;
    }
    if (newAddresses[object - Heap.DYNAMIC] == 0) {
      newAddresses[object - Heap.DYNAMIC] = nextAddress;
      nextAddress += heap.size(object);
      met.add(object);
    }
    return newAddresses[object - Heap.DYNAMIC];
  }

  /** Ends the walk, and returns the id of the heap. */
  int store() {
    for (int i = 0; i < met.size(); i++) {
      int object = met.getInt(i);
      for (int cell = object, end = object + heap.size(object); cell < end; cell++) {
        table.append(renumbered(cell));
      }
    }
    // No header is negative.
    table.append(-1);
    int previous = 0;
    for (int cell = heap.nextChanged(0); cell >= 0; cell = heap.nextChanged(cell + 1)) {
      table.append((long) cell - previous);
      table.append(renumbered(cell));
      previous = cell;
    }
    return table.intern();
  }

  /** Returns what the walk that has just ended did to the addresses. */
  Renumbering renumbering() {
    IntList moves = new IntArrayList();
    for (int object = Heap.DYNAMIC; object < heap.dynamicEnd(); object += heap.size(object)) {
      if (newAddresses[object - Heap.DYNAMIC] != object) {
        moves.addAll(IntList.of(object, heap.size(object), newAddresses[object - Heap.DYNAMIC]));
      }
    }
    return new Renumbering(moves);
  }

  private long renumbered(int cell) {
    return heap.holdsReference(cell) ? meet((int) heap.read(cell)) : heap.read(cell);
  }

  void load(int id) {
    heap.reset();
    SequenceTable.Reader reader = table.read(id);
    for (long header = reader.next(); header >= 0; header = reader.next()) {
      int object = heap.restoreObject(header, reader::nextInt);
      int firstField = object + (heap.classOf(object).component != null ? 2 : 1);
      for (int cell = firstField; cell < heap.dynamicEnd(); cell++) {
        heap.restore(cell, reader.next());
      }
    }
    for (int cell = 0; reader.hasNext(); ) {
      cell += reader.nextInt();
      heap.restore(cell, reader.next());
    }
  }
}
