package dev.lockstep.suite.internal;

import dev.lockstep.suite.Contracts;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** Gives a lock the constructor without arguments that {@link Contracts#promises} needs. */
public abstract class ForwardingLock implements Lock {
  private final Lock real;

  protected ForwardingLock(Lock real) {
    this.real = real;
  }

  @Override
  @SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
  public final void lock() {
    real.lock();
  }

  @Override
  public final boolean tryLock() {
    return real.tryLock();
  }

  @Override
  public final void unlock() {
    real.unlock();
  }

  @Override
  public final void lockInterruptibly() throws InterruptedException {
    real.lockInterruptibly();
  }

  @Override
  public final Condition newCondition() {
    return real.newCondition();
  }

  @Override
  public final boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return real.tryLock(time, unit);
  }
}
