package dev.lockstep.explorer.internal.reduction;

import java.util.Arrays;
import java.util.BitSet;

/** Some cells, by their index in a {@link Cells}, which has one object for each such set. */
final class CellSet {
  final int id;

  /** It never changes. */
  final BitSet indices;

  // A bit for each of the first cells. The sign bit of the second stands for all others.
  private final long low;
  private final long high;

  CellSet(int id, BitSet indices) {
    this.id = id;
    this.indices = indices;
    long[] words = Arrays.copyOf(indices.toLongArray(), 2);
    low = words[0];
    high = words[1] | (indices.length() > 2 * Long.SIZE ? Long.MIN_VALUE : 0);
  }

  boolean meets(CellSet other) {
    long common = high & other.high;
    return ((low & other.low) | (common & Long.MAX_VALUE)) != 0
        || (common != 0 && indices.intersects(other.indices));
  }
}
