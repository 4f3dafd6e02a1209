package dev.lockstep.locks;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.ww_mutex.WwAcquire;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A set of {@link WwMutex}es that threads may lock in any order, with no deadlock. Each such
 * <em>transaction</em> gets a stamp when it begins. Where two could deadlock, the younger one backs
 * off: it releases its locks and tries again. It keeps its stamp, so it is the oldest in the end,
 * and the oldest never backs off.
 *
 * <pre>{@code
 * WwClass accounts = new WwClass(WwClass.Policy.WOUND_WAIT);
 * // Each account has: WwMutex lock = new WwMutex(accounts);
 *
 * accounts.run(transaction -> {
 *   transaction.lock(from.lock);
 *   transaction.lock(to.lock);
 *   from.balance -= amount;
 *   to.balance += amount;
 * });
 * }</pre>
 *
 * <p>{@link #run} and {@link #call} do the backing off. {@link #begin} leaves it to the caller.
 *
 * <p>The two policies are by Daniel Rosenkrantz, Richard Stearns and Philip Lewis. Linux's lock is
 * by Maarten Lankhorst, Thomas Hellström and Peter Zijlstra.
 */
public final class WwClass {
  /** Who backs off, and when. */
  public enum Policy {
    /** A transaction that holds locks backs off at once, if it would wait for an older one. */
    WAIT_DIE,
    /**
     * An older transaction that has to wait wounds the holder, which backs off if it has to wait
     * too. That needs fewer back-offs, and each takes longer.
     */
    WOUND_WAIT
  }

  private final boolean waitDie;

  /** With 64 bits it never wraps. */
  private final AtomicLong stamps = new AtomicLong();

  /** Creates a class with no locks yet. */
  public WwClass(Policy policy) {
    waitDie = Objects.requireNonNull(policy) == Policy.WAIT_DIE;
  }

  /**
   * Begins a transaction of this thread, which has to be closed.
   *
   * @throws IllegalStateException if this thread has one of this class open already
   */
  public WwContext begin() {
    return new WwContext(
        this, new WwAcquire(Scheduler.current(), stamps.incrementAndGet(), waitDie));
  }

  /**
   * Runs a transaction, and returns its result. The body is run again from the start after each
   * back-off, so <b>it has to take all its locks before it changes anything</b>. They are released
   * when it returns or throws. An interrupt ends no wait, and stays set.
   *
   * @throws IllegalStateException if this thread has a transaction of this class open already
   */
  public <T extends @Nullable Object> T call(Function<WwTransaction, T> body) {
    WwContext context = begin();
    try {
      return new WwTransaction(context).complete(body);
    } finally {
      context.close();
    }
  }

  /** As {@link #call}, for a body with no result. */
  public void run(Consumer<WwTransaction> body) {
    WwTransaction unused =
        call(
            transaction -> {
              body.accept(transaction);
              return transaction;
            });
  }
}
