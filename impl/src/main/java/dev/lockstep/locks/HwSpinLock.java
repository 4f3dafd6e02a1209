package dev.lockstep.locks;

import dev.lockstep.locks.internal.hwspinlock.HwLockState;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.scheduler.WaitingLock;
import java.util.Objects;
import java.util.concurrent.locks.Lock;

/**
 * A hardware lock that has been {@linkplain HwSpinLocks#request() requested}. It excludes other
 * processors, which share nothing with this one but the device and some memory.
 *
 * <pre>{@code
 * Lock mailbox = locks.request(7).orElseThrow().in(HwSpinLock.Mode.PLAIN);
 *
 * if (mailbox.tryLock(10, TimeUnit.MILLISECONDS)) {
 *   try {
 *     post(message);
 *   } finally {
 *     mailbox.unlock();
 *   }
 * }
 * }</pre>
 *
 * <p>Waiters poll, and may starve. Another processor may die with the lock held, so prefer a time
 * limit. Once it is {@linkplain #close closed}, its calls throw {@link IllegalStateException}.
 */
public final class HwSpinLock implements AutoCloseable {
  /** How the threads of this processor are kept apart. */
  public enum Mode {
    /** By a local spinlock. */
    PLAIN,
    /** Likewise, for a lock that Linux also takes in interrupts. On a JVM it is the same. */
    IRQ,
    /** Not at all: the caller has a lock of its own, which may be one that sleeps. */
    RAW,
    /** As {@link #RAW}, for a caller that must keep its processor. Its wait never yields. */
    IN_ATOMIC
  }

  private final HwSpinLocks registry;
  private final int id;
  private final HwLockState state;
  private volatile boolean closed;

  HwSpinLock(HwSpinLocks registry, int id, HwLockState state) {
    this.registry = registry;
    this.id = id;
    this.state = state;
  }

  /** Returns the number by which the processors agree on a lock. */
  public int id() {
    return id;
  }

  /**
   * Returns the lock as it is taken in a mode. It is not reentrant and has no conditions. A wait by
   * its holder, or an unlock by another thread, throws {@link IllegalMonitorStateException}. Memory
   * effects are those that {@link Lock} requires, also between processors.
   */
  public Lock in(Mode mode) {
    return new Side(Objects.requireNonNull(mode));
  }

  /**
   * Releases the lock if that processor holds it. The caller has to know that it is dead.
   *
   * @throws UnsupportedOperationException if the device cannot
   */
  public void bust(int processor) {
    requireOpen();
    state.bust(processor);
  }

  /**
   * Frees it for another request. No call on it may be in progress. A second close does nothing.
   *
   * @throws IllegalStateException if a thread of this processor holds it; nothing changes then
   */
  @Override
  public void close() {
    if (!closed && state.holder() != null) {
      throw new IllegalStateException("a hardware lock is freed while it is held");
    }
    closed = true;
    registry.free(this);
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the hardware lock has been freed");
    }
  }

  private final class Side extends WaitingLock {
    private final Mode mode;

    Side(Mode mode) {
      this.mode = mode;
    }

    @Override
    public boolean tryLock() {
      requireOpen();
      return state.tryLock(mode);
    }

    @Override
    protected boolean acquire(WaitMode waitMode, long deadline) {
      requireOpen();
      if (state.holder() == Thread.currentThread()) {
        throw new IllegalMonitorStateException("this thread already holds the lock");
      }
      int spins = 0;
      while (!state.tryLock(mode)) {
        if (Scheduler.mustGiveUp(waitMode, deadline)) {
          return false;
        }
        state.relax();
        spins = Scheduler.relax(mode == Mode.IN_ATOMIC ? 0 : spins);
      }
      return true;
    }

    @Override
    public void unlock() {
      if (state.holder() != Thread.currentThread()) {
        throw new IllegalMonitorStateException("this thread does not hold the lock");
      }
      state.unlock();
    }
  }
}
