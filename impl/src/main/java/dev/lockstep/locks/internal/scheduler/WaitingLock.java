package dev.lockstep.locks.internal.scheduler;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** One side of a lock, whose three ways to wait rest on one method. It has no conditions. */
public abstract class WaitingLock implements Lock {
  protected WaitingLock() {}

  /** Returns false if {@link Scheduler#mustGiveUp} has ended the wait. */
  protected abstract boolean acquire(WaitMode mode, long deadline);

  @Override
  public final void lock() {
    acquire(WaitMode.UNINTERRUPTIBLE, 0);
  }

  @Override
  public final void lockInterruptibly() throws InterruptedException {
    acquireOrThrow(WaitMode.INTERRUPTIBLE, 0);
  }

  @Override
  public final boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return acquireOrThrow(WaitMode.TIMED, Scheduler.deadline(time, unit));
  }

  private boolean acquireOrThrow(WaitMode mode, long deadline) throws InterruptedException {
    Interrupts.check();
    return Interrupts.unless(acquire(mode, deadline));
  }

  @Override
  public final Condition newCondition() {
    throw new UnsupportedOperationException("this lock has no conditions");
  }
}
