package dev.lockstep.locks.internal.seqlock;

/** A count's arithmetic. Scenarios whose writers never stop replace it with one that wraps soon. */
public final class Counting {
  private Counting() {}

  public static long next(long count) {
    return count + 1;
  }
}
