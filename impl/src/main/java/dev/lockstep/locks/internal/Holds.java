package dev.lockstep.locks.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The semaphores that one task holds, and how. A semaphore's words do not name its readers. */
public final class Holds {
  /** In place of a number of read holds: the task holds the semaphore for writing. */
  public static final int WRITING = -1;

  private @Nullable Object[] semaphores = new Object[1];
  private int[] counts = new int[1];
  private int size;

  Holds() {}

  /** Returns the number of read holds, or {@link #WRITING}. */
  public int of(Object semaphore) {
    int index = indexOf(semaphore);
    return index < 0 ? 0 : counts[index];
  }

  /** Records a semaphore that was not held. */
  public void add(Object semaphore, int count) {
    if (size == counts.length) {
      semaphores = Arrays.copyOf(semaphores, 2 * size);
      counts = Arrays.copyOf(counts, 2 * size);
    }
    semaphores[size] = semaphore;
    counts[size++] = count;
  }

  /** Changes the count of a semaphore that is held. */
  public void set(Object semaphore, int count) {
    counts[indexOf(semaphore)] = count;
  }

  /** Forgets a semaphore that is held. */
  public void remove(Object semaphore) {
    int index = indexOf(semaphore);
    size--;
    semaphores[index] = semaphores[size];
    counts[index] = counts[size];
    semaphores[size] = null;
    counts[size] = 0;
  }

  /** Searches from the end, since the latest to be taken is mostly the first to be released. */
  private int indexOf(Object semaphore) {
    int index = size - 1;
    while (index >= 0 && semaphores[index] != semaphore) {
      index--;
    }
    return index;
  }
}
