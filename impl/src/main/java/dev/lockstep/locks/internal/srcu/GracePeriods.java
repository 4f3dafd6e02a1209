package dev.lockstep.locks.internal.srcu;

import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Processors;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Read sections, and the wait for all that have begun.
 *
 * <pre>
 *   readers use index 0       |  readers use index 1
 *   --------------------------+------------------------------
 *       await index 1       flip       await index 0      end
 * </pre>
 *
 * A grace period sees the readers of each index come to none, so it is long enough whichever index
 * a reader has taken. The flip is there so that it ends: new readers avoid the index that is
 * awaited.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the lock throws.
public final class GracePeriods {
  private static final VarHandle INDEX = Handles.field(MethodHandles.lookup(), "index", int.class);

  /** By index, and then by CPU. */
  private final ReaderCounts[][] counts = new ReaderCounts[2][Processors.count()];

  /** Held for the whole of a grace period. */
  private final Mutex lock = new Mutex();

  /** That of new readers. It changes under {@link #lock}, and orders nothing. */
  private int index;

  public GracePeriods() {
    for (ReaderCounts[] ofIndex : counts) {
      for (int cpu = 0; cpu < ofIndex.length; cpu++) {
        ofIndex[cpu] = new ReaderCounts();
      }
    }
  }

  /** Returns the index to unlock. */
  public int readLock() {
    int taken = (int) INDEX.getOpaque(this);
    counts[taken][Processors.current()].countLock();
    return taken;
  }

  public void readUnlock(int taken) {
    counts[taken][Processors.current()].countUnlock();
  }

  public void synchronize() {
    lock.lock();
    int old = index;
    // A reader that read the index before the last flip may have counted itself only after it.
    awaitReaders(1 - old);
    INDEX.setOpaque(this, 1 - old);
    awaitReaders(old);
    lock.unlock();
  }

  private void awaitReaders(int awaited) {
    int spins = 0;
    while (hasReaders(counts[awaited])) {
      spins = Scheduler.nap(spins);
    }
  }

  /** Unlocks come first: a section that is counted as ended is then also counted as begun. */
  private static boolean hasReaders(ReaderCounts[] cpus) {
    long balance = 0;
    for (ReaderCounts cpu : cpus) {
      balance -= cpu.readUnlocks();
    }
    for (ReaderCounts cpu : cpus) {
      balance += cpu.readLocks();
    }
    return balance != 0;
  }
}
