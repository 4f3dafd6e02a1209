package dev.lockstep.suite.internal.rwsem_xadd;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.internal.Handles;
import dev.lockstep.suite.internal.Misuse;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Stands in for an inner {@link OptimisticSpinQueue} that others ask whether it is in use. It
 * counts the tasks in the queue, in memory that can be read stale. It lets all of them spin at
 * once, which allows more than the real one does.
 */
final class SpinnersModel {
  private static final VarHandle PRESENT =
      Handles.field(MethodHandles.lookup(), "present", int.class);

  @SuppressWarnings("UnusedVariable") // Reached through PRESENT.
  private int present;

  public boolean lock() {
    int unused = (int) PRESENT.getAndAddAcquire(this, 1);
    if (Steps.mayHappen("need_resched")) {
      unlock();
      return false;
    }
    return true;
  }

  public void unlock() {
    Misuse.require((int) PRESENT.getAndAddRelease(this, -1) > 0, "nobody holds the spin queue");
  }

  public boolean isLocked() {
    return (int) PRESENT.getOpaque(this) > 0;
  }
}
