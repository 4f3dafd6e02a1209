package dev.lockstep.suite.internal.mutex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.suite.internal.ExclusiveClient;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.locks.Lock;

/** The workloads. Each task calls again and again. */
final class MutexClients {
  private MutexClients() {}

  /** Each task makes any of the four calls. */
  static class AnyCall extends ExclusiveClient {
    final Mutex lock = newLock();

    Mutex newLock() {
      return new Mutex();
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

  /** The first task calls lock or tryLock, and the others wait with signals and time-outs. */
  static class Impatient extends AnyCall {
    @Override
    protected boolean acquire() {
      if (Steps.task() > 0) {
        return LockCalls.EXCLUSIVE.abortable(lock, true);
      }
      return Steps.choose(2) == 0
          ? LockCalls.EXCLUSIVE.lock(lock)
          : LockCalls.EXCLUSIVE.tryLock(lock);
    }
  }

  /** The same, with Linux's rule for waking. */
  static final class AsLinux extends Impatient {
    @Override
    Mutex newLock() {
      return new Mutex(Mutex.Waking.EVERY_UNLOCK);
    }
  }

  static final class Keeping extends Keepers {
    private final Mutex lock = new Mutex();

    @Override
    protected Lock anySide() {
      return lock;
    }
  }

  /** Adds the calls that have to be refused, and a caller that holds a spin queue of its own. */
  static final class Misusing extends AnyCall {
    private final OptimisticSpinQueue own = new OptimisticSpinQueue();

    @Override
    protected boolean acquire() {
      if (Steps.task() > 0) {
        return LockCalls.EXCLUSIVE.lock(lock);
      }
      Misuse.expect(UnsupportedOperationException.class, lock::newCondition);
      Misuse.expect(IllegalMonitorStateException.class, lock::unlock);
      boolean holdsQueue = own.lock();
      LockCalls.EXCLUSIVE.lock(lock);
      if (holdsQueue) {
        own.unlock();
      }
      return true;
    }

    @Override
    protected void endCriticalSection() {
      Misuse.expect(IllegalMonitorStateException.class, lock::lock);
      super.endCriticalSection();
    }
  }
}
