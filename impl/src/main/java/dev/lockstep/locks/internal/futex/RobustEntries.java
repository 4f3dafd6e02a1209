package dev.lockstep.locks.internal.futex;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The futexes that one task may own, and the one that it is locking or unlocking. */
public final class RobustEntries {
  static final class Entry {
    final FutexWord word;
    final boolean pi;

    Entry(FutexWord word, boolean pi) {
      this.word = word;
      this.pi = pi;
    }
  }

  /** A stack in two arrays, so that taking a lock allocates nothing. */
  private @Nullable FutexWord[] words = new FutexWord[1];

  private boolean[] isPi = new boolean[1];
  private int size;

  @Nullable Entry pending;

  public void add(FutexWord word, boolean pi) {
    if (size == isPi.length) {
      // Arrays.copyOf would use reflection here, which the checker does not run.
      @Nullable FutexWord[] more = new FutexWord[2 * size];
      System.arraycopy(words, 0, more, 0, size);
      words = more;
      isPi = Arrays.copyOf(isPi, 2 * size);
    }
    words[size] = word;
    isPi[size++] = pi;
  }

  /** Takes constant time for the last one added. Returns whether the futex was listed. */
  public boolean remove(FutexWord word) {
    int index = size - 1;
    while (index >= 0 && words[index] != word) {
      index--;
    }
    if (index < 0) {
      return false;
    }
    size--;
    for (; index < size; index++) {
      words[index] = words[index + 1];
      isPi[index] = isPi[index + 1];
    }
    words[size] = null;
    isPi[size] = false;
    return true;
  }

  int size() {
    return size;
  }

  /** The first to be added has index 0. */
  Entry get(int index) {
    return new Entry(Objects.requireNonNull(words[index]), isPi[index]);
  }

  public void setPending(FutexWord word, boolean pi) {
    pending = new Entry(word, pi);
  }

  public void clearPending() {
    pending = null;
  }
}
