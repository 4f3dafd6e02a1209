package dev.lockstep.locks.internal.futex;

import org.jspecify.annotations.Nullable;

/** The futexes that one task may own, and the one that it is locking or unlocking. */
public final class RobustEntries {
  static final class Entry {
    final FutexWord word;
    final boolean pi;
    @Nullable Entry next;

    Entry(FutexWord word, boolean pi, @Nullable Entry next) {
      this.word = word;
      this.pi = pi;
      this.next = next;
    }
  }

  @Nullable Entry first;
  @Nullable Entry pending;

  public void add(FutexWord word, boolean pi) {
    first = new Entry(word, pi, first);
  }

  /** Takes constant time for the last one added. Returns whether the futex was listed. */
  public boolean remove(FutexWord word) {
    Entry before = null;
    Entry each = first;
    while (each != null && each.word != word) {
      before = each;
      each = each.next;
    }
    if (each == null) {
      return false;
    }
    if (before == null) {
      first = each.next;
    } else {
      before.next = each.next;
    }
    return true;
  }

  public void setPending(FutexWord word, boolean pi) {
    pending = new Entry(word, pi, null);
  }

  public void clearPending() {
    pending = null;
  }
}
