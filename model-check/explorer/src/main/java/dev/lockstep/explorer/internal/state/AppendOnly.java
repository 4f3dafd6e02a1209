package dev.lockstep.explorer.internal.state;

import java.util.Arrays;

/** A list to which one thread at a time adds, while others read what was added before. */
public final class AppendOnly<T> {
  private volatile Object[] items = new Object[16];
  private volatile int size;

  public void add(T item) {
    int index = size;
    if (index == items.length) {
      items = Arrays.copyOf(items, 2 * index);
    }
    items[index] = item;
    size = index + 1;
  }

  @SuppressWarnings("unchecked") // Only add stores anything.
  public T get(int index) {
    return (T) items[index];
  }

  public int size() {
    return size;
  }
}
