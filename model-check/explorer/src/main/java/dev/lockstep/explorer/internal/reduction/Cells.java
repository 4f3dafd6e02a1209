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

  /**
   * Returns a bit for each cell. Sets whose digests have no bit in common have no cell in common.
   */
  static long digest(BitSet cells) {
    return cells.stream().mapToLong(index -> 1L << index).reduce(0, (one, other) -> one | other);
  }

  BitSet setOf(IntList cells) {
    BitSet set = new BitSet();
    for (int i = 0; i < cells.size(); i++) {
      set.set(indexOf(cells.getInt(i)));
    }
    return set;
  }
}
