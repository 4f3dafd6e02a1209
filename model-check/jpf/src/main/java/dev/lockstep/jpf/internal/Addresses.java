package dev.lockstep.jpf.internal;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Names JPF's objects by addresses, with room for a cell for each field. Events and images use
 * these, since JPF's references depend on the path.
 */
class Addresses {
  /** The objects in the order in which they got their addresses. */
  final IntArrayList objects = new IntArrayList();

  private final Int2IntOpenHashMap addresses = new Int2IntOpenHashMap();

  final boolean has(int object) {
    return addresses.containsKey(object);
  }

  /** Returns 0 for an object that has none. */
  final int of(int object) {
    return addresses.get(object);
  }

  final void put(int object, int address) {
    addresses.put(object, address);
    objects.add(object);
  }
}
