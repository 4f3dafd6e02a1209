package dev.lockstep.locks;

import dev.lockstep.locks.internal.futex.FutexTask;
import dev.lockstep.locks.internal.futex.RobustEntries;
import java.util.Objects;

/**
 * The calling thread's list of the futexes that it may hold as locks. When the thread ends, each
 * one whose value names it gets {@link Futex#OWNER_DIED} in place of its id, and a waiter is woken.
 *
 * <p>A daemon thread does that, and looks for ended threads every 10 ms.
 */
public final class RobustList {
  /** How a futex's waiters wait. */
  public enum Kind {
    /** By {@link Futex#await(int)}, after setting {@link Futex#WAITERS}. */
    PLAIN,
    /** By {@link Futex#lockPi()}. */
    PI
  }

  private RobustList() {}

  /** Lists a futex that the thread has locked. */
  public static void add(Futex futex, Kind kind) {
    entries().add(futex.word, isPi(kind));
  }

  /** Takes a futex off the list, and returns whether it was on it. */
  public static boolean remove(Futex futex) {
    return entries().remove(futex.word);
  }

  /**
   * Names the one futex that the thread is about to lock or unlock. If it ends before {@link
   * #clearPending}, the futex counts as listed, and a wake-up that the thread may owe is made.
   */
  public static void setPending(Futex futex, Kind kind) {
    entries().setPending(futex.word, isPi(kind));
  }

  /** Says that the thread has finished locking or unlocking. */
  public static void clearPending() {
    entries().clearPending();
  }

  private static boolean isPi(Kind kind) {
    return Objects.requireNonNull(kind) == Kind.PI;
  }

  private static RobustEntries entries() {
    return FutexTask.currentRobust();
  }
}
