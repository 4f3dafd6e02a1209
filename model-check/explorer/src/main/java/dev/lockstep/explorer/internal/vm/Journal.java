package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.VmField;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** The cells that a view has read, or that a step has read and written in all its alternatives. */
public final class Journal implements CellReader {
  private static final int READ = 1;
  private static final int WRITTEN = 2;

  /** Each cell whose value from before the step has mattered, in the order of first use. */
  public final IntArrayList readCells = new IntArrayList();

  public final LongArrayList readValues = new LongArrayList();

  /** The cells that the current alternative has written. */
  public final IntArrayList writtenCells = new IntArrayList();

  private final LongArrayList overwritten = new LongArrayList();
  private final byte[] marks = new byte[Heap.END];
  private final long[] cells;

  public Journal(long[] cells) {
    this.cells = cells;
  }

  /** Returns the cell's value. A final field of a pinned object is the same in every state. */
  @Override
  public long read(int cell, VmField field) {
    if (marks[cell] == 0 && (Heap.isDynamic(cell) || !field.isFinal())) {
      marks[cell] = READ;
      readCells.add(cell);
      readValues.add(cells[cell]);
    }
    return cells[cell];
  }

  void beforeWrite(int cell) {
    if ((marks[cell] & WRITTEN) == 0) {
      marks[cell] |= WRITTEN;
      writtenCells.add(cell);
      overwritten.add(cells[cell]);
    }
  }

  /** Returns what a cell held before the current alternative. */
  long before(int cell) {
    int index = writtenCells.indexOf(cell);
    return index < 0 ? cells[cell] : overwritten.getLong(index);
  }

  /** Takes back the writes of the current alternative. */
  public void undo() {
    for (int i = 0; i < writtenCells.size(); i++) {
      cells[writtenCells.getInt(i)] = overwritten.getLong(i);
      marks[writtenCells.getInt(i)] &= READ;
    }
    writtenCells.clear();
    overwritten.clear();
  }

  /** Takes back the writes, and forgets the reads. */
  public void reset() {
    undo();
    for (int i = 0; i < readCells.size(); i++) {
      marks[readCells.getInt(i)] = 0;
    }
    readCells.clear();
    readValues.clear();
  }
}
