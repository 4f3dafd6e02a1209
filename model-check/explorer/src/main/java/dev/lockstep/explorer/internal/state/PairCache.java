package dev.lockstep.explorer.internal.state;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.IntBinaryOperator;

/** Remembers a function of two ints. The function may itself use the cache. */
public final class PairCache {
  private static final int ABSENT = Integer.MIN_VALUE;

  private final Long2IntOpenHashMap results = new Long2IntOpenHashMap();
  private final IntBinaryOperator function;

  public PairCache(IntBinaryOperator function) {
    this.function = function;
    results.defaultReturnValue(ABSENT);
  }

  public int get(int first, int second) {
    long key = (long) first << 32 | (second & 0xFFFFFFFFL);
    int result = results.get(key);
    if (result == ABSENT) {
      result = function.applyAsInt(first, second);
      results.put(key, result);
    }
    return result;
  }
}
