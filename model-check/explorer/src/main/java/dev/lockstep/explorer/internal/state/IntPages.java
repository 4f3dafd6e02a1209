package dev.lockstep.explorer.internal.state;

import java.util.Arrays;

/** A growing list of ints, in pages, so that growth never copies or doubles it. */
public final class IntPages {
  private static final int SHIFT = 14;
  private static final int MASK = (1 << SHIFT) - 1;

  private int[][] pages = new int[1][];
  private long size;

  public long size() {
    return size;
  }

  public int get(long index) {
    return pages[(int) (index >>> SHIFT)][(int) index & MASK];
  }

  public void add(int value) {
    int page = (int) (size >>> SHIFT);
    if ((size & MASK) == 0) {
      if (page == pages.length) {
        pages = Arrays.copyOf(pages, 2 * page);
      }
      pages[page] = new int[MASK + 1];
    }
    pages[page][(int) size++ & MASK] = value;
  }
}
