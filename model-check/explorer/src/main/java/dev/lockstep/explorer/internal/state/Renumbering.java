package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Where the cells went at the end of a step. Addresses beyond the heap stand for a memory model's
 * copies of the cell that is their remainder.
 *
 * @param moves for each dynamic object that moved or was collected: its address, its size, and its
 *     new address or 0
 * @param permutation how the tasks were renamed after that
 * @param laterMoves as {@code moves}, for what the renaming has caused
 */
public record Renumbering(IntList moves, Permutation permutation, IntList laterMoves) {
  public static final Renumbering NONE = new Renumbering(IntList.of());

  public Renumbering(IntList moves) {
    this(moves, Permutation.NONE, IntList.of());
  }

  public boolean isNone() {
    return moves.isEmpty() && permutation.isNone();
  }

  /** Returns a cell's new address, or 0 if its object was collected. */
  public int apply(int address) {
    int moved = apply(moves, address);
    if (moved == 0 || permutation.isNone()) {
      return moved;
    }
    int cell = moved % Heap.END;
    int renamed = apply(laterMoves, permutation.cell(cell));
    return renamed == 0 ? 0 : moved - cell + renamed;
  }

  private static int apply(IntList moves, int cell) {
    for (int i = 0; i < moves.size(); i += 3) {
      int offset = cell - moves.getInt(i);
      if (offset >= 0 && offset < moves.getInt(i + 1)) {
        return moves.getInt(i + 2) == 0 ? 0 : moves.getInt(i + 2) + offset;
      }
    }
    return cell;
  }
}
