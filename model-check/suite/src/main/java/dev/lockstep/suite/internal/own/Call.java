package dev.lockstep.suite.internal.own;

import java.util.concurrent.locks.Lock;

/** The ways to acquire a {@link Lock}. */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
enum Call {
  LOCK("lock", "()"),
  TRY("tryLock", "()"),
  INTERRUPTIBLE("lockInterruptibly", "()"),
  TIMED("tryLock", "(time, unit)");

  static final int COUNT = 4;

  final String method;
  final String signature;

  Call(String method, String parameters) {
    this.method = method;
    signature = method + parameters;
  }

  /** Returns its bit in a set of calls. Those of a read lock lie above those of a write lock. */
  int bit(boolean reads) {
    return 1 << (ordinal() + (reads ? COUNT : 0));
  }

  /** Returns its bits for both sides. */
  int bits() {
    return bit(false) | bit(true);
  }

  boolean isAbortable() {
    return this == INTERRUPTIBLE || this == TIMED;
  }

  /** Returns whether it got the lock. */
  @SuppressWarnings("LockNotBeforeTry") // The workload unlocks.
  boolean make(Lock lock, Limit limit) throws InterruptedException {
    if (this == LOCK) {
      lock.lock();
    } else if (this == INTERRUPTIBLE) {
      lock.lockInterruptibly();
    } else {
      return this == TRY ? lock.tryLock() : lock.tryLock(limit.time, limit.unit);
    }
    return true;
  }

  /** Returns the call as a trace shows it. */
  String describe(Limit limit) {
    return this == TIMED ? method + "(" + limit.describe() + ")" : signature;
  }
}
