package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Renumbering;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.stream.IntStream;

/** What a {@link Renumbering} does to a {@link RaceSieve}'s matrix. */
final class Shuffle {
  /** The columns of cells that move or are dropped, and of the cells that they move to. */
  private long vacated;

  // Columns that move by the same distance, as a mask and a rotation.
  private final long[] masks;
  private final int[] rotations;

  // The rows of tasks and cells that move or are dropped, and where they go.
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList destinations = new IntArrayList();
  private final long[] held;

  Shuffle(Renumbering renumbering, Knowers knowers, Columns columns) {
    long[] byRotation = new long[Columns.MAX];
    for (int column = 0; column < columns.sorts.size(); column++) {
      Columns.Sort sort = columns.sorts.get(column);
      int place = renumbering.apply(sort.cell());
      int task =
          sort.task() == Columns.ANY ? Columns.ANY : renumbering.permutation().task(sort.task());
      if (place != sort.cell() || task != sort.task()) {
        long bit = columns.of(place, sort.write(), sort.plain(), task);
        vacated |= 1L << column | bit;
        if (place != 0) {
          byRotation[(Long.numberOfTrailingZeros(bit) - column) & (Columns.MAX - 1)] |=
              1L << column;
        }
      }
    }
    rotations =
        IntStream.range(0, Columns.MAX).filter(rotation -> byRotation[rotation] != 0).toArray();
    masks = IntStream.of(rotations).mapToLong(rotation -> byRotation[rotation]).toArray();
    for (int cell : knowers.cells().toIntArray()) {
      if (renumbering.apply(cell) != cell) {
        sources.add(knowers.ofCell(cell));
        destinations.add(knowers.ofCell(renumbering.apply(cell)));
      }
    }
    for (int task = 0; task < knowers.tasks; task++) {
      int renamed = renumbering.permutation().task(task);
      // A task's rows lie one after the other, each among those of its kind.
      for (int row = 0; renamed != task && row < knowers.rowsOfTasks; row += knowers.tasks) {
        sources.add(row + task);
        destinations.add(row + renamed);
      }
    }
    held = new long[sources.size()];
  }

  /** Returns what is equal for those that do the same. */
  Object key() {
    return List.of(vacated, LongList.of(masks), IntList.of(rotations), sources, destinations);
  }

  void applyTo(long[] matrix) {
    for (int i = 0; i < held.length; i++) {
      held[i] = matrix[sources.getInt(i)];
      matrix[sources.getInt(i)] = 0;
    }
    for (int i = 0; i < held.length; i++) {
      if (destinations.getInt(i) != Knowers.NONE) {
        matrix[destinations.getInt(i)] = held[i];
      }
    }
    for (int row = 0; vacated != 0 && row < matrix.length; row++) {
      long unknown = ~matrix[row] & vacated;
      long arriving = 0;
      for (int i = 0; unknown != 0 && i < masks.length; i++) {
        arriving |= Long.rotateLeft(unknown & masks[i], rotations[i]);
      }
      matrix[row] = (matrix[row] | vacated) & ~arriving;
    }
  }
}
