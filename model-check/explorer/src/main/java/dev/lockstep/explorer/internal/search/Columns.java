package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of a {@link RaceSieve}'s matrices: at most 64 sorts of access, each to one cell. All
 * places to which a cell can move have their columns here together.
 */
final class Columns {
  static final int MAX = Long.SIZE;

  /** In place of a task. */
  static final int ANY = -1;

  /**
   * All accesses to a cell, by one task or {@link #ANY}, that are alike in whether they write and
   * whether they are plain.
   */
  record Sort(int cell, int field, boolean write, boolean plain, int task) {}

  final List<Sort> sorts = new ArrayList<>();

  /** By cell: the bits of its columns. */
  private final long[] atCell = new long[Heap.END];

  private final long[] ofTask = new long[Program.MAX_TASKS];
  private long ofAny;
  private long writes;
  private long plain;

  void add(Sort sort) {
    long bit = 1L << sorts.size();
    sorts.add(sort);
    atCell[sort.cell()] |= bit;

    writes |= sort.write() ? bit : 0;
    plain |= sort.plain() ? bit : 0;
    if (sort.task() == ANY) {
      ofAny |= bit;
    } else {
      ofTask[sort.task()] |= bit;
    }
  }

  /** Whether each field has a column among these. */
  boolean coverAllFields(long some) {
    return sorts.stream().map(Sort::field).distinct().count()
        == IntStream.range(0, sorts.size())
            .filter(column -> (some & 1L << column) != 0)
            .map(column -> sorts.get(column).field())
            .distinct()
            .count();
  }

  long at(int cell) {
    return atCell[cell];
  }

  /** Returns the bit of the column of accesses like this, or 0. */
  long of(int cell, boolean write, boolean isPlain, int task) {
    return atCell[cell]
        & (ofAny | (task == ANY ? 0 : ofTask[task]))
        & (write ? writes : ~writes)
        & (isPlain ? plain : ~plain);
  }

  /** Returns the columns that an access races with, unless its task knows them. */
  long conflictingWith(Event access) {
    return atCell[access.cell()]
        & (access.writes() ? -1 : writes)
        & (access.mode() == Mode.PLAIN ? -1 : plain);
  }
}
