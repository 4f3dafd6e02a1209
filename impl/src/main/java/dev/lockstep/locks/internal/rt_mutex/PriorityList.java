package dev.lockstep.locks.internal.rt_mutex;

import org.jspecify.annotations.Nullable;

/**
 * Entries by falling key, then by rising stamp, and then first in, first out. Its user supplies the
 * lock.
 *
 * @param <T> what an entry stands for
 */
public final class PriorityList<T> {
  /** The stamp of an entry that has none. */
  static final long UNSTAMPED = Long.MAX_VALUE;

  /**
   * A place in one list at a time.
   *
   * @param <T> what it stands for
   */
  public static final class Entry<T> {
    private final T item;
    private final long stamp;
    private int key;
    private @Nullable Entry<T> prev;
    private @Nullable Entry<T> next;

    public Entry(T item) {
      this(item, UNSTAMPED);
    }

    Entry(T item, long stamp) {
      this.item = item;
      this.stamp = stamp;
    }

    /** The key counts twice, so that the stamps decide only between equal keys. */
    private boolean goesBefore(Entry<T> other) {
      return 2 * Integer.compare(key, other.key) > Long.compare(stamp, other.stamp);
    }

    /** Returns the key with which it was last added. */
    public int key() {
      return key;
    }

    /** Returns the item behind this one in its list. */
    public @Nullable T following() {
      return next == null ? null : next.item;
    }
  }

  private @Nullable Entry<T> first;
  private @Nullable Entry<T> last;

  public @Nullable T first() {
    return first == null ? null : first.item;
  }

  /** Takes an entry that is in this list or in none. */
  public boolean contains(Entry<T> entry) {
    return entry == first || entry.prev != null;
  }

  /** Searches from the end, so that it takes constant time while all keys are equal. */
  public void add(Entry<T> entry, int key) {
    entry.key = key;
    Entry<T> before = last;
    while (before != null && entry.goesBefore(before)) {
      before = before.prev;
    }
    link(entry, before == null ? first : before.next);
    link(before, entry);
  }

  /** Takes an entry that is in this list. */
  public void remove(Entry<T> entry) {
    link(entry.prev, entry.next);
    entry.prev = null;
    entry.next = null;
  }

  private void link(@Nullable Entry<T> before, @Nullable Entry<T> after) {
    if (before == null) {
      first = after;
    } else {
      before.next = after;
    }
    if (after == null) {
      last = before;
    } else {
      after.prev = before;
    }
  }
}
