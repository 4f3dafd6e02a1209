package dev.lockstep.locks.internal.srcu;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Padded;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * How many read sections of one index have begun on one CPU, and how many have ended there. A
 * section may end on another CPU, so only the sums mean anything.
 *
 * <p>A scan reads the locks by adding zero. It then either sees a reader's increment, or comes
 * before it and shows that reader all that was written before the scan. So a reader needs no fence.
 */
final class ReaderCounts extends Padded {
  private static final VarHandle LOCKS = Handles.field(MethodHandles.lookup(), "locks", long.class);
  private static final VarHandle UNLOCKS =
      Handles.field(MethodHandles.lookup(), "unlocks", long.class);

  @SuppressWarnings("UnusedVariable") // Reached through LOCKS.
  private long locks;

  @SuppressWarnings("UnusedVariable") // Reached through UNLOCKS.
  private long unlocks;

  void countLock() {
    // Acquire: pairs with readLocks.
    long unused = (long) LOCKS.getAndAdd(this, Increment.unit());
  }

  void countUnlock() {
    // Release: pairs with readUnlocks.
    long unused = (long) UNLOCKS.getAndAdd(this, Increment.unit());
  }

  long readLocks() {
    // Release: pairs with countLock.
    return (long) LOCKS.getAndAddRelease(this, 0L);
  }

  long readUnlocks() {
    // Acquire: pairs with countUnlock.
    return (long) UNLOCKS.getAcquire(this);
  }
}
