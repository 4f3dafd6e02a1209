package dev.lockstep.explorer.internal.state;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Where the dynamic objects went at the end of a step.
 *
 * @param moves for each object that moved or was collected: its address, its size, and its new
 *     address or 0
 */
public record Renumbering(IntList moves) {
  public static final Renumbering NONE = new Renumbering(IntList.of());

  /** Returns a cell's new address, or 0 if its object was collected. */
  public int apply(int cell) {
    for (int i = 0; i < moves.size(); i += 3) {
      int offset = cell - moves.getInt(i);
      if (offset >= 0 && offset < moves.getInt(i + 1)) {
        return moves.getInt(i + 2) == 0 ? 0 : moves.getInt(i + 2) + offset;
      }
    }
    return cell;
  }
}
