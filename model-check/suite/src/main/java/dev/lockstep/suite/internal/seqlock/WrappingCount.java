package dev.lockstep.suite.internal.seqlock;

/** Stands in for {@code Counting} where writers never stop: the count wraps after two writes. */
final class WrappingCount {
  static final int WRAP = 4;

  private WrappingCount() {}

  static long next(long count) {
    return (count + 1) % WRAP;
  }
}
