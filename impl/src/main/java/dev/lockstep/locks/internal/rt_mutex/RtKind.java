package dev.lockstep.locks.internal.rt_mutex;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;

/** What an {@link RtLock} stands for. That decides who may overtake, and how a waiter sleeps. */
public enum RtKind {
  /** A sleeping lock. */
  MUTEX,

  /**
   * A spinlock under PREEMPT_RT. Its callers do not expect it to sleep, so they may be in the
   * middle of a wait of their own.
   */
  SPINLOCK {
    /** Letting a running task go first saves a switch. Real-time tasks keep their order. */
    @Override
    boolean overtakes(int priority, int topKey) {
      return priority > topKey || (priority == topKey && priority <= 0);
    }

    @Override
    public void beginBlocking(Task self) {
      Scheduler.saveState(self);
    }

    @Override
    public void endBlocking(Task self) {
      Scheduler.restoreState(self);
    }

    @Override
    public void wake(Task task) {
      Scheduler.wakeLockWaiter(task);
    }
  };

  /** Whether a newcomer may take a lock that has been left to its top waiter. */
  boolean overtakes(int priority, int topKey) {
    return priority > topKey;
  }

  /** Comes before a slow path that may sleep. */
  public void beginBlocking(Task self) {}

  public void endBlocking(Task self) {}

  /** Wakes a task that is in such a slow path. */
  public void wake(Task task) {
    Scheduler.wake(task);
  }
}
