package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** The four ways to acquire a {@link Lock}, for workloads to choose among. */
public final class LockCalls {
  private LockCalls() {}

  /** Makes any one of them, and returns whether it got the lock. */
  public static boolean any(Lock lock) {
    return switch (Steps.choose(4)) {
      case 0 -> lock(lock);
      case 1 -> tryLock(lock);
      case 2 -> abortable(lock, false);
      default -> abortable(lock, true);
    };
  }

  public static boolean lock(Lock lock) {
    Steps.enter("lock");
    lock.lock();
    return true;
  }

  public static boolean tryLock(Lock lock) {
    Steps.enter("try");
    return lock.tryLock();
  }

  /** Also checks what the contract cannot see: that a call which gives up was told to. */
  public static boolean abortable(Lock lock, boolean timed) {
    Steps.enter("abortable");
    try {
      if (!timed) {
        lock.lockInterruptibly();
      } else if (!lock.tryLock(1, TimeUnit.SECONDS)) {
        SchedulerModel.requireCause(false);
        return false;
      }
      return true;
    } catch (InterruptedException e) {
      SchedulerModel.requireCause(true);
      return false;
    }
  }
}
