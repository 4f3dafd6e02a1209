package dev.lockstep.locks;

import dev.lockstep.locks.internal.holders.RwSides;
import dev.lockstep.locks.internal.rt_mutex.RtKind;
import dev.lockstep.locks.internal.rt_rwsem.RwBase;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * Linux's reader-writer semaphore under PREEMPT_RT. All who wait for a writer lend it their
 * {@linkplain ThreadPriority priority}, and are served by priority.
 *
 * <pre>{@code
 * RtRwSemaphore lock = new RtRwSemaphore();
 *
 * lock.writeLock().lock();
 * rebuild();
 * lock.downgrade();
 * try {
 *   publish();
 * } finally {
 *   lock.readLock().unlock();
 * }
 * }</pre>
 *
 * <p><b>Readers inherit nothing</b>, so under strict priorities a writer can wait for ever for a
 * reader that has been preempted. A waiting writer does keep new readers out.
 *
 * <p>Its calls, what they refuse and their memory effects are those of {@link RwSemaphore}. A wait
 * that is found to close a cycle of writers throws {@link DeadlockException}.
 *
 * <p>The algorithm is by Thomas Gleixner.
 */
public final class RtRwSemaphore implements ReadWriteLock {
  private final RwBase base = new RwBase(this, RtKind.MUTEX, DeadlockException::new);
  private final RwSides sides = new RwSides(base);

  /** Creates a semaphore that is free. */
  public RtRwSemaphore() {}

  @Override
  public Lock readLock() {
    return sides.read;
  }

  @Override
  public Lock writeLock() {
    return sides.write;
  }

  /**
   * Turns this thread's write lock into a read lock, with no moment at which a writer could get in.
   *
   * @throws IllegalMonitorStateException if this thread does not hold the write lock
   */
  public void downgrade() {
    sides.turnWriterIntoReader();
    base.downgrade();
  }
}
