package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.scheduler.PerThread;
import dev.lockstep.locks.internal.scheduler.Task;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The futexes that one task may own, and the one that it is locking or unlocking. */
public final class RobustEntries extends PerThread {
  static final class Entry {
    final FutexWord word;
    final boolean pi;

    Entry(FutexWord word, boolean pi) {
      this.word = word;
      this.pi = pi;
    }
  }

  /** The task's id, which a fast path so finds with one load. */
  public final int tid;

  /**
   * The last one added, if it is a PI futex. A task that nests no locks never touches the arrays.
   */
  private @Nullable FutexWord newest;

  /** The others: a stack in two arrays, so that taking a lock allocates nothing. */
  private @Nullable FutexWord[] words = new FutexWord[0];

  private boolean[] isPi = new boolean[0];
  private int size;

  @Nullable Entry pending;

  RobustEntries(Task task) {
    super(task.thread);
    tid = task.id;
  }

  public void add(FutexWord word, boolean pi) {
    FutexWord older = newest;
    if (older != null) {
      push(older, true);
      newest = null;
    }
    if (pi) {
      newest = word;
    } else {
      push(word, false);
    }
  }

  /** Makes sure that adding one PI futex cannot fail, for a task that is about to take it. */
  public void reserve() {
    if (newest != null) {
      makeRoom();
    }
  }

  private void makeRoom() {
    if (size == isPi.length) {
      // Arrays.copyOf would use reflection here, which the checker does not run.
      @Nullable FutexWord[] more = new FutexWord[2 * size + 1];
      System.arraycopy(words, 0, more, 0, size);
      isPi = Arrays.copyOf(isPi, more.length);
      words = more;
    }
  }

  private void push(FutexWord word, boolean pi) {
    makeRoom();
    words[size] = word;
    isPi[size++] = pi;
  }

  /** Takes constant time for the last one added. Returns whether the futex was listed. */
  public boolean remove(FutexWord word) {
    if (newest != word) {
      return removeOlder(word);
    }
    newest = null;
    return true;
  }

  private boolean removeOlder(FutexWord word) {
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
    return newest == null ? size : size + 1;
  }

  /** The first to be added has index 0. */
  Entry get(int index) {
    return index == size
        ? new Entry(Objects.requireNonNull(newest), true)
        : new Entry(Objects.requireNonNull(words[index]), isPi[index]);
  }

  public void setPending(FutexWord word, boolean pi) {
    pending = new Entry(word, pi);
  }

  public void clearPending() {
    pending = null;
  }
}
