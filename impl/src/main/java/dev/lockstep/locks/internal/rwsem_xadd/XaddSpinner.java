package dev.lockstep.locks.internal.rwsem_xadd;

import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.internal.osq.OsqNode;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;

/** The optimistic spin of a writer that has not queued. */
public final class XaddSpinner {
  private final XaddCount count;
  private final OptimisticSpinQueue spinners = new OptimisticSpinQueue();

  public XaddSpinner(XaddCount count) {
    this.count = count;
  }

  /** Whether a writer spins, or is about to. It will look at the count again before it sleeps. */
  boolean isSpinning() {
    return spinners.isLocked();
  }

  /**
   * Returns whether it has got the write lock. A thread that holds a spin queue of its own has no
   * node left for ours.
   */
  public boolean spin(Task self) {
    Scheduler.startBackingOff(self);
    if (OsqNode.of(self).held != null || !isWorthSpinning(self)) {
      return false;
    }
    Preemption.disable();
    boolean taken = spinners.lock() && spinAsHead(self);
    Preemption.enable();
    return taken;
  }

  private boolean spinAsHead(Task self) {
    boolean taken = steal();
    while (!taken && isWorthSpinning(self)) {
      taken = steal();
    }
    spinners.unlock();
    return taken;
  }

  /** Nobody knows whether readers are running, so there is no spinning on them. */
  private boolean isWorthSpinning(Task self) {
    long owner = count.owner();
    return owner != XaddCount.READERS && Scheduler.keepSpinning(self, owner);
  }

  /** Takes the lock if nobody is active, however long the waiters have waited. */
  private boolean steal() {
    long seen = count.peek();
    while (XaddCount.active(seen) == 0) {
      long found = count.replace(seen, seen + XaddCount.WRITER);
      if (found == seen) {
        return true;
      }
      seen = found;
    }
    return false;
  }
}
