package dev.lockstep.suite.internal.semaphore;

import dev.lockstep.locks.CountingSemaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** A semaphore's calls under the names of {@link Lock}'s, which make the same promises. */
public final class SemaphoreLock implements Lock {
  private final CountingSemaphore permits;

  public SemaphoreLock() {
    this(new CountingSemaphore(1));
  }

  SemaphoreLock(CountingSemaphore permits) {
    this.permits = permits;
  }

  @Override
  public void lock() {
    permits.acquireUninterruptibly();
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    permits.acquire();
  }

  @Override
  public boolean tryLock() {
    return permits.tryAcquire();
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return permits.tryAcquire(time, unit);
  }

  @Override
  public void unlock() {
    permits.release();
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException();
  }
}
