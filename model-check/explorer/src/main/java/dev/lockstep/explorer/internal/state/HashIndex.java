package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.LimitException;

/**
 * An open-addressing index from contents to dense ids. The contents are kept by the subclass and
 * compared in full, so two different ones never share an id.
 */
abstract class HashIndex {
  private static final int MAX_CAPACITY = 1 << 30;

  /** So many waits for memory can usefully overlap. */
  public static final int LOOK_AHEAD = 32;

  /** Each slot is 0, or holds an id plus one in its low bits and spare hash bits above them. */
  private int[] slots = new int[16];

  private int size;

  @SuppressWarnings("UnusedVariable") // It keeps the compiler from dropping the reads.
  private int prefetched;

  /** Whether the entry with this id equals the one being looked up. */
  abstract boolean matches(int id);

  abstract int hashOf(int id);

  public final int size() {
    return size;
  }

  /** Returns the id of the entry being looked up, or the complement of a free slot for it. */
  final int find(int hash) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      int entry = slots[slot];
      if (entry == 0) {
        return ~slot;
      }
      if ((entry & ~mask) == (hash & ~mask) && matches((entry & mask) - 1)) {
        return (entry & mask) - 1;
      }
    }
  }

  /** Touches the slots that look-ups will start at, so that their waits for memory overlap. */
  public final void prefetch(int[] hashes) {
    int[] table = slots;
    int sum = 0;
    for (int hash : hashes) {
      sum += table[hash & (table.length - 1)];
    }
    prefetched = sum;
  }

  /** Gives the next id to an entry that the subclass has just stored. */
  final int insert(int freeSlot, int hash) {
    slots[freeSlot] = (hash & -slots.length) | ++size;
    if (size > slots.length / 4 * 3) {
      grow();
    }
    return size - 1;
  }

  private void grow() {
    if (slots.length == MAX_CAPACITY) {
      throw new LimitException("more than " + size + " states");
    }
    int[] larger = new int[2 * slots.length];
    int mask = larger.length - 1;
    slots = larger;
    int[] hashes = new int[LOOK_AHEAD];
    for (int first = 0; first < size; first += LOOK_AHEAD) {
      int count = Math.min(LOOK_AHEAD, size - first);
      for (int i = 0; i < count; i++) {
        hashes[i] = hashOf(first + i);
      }
      prefetch(hashes);
      for (int i = 0; i < count; i++) {
        int slot = hashes[i] & mask;
        while (larger[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        larger[slot] = (hashes[i] & ~mask) | (first + i + 1);
      }
    }
  }

  static long mix(long hash, long part) {
    long mixed = (hash + part) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }

  static int finish(long hash) {
    return (int) ((hash * 0xBF58476D1CE4E5B9L) >>> 32);
  }
}
