package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/** Numbers the cells that steps use, so that sets of them are short. */
final class Cells {
  /** By address: one more than its index. */
  private final int[] indices = new int[Heap.END];

  private int count;

  int indexOf(int cell) {
    if (indices[cell] == 0) {
      indices[cell] = ++count;
    }
    return indices[cell] - 1;
  }

  /** Returns a bit for each of the first cells, and the sign bit for all others. */
  static long digest(BitSet cells) {
    long digest = 0;
    for (int index = cells.nextSetBit(0); index >= 0; index = cells.nextSetBit(index + 1)) {
      digest |= 1L << Math.min(index, Long.SIZE - 1);
    }
    return digest;
  }

  /** Whether two sets have a cell in common. Takes the bits that their digests have in common. */
  static boolean meet(long common, BitSet one, BitSet other) {
    return common == Long.MIN_VALUE ? one.intersects(other) : common != 0;
  }

  BitSet setOf(IntList cells) {
    BitSet set = new BitSet();
    for (int i = 0; i < cells.size(); i++) {
      set.set(indexOf(cells.getInt(i)));
    }
    return set;
  }
}
