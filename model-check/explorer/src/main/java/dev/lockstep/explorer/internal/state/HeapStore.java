package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.Slots;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Numbers heaps. Each object that a task has ever written to has a <em>column</em>, and a heap is
 * the vector of the {@link ObjectImages image} in each column.
 */
final class HeapStore {
  /** A copy of the heap's cells that can be switched from one stored heap to another. */
  final class Loaded {
    final long[] cells;

    /** The image in each column. Columns beyond its length have image 0. */
    int[] vector = {};

    private int[] wanted = {};
    private int heap = -1;

    Loaded(long[] cells) {
      this.cells = cells;
    }

    void load(int id) {
      if (vector.length < width) {
        vector = Arrays.copyOf(vector, width);
        wanted = new int[width];
      }
      if (id == heap) {
        return;
      }
      table.readUnsigned(id, wanted);
      for (int column = 0; column < vector.length; column++) {
        if (vector[column] != wanted[column]) {
          vector[column] = wanted[column];
          long[] image = images[column].cells[wanted[column]];
          System.arraycopy(image, 0, cells, addresses[column], image.length);
        }
      }
      heap = id;
    }
  }

  /** The number of columns. */
  int width;

  /** Whether any column is a dynamic object's. */
  boolean hasDynamic;

  // By column. A pinned object has no kind.
  int[] addresses = new int[16];
  ObjectImages[] images = new ObjectImages[16];
  Slots.@Nullable Kind[] kinds = new Slots.Kind[16];

  /** By an object's address: its column plus one, or 0. */
  private final int[] columnAt = new int[Heap.END];

  private final Heap heap;
  private final IntFunction<Renumbering> renumberings;
  private final Map<Slots.Kind, ObjectImages> imagesOfKind = new HashMap<>();
  private final SequenceTable table = new SequenceTable();

  // The heap that was stored last. Steps that follow each other often lead to the same.
  private int[] lastVector = {-1};
  private int lastId;

  HeapStore(Heap heap, IntFunction<Renumbering> renumberings) {
    this.heap = heap;
    this.renumberings = renumberings;
  }

  /** Returns an object's column, which it gets when it is first asked for. */
  int columnOf(int object) {
    if (columnAt[object] == 0) {
      addColumn(object);
    }
    return columnAt[object] - 1;
  }

  private void addColumn(int object) {
    if (width == addresses.length) {
      addresses = Arrays.copyOf(addresses, 2 * width);
      images = Arrays.copyOf(images, 2 * width);
      kinds = Arrays.copyOf(kinds, 2 * width);
    }
    Slots.Kind kind = Heap.isDynamic(object) ? heap.slots.kindAt(object) : null;
    addresses[width] = object;
    kinds[width] = kind;
    hasDynamic |= kind != null;
    images[width] =
        kind == null
            ? new ObjectImages(heap, object, renumberings)
            : imagesOfKind.computeIfAbsent(
                kind, unused -> new ObjectImages(heap, object, renumberings));
    columnAt[object] = ++width;
  }

  /** Fills in a stored heap's vector. */
  void read(int id, int[] vector) {
    table.readUnsigned(id, vector);
  }

  /** Returns the id of a heap. It does not depend on the columns that are added later. */
  int store(int[] vector) {
    if (Arrays.equals(vector, lastVector)) {
      return lastId;
    }
    if (lastVector.length != vector.length) {
      lastVector = new int[vector.length];
    }
    System.arraycopy(vector, 0, lastVector, 0, vector.length);
    int end = vector.length;
    while (end > 0 && vector[end - 1] == 0) {
      end--;
    }
    table.appendUnsigned(vector, end);
    lastId = table.intern();
    return lastId;
  }
}
