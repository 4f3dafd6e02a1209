package dev.lockstep.suite.internal.qspinlock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.qspinlock.McsNode;
import dev.lockstep.suite.internal.ExclusiveClient;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.SchedulerModel;

/** Each task makes any of the four calls, again and again. */
class QSpinLockClient extends ExclusiveClient {
  final QSpinLock lock = new QSpinLock();

  /** Before each call, the task writes to its node as its last wait for another lock would have. */
  static final class FromElsewhere extends QSpinLockClient {
    @Override
    protected boolean acquire() {
      McsNode.of(SchedulerModel.current()).reset();
      return super.acquire();
    }
  }

  /** Each task locks, and never tries or gives up. */
  static final class Locking extends QSpinLockClient {
    @Override
    protected boolean acquire() {
      return LockCalls.EXCLUSIVE.lock(lock);
    }
  }

  /** Each task queues or polls, and a holder may keep the lock for ever. */
  static final class Keeping extends QSpinLockClient {
    @Override
    protected boolean acquire() {
      return Steps.choose(2) == 0
          ? LockCalls.EXCLUSIVE.lock(lock)
          : LockCalls.EXCLUSIVE.abortable(lock, false);
    }

    @Override
    protected void endCriticalSection() {
      Steps.rest();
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
