package dev.lockstep.locks.internal.futex;

/**
 * The layout of a word that is a PI lock or a robust lock.
 *
 * <pre>
 *   31 WAITERS   30 OWNER_DIED   29..0 the owner's id, or 0
 * </pre>
 */
public final class PiWord {
  /** The owner must not free the word by itself. */
  public static final int WAITERS = 1 << 31;

  /** An owner has ended without unlocking. */
  public static final int OWNER_DIED = 1 << 30;

  public static final int TID_MASK = OWNER_DIED - 1;

  private PiWord() {}

  public static int tid(int word) {
    return word & TID_MASK;
  }

  public static boolean hasWaiters(int word) {
    return (word & WAITERS) != 0;
  }

  public static boolean ownerDied(int word) {
    return (word & OWNER_DIED) != 0;
  }
}
