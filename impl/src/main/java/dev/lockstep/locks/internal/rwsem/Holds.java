package dev.lockstep.locks.internal.rwsem;

import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.TaskLocal;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The semaphores that one task holds, and how. A semaphore's words do not name its readers.
 *
 * <p>A semaphore goes by a key, since storing a reference costs the garbage collector's barriers.
 */
public final class Holds {
  /** In place of a number of read holds: the task holds the semaphore for writing. */
  public static final int WRITING = -1;

  private static final TaskLocal<Holds> PART = new TaskLocal<>(task -> new Holds());
  private static final long NO_KEY = 0;
  private static final AtomicLong LAST_KEY = new AtomicLong(NO_KEY);
  private static final long[] EMPTY = {};

  /** One hold lives in fields, so a task that nests none never touches the array. */
  private long firstKey;

  private int firstCount;

  /** The others, each as its key and then its count, up to {@link #end}. */
  private long[] others = EMPTY;

  private int end;

  private Holds() {}

  /** Returns the task's own. No other task reads them. */
  public static Holds ofTask(Task task) {
    return PART.of(task);
  }

  /** Returns a key that no other semaphore has. */
  public static long newKey() {
    return LAST_KEY.incrementAndGet();
  }

  /** Returns the number of read holds, or {@link #WRITING}. */
  public int of(long key) {
    if (key == firstKey) {
      return firstCount;
    }
    int index = indexOf(key);
    return index < 0 ? 0 : (int) others[index + 1];
  }

  /** Records a semaphore that was not held. */
  public void add(long key, int count) {
    if (firstKey == NO_KEY) {
      firstKey = key;
      firstCount = count;
      return;
    }
    if (end == others.length) {
      others = Arrays.copyOf(others, 2 * end + 2);
    }
    others[end++] = key;
    others[end++] = count;
  }

  /** Changes the count of a semaphore that is held. */
  public void set(long key, int count) {
    if (key == firstKey) {
      firstCount = count;
    } else {
      others[indexOf(key) + 1] = count;
    }
  }

  /** Forgets a semaphore that is held. */
  public void remove(long key) {
    if (key == firstKey) {
      firstKey = NO_KEY;
      firstCount = 0;
      return;
    }
    int index = indexOf(key);
    end -= 2;
    others[index] = others[end];
    others[index + 1] = others[end + 1];
  }

  /** Searches from the end, since the latest to be taken is mostly the first to be released. */
  private int indexOf(long key) {
    int index = end - 2;
    while (index >= 0 && others[index] != key) {
      index -= 2;
    }
    return index;
  }
}
