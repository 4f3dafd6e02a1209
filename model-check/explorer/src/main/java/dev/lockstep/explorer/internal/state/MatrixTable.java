package dev.lockstep.explorer.internal.state;

import java.util.Arrays;

/** Numbers arrays of longs of one length. */
public final class MatrixTable extends HashIndex {
  private static final int SHIFT = 8;
  private static final int MASK = (1 << SHIFT) - 1;

  private final int rows;
  private long[][] pages = new long[1][];
  private long[] wanted = {};

  public MatrixTable(int rows) {
    this.rows = rows;
  }

  public int intern(long[] matrix) {
    wanted = matrix;
    int hash = hash(matrix, 0);
    int found = find(hash);
    if (found >= 0) {
      return found;
    }
    int page = size() >>> SHIFT;
    if ((size() & MASK) == 0) {
      pages = page < pages.length ? pages : Arrays.copyOf(pages, 2 * page);
      pages[page] = new long[rows << SHIFT];
    }
    System.arraycopy(matrix, 0, pages[page], start(size()), rows);
    return insert(~found, hash);
  }

  public void copy(int id, long[] into) {
    System.arraycopy(pages[id >>> SHIFT], start(id), into, 0, rows);
  }

  public boolean equal(int id, long[] matrix) {
    long[] page = pages[id >>> SHIFT];
    long difference = 0;
    for (int row = 0, start = start(id); row < rows; row++) {
      difference |= page[start + row] ^ matrix[row];
    }
    return difference == 0;
  }

  /** Leaves in the array the bits that a stored one has too. Returns whether that one has more. */
  public boolean intersect(int id, long[] matrix) {
    long[] page = pages[id >>> SHIFT];
    long lost = 0;
    for (int row = 0, start = start(id); row < rows; row++) {
      lost |= page[start + row] & ~matrix[row];
      matrix[row] &= page[start + row];
    }
    return lost != 0;
  }

  private int start(int id) {
    return (id & MASK) * rows;
  }

  @Override
  boolean matches(int id) {
    return equal(id, wanted);
  }

  @Override
  int hashOf(int id) {
    return hash(pages[id >>> SHIFT], start(id));
  }

  private int hash(long[] values, int start) {
    long mixed = 0;
    for (int row = 0; row < rows; row++) {
      mixed = mix(mixed, values[start + row]);
    }
    return finish(mixed);
  }
}
