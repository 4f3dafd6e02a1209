package dev.lockstep.locks.internal.qspinlock;

import java.util.function.IntFunction;

/**
 * The layout of the queued spinlock's word.
 *
 * <pre>
 *  31                              2      1        0
 * +----------------------------------+---------+--------+
 * | id of the last queued task, or 0 | pending | locked |
 * +----------------------------------+---------+--------+
 * </pre>
 */
public final class QSpinWord {
  /** Nobody holds the lock or waits for it. */
  public static final int FREE = 0;

  /** Somebody holds the lock. */
  public static final int LOCKED = 1;

  /** Somebody is next, ahead of the queue. */
  public static final int PENDING = 2;

  /** The tail of an empty queue. No task has this id. */
  public static final int NO_TAIL = 0;

  private static final int FLAGS = LOCKED | PENDING;
  private static final int TAIL_SHIFT = 2;

  private QSpinWord() {}

  public static boolean isLocked(int word) {
    return (word & LOCKED) != 0;
  }

  public static boolean isPending(int word) {
    return (word & PENDING) != 0;
  }

  public static boolean isLockedOrPending(int word) {
    return (word & FLAGS) != 0;
  }

  /** Whether a task is pending or queued. */
  public static boolean hasWaiters(int word) {
    return (word & ~LOCKED) != 0;
  }

  public static int tail(int word) {
    return word >>> TAIL_SHIFT;
  }

  public static int withTail(int word, int id) {
    return (word & FLAGS) | (id << TAIL_SHIFT);
  }

  /** Decodes the word for a trace, as in {@code (t2,1,0)}: tail, pending, locked. */
  public static String describe(int word, IntFunction<String> taskName) {
    String tail = tail(word) == NO_TAIL ? "-" : taskName.apply(tail(word));
    return "(" + tail + "," + (isPending(word) ? 1 : 0) + "," + (isLocked(word) ? 1 : 0) + ")";
  }
}
