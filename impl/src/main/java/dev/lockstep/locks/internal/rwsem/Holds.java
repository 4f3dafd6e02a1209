package dev.lockstep.locks.internal.rwsem;

import dev.lockstep.locks.internal.scheduler.PerThread;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Shortcut;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.TaskLocal;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The semaphores that one task holds, and how. A semaphore's words do not name its readers.
 *
 * <p>A semaphore goes by a key, since storing a reference costs the garbage collector's barriers. A
 * <i>hold</i> is the key for reading, and the key's negative for writing. A task may have the same
 * hold several times.
 */
public final class Holds extends PerThread {
  private static final TaskLocal<Holds> PART = new TaskLocal<>(Holds::new);
  private static final Shortcut<Holds> CURRENT =
      Scheduler.shortcut(() -> ofTask(Scheduler.current()));
  private static final long NONE = 0;
  private static final AtomicLong LAST_KEY = new AtomicLong(NONE);
  private static final long[] EMPTY = {};

  public final Task task;

  /** One hold lives in a field, so a task that nests none never touches the array. */
  private long first;

  /** The others, each as the hold and then how often the task has it, up to {@link #end}. */
  private long[] others = EMPTY;

  private int end;

  private Holds(Task task) {
    super(task.thread);
    this.task = task;
  }

  /** Returns the task's own. No other task reads them. */
  public static Holds ofTask(Task task) {
    return PART.of(task);
  }

  /** Returns those of the running task. */
  public static Holds current() {
    return Scheduler.own(CURRENT);
  }

  /** The same for a task that is about to take a semaphore: one {@link #add} then cannot fail. */
  public static Holds currentWithRoom() {
    Holds holds = current();
    if (holds.first != NONE) {
      holds.makeRoom();
    }
    return holds;
  }

  private void makeRoom() {
    if (end == others.length) {
      others = Arrays.copyOf(others, 2 * end + 2);
    }
  }

  /** Returns a key that no other semaphore has. */
  public static long newKey() {
    return LAST_KEY.incrementAndGet();
  }

  /** Whether the task holds the semaphore in either way. */
  public boolean hasEither(long key) {
    return (first | end) != 0 && (has(key) || has(-key));
  }

  public boolean has(long hold) {
    return first == hold || indexOf(hold) >= 0;
  }

  public void add(long hold) {
    if (first == NONE) {
      first = hold;
    } else {
      addOther(hold);
    }
  }

  private void addOther(long hold) {
    int index = indexOf(hold);
    if (index >= 0) {
      others[index + 1]++;
      return;
    }
    makeRoom();
    others[end++] = hold;
    others[end++] = 1;
  }

  /**
   * Ends the running task's write hold, and returns its holds.
   *
   * @throws IllegalMonitorStateException if it has none
   */
  public static Holds endWriting(long key) {
    Holds holds = current();
    if (!holds.remove(-key)) {
      throw new IllegalMonitorStateException("this thread does not hold the write lock");
    }
    return holds;
  }

  /**
   * Ends one of the running task's read holds, and returns whether that was its last.
   *
   * @throws IllegalMonitorStateException if it has none
   */
  public static boolean endReading(long key) {
    Holds holds = current();
    if (!holds.remove(key)) {
      throw new IllegalMonitorStateException("this thread does not hold the read lock");
    }
    return !holds.hasEither(key);
  }

  /** Takes the hold away once. Returns false if the task does not have it. */
  private boolean remove(long hold) {
    if (first != hold) {
      return removeOther(hold);
    }
    first = NONE;
    return true;
  }

  private boolean removeOther(long hold) {
    int index = indexOf(hold);
    if (index >= 0 && --others[index + 1] == 0) {
      end -= 2;
      others[index] = others[end];
      others[index + 1] = others[end + 1];
    }
    return index >= 0;
  }

  /** Searches from the end, since the latest to be taken is mostly the first to be released. */
  private int indexOf(long hold) {
    int index = end - 2;
    while (index >= 0 && others[index] != hold) {
      index -= 2;
    }
    return index;
  }
}
