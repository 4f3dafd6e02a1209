package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.OptimisticSpinQueue;

/**
 * Stands in for an inner {@link OptimisticSpinQueue}: one holder, and calls that return. Waiting in
 * the queue is being late for the one step of {@link #lock}. It orders no memory.
 */
public final class SpinQueueModel {
  @Unwatched private boolean held;

  public boolean lock() {
    if (SchedulerModel.isCalm()) {
      return false;
    }
    Steps.pause("spin queue");
    if (held || Steps.mayHappen("need_resched")) {
      return false;
    }
    held = true;
    return true;
  }

  public boolean isLocked() {
    return held;
  }

  /** No switch point: releasing early only lets others do sooner what they could do later. */
  public void unlock() {
    if (!held) {
      throw new IllegalMonitorStateException("this thread does not hold the spin queue");
    }
    held = false;
  }
}
