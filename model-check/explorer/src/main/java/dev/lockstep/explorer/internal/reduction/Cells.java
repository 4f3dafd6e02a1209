package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes the sets of cells that steps use. There are few different ones, so they are shared, and
 * stay in the processor's cache.
 */
final class Cells {
  static final CellSet NONE = new CellSet(0, new BitSet());

  /** By address: one more than its index. */
  private final int[] indices = new int[Heap.END];

  private int count;
  private final List<CellSet> sets = new ArrayList<>(List.of(NONE));
  private final Map<BitSet, CellSet> known = new HashMap<>(Map.of(NONE.indices, NONE));
  private final PairCache unions = new PairCache(this::computeUnion);

  CellSet setOf(IntList cells) {
    BitSet set = new BitSet();
    for (int i = 0; i < cells.size(); i++) {
      set.set(indexOf(cells.getInt(i)));
    }
    return shared(set);
  }

  CellSet union(CellSet one, CellSet other) {
    return other.id == 0 || one.id == other.id ? one : sets.get(unions.get(one.id, other.id));
  }

  private int computeUnion(int one, int other) {
    BitSet both = (BitSet) sets.get(one).indices.clone();
    both.or(sets.get(other).indices);
    return shared(both).id;
  }

  private CellSet shared(BitSet set) {
    return known.computeIfAbsent(
        set,
        unused -> {
          sets.add(new CellSet(sets.size(), set));
          return sets.get(sets.size() - 1);
        });
  }

  private int indexOf(int cell) {
    if (indices[cell] == 0) {
      indices[cell] = ++count;
    }
    return indices[cell] - 1;
  }
}
