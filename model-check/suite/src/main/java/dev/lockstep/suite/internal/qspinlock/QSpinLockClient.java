package dev.lockstep.suite.internal.qspinlock;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.suite.internal.ExclusiveClient;
import dev.lockstep.suite.internal.LockCalls;

/** Each task makes any of the four calls, again and again. */
class QSpinLockClient extends ExclusiveClient {
  final QSpinLock lock = new QSpinLock();

  /** Each task locks, and never tries or gives up. */
  static final class Locking extends QSpinLockClient {
    @Override
    protected boolean acquire() {
      return LockCalls.EXCLUSIVE.lock(lock);
    }
  }

  @Override
  protected boolean acquire() {
    return LockCalls.EXCLUSIVE.any(lock);
  }

  @Override
  protected void release() {
    lock.unlock();
  }
}
