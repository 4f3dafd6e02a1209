package dev.lockstep.locks.internal.qrwlock;

/**
 * The layout of a queued read-write lock's word.
 *
 * <pre>
 *  63                     2      1         0
 * +-------------------------+---------+--------+
 * | readers, in or arriving | WAITING | LOCKED |
 * +-------------------------+---------+--------+
 * </pre>
 */
public final class QRwWord {
  public static final long FREE = 0;

  /** A writer holds the lock. */
  public static final long LOCKED = 1;

  /** The head of the queue is a writer, so new readers have to queue. */
  public static final long WAITING = 2;

  public static final long READER = 4;

  private QRwWord() {}

  public static boolean isLocked(long word) {
    return (word & LOCKED) != 0;
  }

  /** Whether a writer holds the lock or is next. */
  public static boolean hasWriter(long word) {
    return (word & (LOCKED | WAITING)) != 0;
  }

  /** Decodes the word for a trace, as in {@code (2,W-)}. */
  public static String describe(long word) {
    return "("
        + (word >> 2)
        + ","
        + ((word & WAITING) != 0 ? "W" : "-")
        + (isLocked(word) ? "L" : "-")
        + ")";
  }
}
