package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntUnaryOperator;

/**
 * Gives JPF's objects addresses in the order in which they are met, with room for a cell for each
 * field. Events and images name objects by these, since JPF's references depend on the path.
 */
final class Addresses {
  /** The objects in the order of their addresses. */
  final IntArrayList objects = new IntArrayList();

  private final Int2IntOpenHashMap addresses = new Int2IntOpenHashMap();
  private final int limit;
  private int end;

  Addresses(int start, int limit) {
    this.end = start;
    this.limit = limit;
  }

  static Addresses dynamic() { return new Addresses(Heap.DYNAMIC, Heap.END); }

  Addresses copy() {
    Addresses copy = new Addresses(end, limit);
    copy.objects.addAll(objects);
    copy.addresses.putAll(addresses);
    return copy;
  }

  boolean has(int object) { return addresses.containsKey(object); }

  /** Returns 0 for an object that has not been met. */
  int of(int object) { return addresses.get(object); }

  int meet(int object, IntUnaryOperator size) {
    if (!has(object)) {
      addresses.put(object, end);
      objects.add(object);
      end += size.applyAsInt(object);
      if (end > limit) {
        throw new LimitException("the objects take too many heap cells");
      }
    }
    return of(object);
  }

  /** Returns where these objects are in another walk. */
  Renumbering to(Addresses after) {
    IntList moves = new IntArrayList();
    for (int i = 0; i < objects.size(); i++) {
      int from = of(objects.getInt(i));
      int next = i + 1 < objects.size() ? of(objects.getInt(i + 1)) : end;
      if (after.of(objects.getInt(i)) != from) {
        moves.addAll(IntList.of(from, next - from, after.of(objects.getInt(i))));
      }
    }
    return new Renumbering(moves);
  }
}
