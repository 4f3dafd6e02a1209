package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** The four ways to acquire a {@link Lock}, for workloads to choose among. */
public final class LockCalls {
  /** With the phases of the contract {@code ExclusiveLock}. */
  public static final LockCalls EXCLUSIVE = new LockCalls("lock", "try", "abortable");

  /** With the phases of {@code SharedLock}'s read side. */
  public static final LockCalls READ = new LockCalls("read", "read try", "read abortable");

  /** With the phases of {@code SharedLock}'s write side. */
  public static final LockCalls WRITE = new LockCalls("write", "write try", "write abortable");

  /** As {@link #READ}, for a reader of {@code SpinningSharedLock} that passes the queue. */
  public static final LockCalls URGENT_READ =
      new LockCalls("read urgent", "read try", "read abortable");

  /** With the phases of {@code Permits}. */
  public static final LockCalls PERMIT = new LockCalls("down", "try", "abortable");

  private final String lockPhase;
  private final String tryPhase;
  private final String abortablePhase;

  private LockCalls(String lockPhase, String tryPhase, String abortablePhase) {
    this.lockPhase = lockPhase;
    this.tryPhase = tryPhase;
    this.abortablePhase = abortablePhase;
  }

  /** Makes any one of them, and returns whether it got the lock. */
  public boolean any(Lock lock) {
    return switch (Steps.choose(4)) {
      case 0 -> lock(lock);
      case 1 -> tryLock(lock);
      case 2 -> abortable(lock, false);
      default -> abortable(lock, true);
    };
  }

  @SuppressWarnings("LockNotBeforeTry") // The workload unlocks.
  public boolean lock(Lock lock) {
    Steps.enter(lockPhase);
    lock.lock();
    SchedulerModel.endCall(false);
    return true;
  }

  public boolean tryLock(Lock lock) {
    Steps.enter(tryPhase);
    boolean taken = lock.tryLock();
    SchedulerModel.endCall(false);
    return taken;
  }

  /**
   * Also checks what the contract cannot see: a call gives up only if told to, and loses no signal.
   */
  public boolean abortable(Lock lock, boolean timed) {
    Steps.enter(abortablePhase);
    try {
      boolean taken = true;
      if (timed) {
        taken = lock.tryLock(1, TimeUnit.SECONDS);
      } else {
        lock.lockInterruptibly();
      }
      SchedulerModel.endCall(!taken);
      return taken;
    } catch (InterruptedException e) {
      SchedulerModel.endInterruptedCall();
      return false;
    }
  }
}
