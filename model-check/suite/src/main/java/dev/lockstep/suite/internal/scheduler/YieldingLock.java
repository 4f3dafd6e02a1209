package dev.lockstep.suite.internal.scheduler;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.QSpinLock;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Stands in for an inner spinlock whose waiters yield, as {@link YieldingSpinning} has it. Any task
 * that asks for it may have to, since a task outside the scenario could be in its way.
 */
public final class YieldingLock {
  /** The same, in the place of an inner mutex. */
  public static final class OfMutex {
    private final QSpinLock inner = new QSpinLock();

    @SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
    public void lock() {
      inner.lock();
    }

    public void unlock() {
      inner.unlock();
    }
  }

  private final AtomicBoolean taken = new AtomicBoolean();

  public void lock() {
    if (Steps.mayHappen("yields to a holder")) {
      Steps.rest();
    }
    while (!tryLock()) {
      Steps.rest();
    }
  }

  public boolean tryLock() {
    return taken.compareAndSet(false, true);
  }

  public void unlock() {
    taken.set(false);
  }
}
