package dev.lockstep.locks;

import dev.lockstep.locks.internal.holders.RwSides;
import dev.lockstep.locks.internal.rt_mutex.RtKind;
import dev.lockstep.locks.internal.rt_rwsem.RwBase;
import dev.lockstep.locks.internal.rt_spinlock.Pinning;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * Linux's {@code rwlock_t} under PREEMPT_RT. It is to {@link RtRwSemaphore} what {@link RtSpinLock}
 * is to {@link RtMutex}: a wait keeps the thread's other wake-ups, and equals that are not
 * real-time may overtake each other. It cannot be downgraded.
 *
 * <p>The algorithm is by Thomas Gleixner.
 */
public final class RtRwLock implements ReadWriteLock {
  private final RwSides sides =
      new RwSides(new Pinning(new RwBase(this, RtKind.SPINLOCK, DeadlockException::new)));

  /** Creates a lock that is free. */
  public RtRwLock() {}

  @Override
  public Lock readLock() {
    return sides.read;
  }

  @Override
  public Lock writeLock() {
    return sides.write;
  }
}
