package dev.lockstep.locks.internal.mutex;

import dev.lockstep.locks.internal.scheduler.Task;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a mutex's word.
 *
 * <pre>
 *  63                      3     2        1         0
 * +--------------------------+--------+---------+---------+
 * | the owner's token, or 0  | PICKUP | HANDOFF | WAITERS |
 * +--------------------------+--------+---------+---------+
 * </pre>
 */
public final class OwnerWord {
  /** Nobody holds the lock or is in its list. */
  public static final long FREE = 0;

  /** In place of an owner's token. */
  public static final long NOBODY = 0;

  /** The next unlock has to wake the first waiter. */
  public static final long WAITERS = 1;

  /** The first waiter asks that the next unlock give it the lock. */
  public static final long HANDOFF = 2;

  /** The lock was given to the owner, who has not noticed yet. */
  public static final long PICKUP = 4;

  public static final long NO_FLAGS = 0;
  public static final long FLAGS = WAITERS | HANDOFF | PICKUP;

  private static final int OWNER_SHIFT = 3;

  private OwnerWord() {}

  public static long owner(long word) {
    return word >>> OWNER_SHIFT;
  }

  public static boolean has(long word, long flag) {
    return (word & flag) != 0;
  }

  public static long ownedBy(Task task) {
    return task.token << OWNER_SHIFT;
  }

  /**
   * Returns what an attempt makes of the word: the same word if it can do nothing.
   *
   * @param raise WAITERS, from a task in the list; and HANDOFF, which counts only if the lock is
   *     held
   */
  public static long afterAttempt(long word, Task self, long raise) {
    if (owner(word) == NOBODY) {
      return word | ownedBy(self) | (raise & WAITERS);
    }
    if (has(word, PICKUP)) {
      return owner(word) == self.token ? word & ~PICKUP : word;
    }
    return word | raise;
  }

  /** Returns the word after a hand-off, which frees the lock if the heir has left. */
  public static long handedTo(@Nullable Task heir, long word) {
    return (word & WAITERS) | (heir == null ? FREE : ownedBy(heir) | PICKUP);
  }

  /** Decodes the word for a trace, as in {@code (t1,WH)}. */
  public static String describe(long word, LongFunction<String> taskName) {
    String flags =
        (has(word, WAITERS) ? "W" : "")
            + (has(word, HANDOFF) ? "H" : "")
            + (has(word, PICKUP) ? "P" : "");
    return "("
        + (owner(word) == NOBODY ? "-" : taskName.apply(owner(word)))
        + ","
        + (flags.isEmpty() ? "-" : flags)
        + ")";
  }
}
