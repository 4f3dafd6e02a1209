package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.LimitException;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.Map;

/**
 * The addresses of dynamic objects. Objects of one kind take that kind's slots from the first on,
 * so an address always has the same layout, and an object moves only among its like.
 */
public final class Slots {
  /** The objects of one class, or the arrays of one type and length. */
  public final class Kind {
    public final int id = kinds.size();
    public final int size;

    private final IntArrayList addresses = new IntArrayList();

    private Kind(int size) {
      this.size = size;
    }

    /** Returns the address of a slot, which is set aside when it is first asked for. */
    public int address(int rank) {
      while (addresses.size() <= rank) {
        if (size > Heap.END - end) {
          throw new LimitException(
              "the tasks' objects take more than " + (Heap.END - Heap.DYNAMIC) + " heap cells");
        }
        addresses.add(end);
        kindAt.put(end, this);
        end += size;
      }
      return addresses.getInt(rank);
    }
  }

  private record Key(Object type, int size) {}

  private final Map<Key, Kind> kinds = new HashMap<>();
  private final Int2ObjectMap<Kind> kindAt = new Int2ObjectOpenHashMap<>();
  private int end = Heap.DYNAMIC;

  public Kind kind(Object type, int size) {
    return kinds.computeIfAbsent(new Key(type, size), unused -> new Kind(size));
  }

  public Kind kindAt(int address) {
    return kindAt.get(address);
  }

  public int kinds() {
    return kinds.size();
  }
}
