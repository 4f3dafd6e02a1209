package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.LimitException;
import java.util.Arrays;

/** An array of numbers that are not negative, at two bytes each until one of them needs four. */
public final class NarrowArray {
  private static final int[] NOT_YET = {};

  private char[] narrow;
  private int[] wide = NOT_YET;

  public NarrowArray(long length) {
    if (length > Integer.MAX_VALUE - 8) {
      throw new LimitException("a table has more than " + Integer.MAX_VALUE + " entries");
    }
    narrow = new char[(int) length];
  }

  public int get(int index) {
    return index < narrow.length ? narrow[index] : wide[index];
  }

  public void set(int index, int value) {
    if (value > Character.MAX_VALUE && wide.length == 0) {
      wide = new int[narrow.length];
      Arrays.setAll(wide, i -> narrow[i]);
      narrow = new char[0];
    }
    if (index < narrow.length) {
      narrow[index] = (char) value;
    } else {
      wide[index] = value;
    }
  }
}
