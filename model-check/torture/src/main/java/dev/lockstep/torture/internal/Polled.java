package dev.lockstep.torture.internal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A lock out of an attempt that may fail. */
record Polled(BooleanSupplier attempt, Runnable release) implements Lock {
  @Override
  public void lock() {
    while (!tryLock()) {
      LockSupport.parkNanos(1);
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    boolean unused = tryLock(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
  }

  @Override
  public boolean tryLock() {
    return attempt.getAsBoolean();
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    for (long start = System.nanoTime(); !tryLock(); LockSupport.parkNanos(1)) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      if (System.nanoTime() - start >= unit.toNanos(time)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void unlock() {
    release.run();
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException();
  }
}
