package dev.lockstep.locks.internal.rwsem;

/**
 * The layout of a semaphore's count.
 *
 * <pre>
 *  63        3     2         1         0
 * +------------+---------+---------+--------+
 * |  readers   | HANDOFF | WAITERS | WRITER |
 * +------------+---------+---------+--------+
 * </pre>
 *
 * <p>A reader counts itself before it looks, so the readers include some that are about to queue.
 */
public final class CountWord {
  /** Nobody holds the semaphore or is in its list. */
  public static final long FREE = 0;

  public static final long WRITER = 1;

  /** The list is not empty. */
  public static final long WAITERS = 2;

  /** The first waiter has waited for too long, and newcomers must queue. */
  public static final long HANDOFF = 4;

  public static final long FLAGS = WRITER | WAITERS | HANDOFF;

  /** One reader. */
  public static final long READER = 8;

  private CountWord() {}

  public static boolean has(long count, long anyOfFlags) {
    return (count & anyOfFlags) != 0;
  }

  public static long readers(long count) {
    return count / READER;
  }

  /** Whether a writer or a reader is counted. */
  public static boolean isHeld(long count) {
    return has(count, ~(WAITERS | HANDOFF));
  }

  /**
   * Decodes the word for a trace, as in {@code (2,wH)}: X is a writer, and w stands for waiters.
   */
  public static String describe(long count) {
    String flags =
        (has(count, WRITER) ? "X" : "")
            + (has(count, WAITERS) ? "w" : "")
            + (has(count, HANDOFF) ? "H" : "");
    return "(" + readers(count) + "," + (flags.isEmpty() ? "-" : flags) + ")";
  }
}
