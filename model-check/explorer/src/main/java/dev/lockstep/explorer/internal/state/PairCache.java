package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.LimitException;
import java.util.function.IntBinaryOperator;

/**
 * Remembers a function of two ints, of which the first is not negative. It may itself use the
 * cache.
 */
public final class PairCache {
  private static final int ENTRY = 3;
  private static final int MAX_CAPACITY = 1 << 29;

  private final IntBinaryOperator function;

  /** Each entry lies in one place: the first argument plus one, the second, and the result. */
  private int[] entries = new int[ENTRY * 8];

  private int mask = 7;
  private int size;

  public PairCache(IntBinaryOperator function) {
    this.function = function;
  }

  public int get(int first, int second) {
    int at = find(first + 1, second);
    return entries[at] != 0 ? entries[at + 2] : compute(first, second);
  }

  private int compute(int first, int second) {
    int result = function.applyAsInt(first, second);
    put(first + 1, second, result);
    if (++size > mask - mask / 3) {
      grow();
    }
    return result;
  }

  private int find(int first, int second) {
    long hash = (((long) first << 32) + second) * 0x9E3779B97F4A7C15L;
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(mask));
    while (entries[ENTRY * slot] != 0
        && (entries[ENTRY * slot] != first || entries[ENTRY * slot + 1] != second)) {
      slot = (slot + 1) & mask;
    }
    return ENTRY * slot;
  }

  private void put(int first, int second, int result) {
    int at = find(first, second);
    entries[at] = first;
    entries[at + 1] = second;
    entries[at + 2] = result;
  }

  private void grow() {
    if (mask + 1 == MAX_CAPACITY) {
      throw new LimitException("a table has more than " + size + " entries");
    }
    int[] old = entries;
    entries = new int[2 * old.length];
    mask = 2 * mask + 1;
    for (int at = 0; at < old.length; at += ENTRY) {
      if (old[at] != 0) {
        put(old[at], old[at + 1], old[at + 2]);
      }
    }
  }
}
