package dev.lockstep.locks;

import dev.lockstep.locks.internal.scheduler.TaskLocal;
import dev.lockstep.locks.internal.ww_mutex.WwAcquire;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One transaction of a {@link WwClass}, for a caller that does its own backing off. It belongs to
 * the thread that began it.
 *
 * <pre>{@code
 * try (WwContext context = accounts.begin()) {
 *   WwMutex held = a;
 *   WwMutex wanted = b;
 *   held.lockSlow(context);
 *   while (wanted.lock(context) == WwMutex.Result.BACK_OFF) {
 *     held.unlock();
 *     wanted.lockSlow(context);
 *     WwMutex released = held;
 *     held = wanted;
 *     wanted = released;
 *   }
 *   transfer();
 *   a.unlock();
 *   b.unlock();
 * }
 * }</pre>
 */
public final class WwContext implements AutoCloseable {
  /** A thread's open contexts, which are of different classes. */
  private static final class Open {
    @Nullable WwContext latest;
  }

  private static final TaskLocal<Open> OPEN = new TaskLocal<>(task -> new Open());

  private final WwClass family;
  private final WwAcquire acquire;
  private @Nullable WwContext earlier;
  private boolean backingOff;
  private boolean done;
  private boolean closed;

  WwContext(WwClass family, WwAcquire acquire) {
    this.family = family;
    this.acquire = acquire;
    Open open = OPEN.of(acquire.task);
    for (WwContext each = open.latest; each != null; each = each.earlier) {
      if (each.family == family) {
        throw new IllegalStateException("this thread has a transaction of this class open already");
      }
    }
    earlier = open.latest;
    open.latest = this;
  }

  /**
   * Says that the transaction has all its locks. It is optional: it only makes a later attempt to
   * lock throw.
   *
   * @throws IllegalStateException if the context is another thread's
   */
  public void done() {
    requireOwnThread();
    done = true;
  }

  /**
   * Ends the transaction. A second call does nothing.
   *
   * @throws IllegalStateException if it still holds a lock, or is another thread's; it stays open
   *     then
   */
  @Override
  public void close() {
    requireOwnThread();
    if (acquire.holdsLocks()) {
      throw new IllegalStateException("the transaction still holds a lock");
    }
    if (!closed) {
      closed = true;
      done = true;
      unlink(OPEN.of(acquire.task));
    }
  }

  private void unlink(Open open) {
    if (open.latest == this) {
      open.latest = earlier;
      return;
    }
    WwContext later = Objects.requireNonNull(open.latest);
    while (later.earlier != this) {
      later = Objects.requireNonNull(later.earlier);
    }
    later.earlier = earlier;
  }

  /** Returns its inner part, if it may ask for a lock of this class now. */
  WwAcquire forLock(WwClass ofLock, boolean slow) {
    if (ofLock != family) {
      throw new IllegalArgumentException("the lock and the context are of different classes");
    }
    requireOwnThread();
    if (done) {
      throw new IllegalStateException("the transaction is done, or closed");
    }
    if ((slow || backingOff) && acquire.holdsLocks()) {
      throw new IllegalStateException("the transaction has to release all its locks first");
    }
    backingOff = false;
    return acquire;
  }

  void beginBackingOff() {
    backingOff = true;
  }

  private void requireOwnThread() {
    if (acquire.thread != Thread.currentThread()) {
      throw new IllegalStateException("the context belongs to another thread");
    }
  }
}
