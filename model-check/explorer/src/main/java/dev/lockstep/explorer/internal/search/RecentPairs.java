package dev.lockstep.explorer.internal.search;

import java.util.function.IntBinaryOperator;

/**
 * Remembers a function of two numbers that are not negative, as far as a table of a fixed size can.
 */
final class RecentPairs {
  private static final int ENTRY = 3;
  private static final int MOST = 1 << 19;

  private final IntBinaryOperator function;
  private final int[] entries;
  private final int shift;

  /** Its size is in proportion to the number of {@code states}, up to a limit. */
  RecentPairs(int states, IntBinaryOperator function) {
    this.function = function;
    int size = Integer.highestOneBit(Math.min(MOST, Math.max(16, states / 2)));
    entries = new int[ENTRY * size];
    shift = Long.numberOfLeadingZeros(size - 1L);
  }

  int get(int first, int second) {
    long hash = (((long) first << Integer.SIZE) + second) * 0x9E3779B97F4A7C15L;
    int at = ENTRY * (int) (hash >>> shift);
    if (entries[at] != first + 1 || entries[at + 1] != second) {
      entries[at + 2] = function.applyAsInt(first, second);
      entries[at] = first + 1;
      entries[at + 1] = second;
    }
    return entries[at + 2];
  }
}
