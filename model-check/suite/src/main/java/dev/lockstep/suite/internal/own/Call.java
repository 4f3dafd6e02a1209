package dev.lockstep.suite.internal.own;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** The ways to acquire a {@link Lock}. */
enum Call {
  LOCK("lock()"),
  TRY("tryLock()"),
  INTERRUPTIBLE("lockInterruptibly()"),
  TIMED("tryLock(time, unit)");

  static final int COUNT = 4;

  final String signature;

  Call(String signature) {
    this.signature = signature;
  }

  boolean isAbortable() {
    return this == INTERRUPTIBLE || this == TIMED;
  }

  /** Returns whether it got the lock. */
  @SuppressWarnings("LockNotBeforeTry") // The workload unlocks.
  boolean make(Lock lock) throws InterruptedException {
    if (this == LOCK) {
      lock.lock();
    } else if (this == INTERRUPTIBLE) {
      lock.lockInterruptibly();
    } else {
      return this == TRY ? lock.tryLock() : lock.tryLock(1, TimeUnit.SECONDS);
    }
    return true;
  }
}
