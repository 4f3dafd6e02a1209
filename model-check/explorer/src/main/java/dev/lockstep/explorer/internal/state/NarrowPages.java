package dev.lockstep.explorer.internal.state;

import java.util.Arrays;

/**
 * A growing list of numbers that are not negative. A page takes two bytes for each until one of
 * them needs four.
 */
public final class NarrowPages {
  private static final int SHIFT = 14;
  private static final int MASK = (1 << SHIFT) - 1;

  /** Each is a {@code char[]} or an {@code int[]}. */
  private Object[] pages = new Object[1];

  private long size;

  public long size() {
    return size;
  }

  public int get(long index) {
    Object page = pages[(int) (index >>> SHIFT)];
    return page instanceof char[] narrow
        ? narrow[(int) index & MASK]
        : ((int[]) page)[(int) index & MASK];
  }

  private void set(long index, int value) {
    Object page = pages[(int) (index >>> SHIFT)];
    if (page instanceof int[] wide) {
      wide[(int) index & MASK] = value;
    } else if (value <= Character.MAX_VALUE) {
      ((char[]) page)[(int) index & MASK] = (char) value;
    } else {
      int[] wide = new int[MASK + 1];
      Arrays.setAll(wide, i -> ((char[]) page)[i]);
      wide[(int) index & MASK] = value;
      pages[(int) (index >>> SHIFT)] = wide;
    }
  }

  public void add(int value) {
    if ((size & MASK) == 0) {
      int page = (int) (size >>> SHIFT);
      if (page == pages.length) {
        pages = Arrays.copyOf(pages, 2 * page);
      }
      pages[page] = new char[MASK + 1];
    }
    set(size++, value);
  }
}
