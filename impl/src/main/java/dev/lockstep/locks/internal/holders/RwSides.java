package dev.lockstep.locks.internal.holders;

import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.scheduler.WaitingLock;
import java.util.concurrent.locks.Lock;

/**
 * The two {@link Lock}s of an {@link RwCore}. They refuse misuse, and let a reader read again. Both
 * need only the task's own {@link Holds}, so readers share no more than the core has them share.
 */
public final class RwSides {
  public final Lock read = new ReadSide();
  public final Lock write = new WriteSide();

  private final RwCore core;
  private final long key = Holds.newKey();

  public RwSides(RwCore core) {
    this.core = core;
  }

  /** For a downgrade: records that the writer is a reader from now on. */
  public void turnWriterIntoReader() {
    Holds.endWriting(key).add(key);
  }

  private static boolean record(boolean taken, Holds holds, long hold) {
    if (taken) {
      holds.add(hold);
    }
    return taken;
  }

  private final class ReadSide extends WaitingLock {
    @Override
    protected boolean acquire(WaitMode mode, long deadline) {
      Holds holds = Holds.currentWithRoom();
      boolean again = holds.hasEither(key);
      if (again && holds.has(-key)) {
        throw new IllegalMonitorStateException("this thread holds the write lock");
      }
      return record(again || core.read(holds.task, mode, deadline), holds, key);
    }

    @Override
    public boolean tryLock() {
      Holds holds = Holds.currentWithRoom();
      return record(holds.has(key) || core.tryRead(), holds, key);
    }

    @Override
    public void unlock() {
      if (Holds.endReading(key)) {
        core.endRead();
      }
    }
  }

  private final class WriteSide extends WaitingLock {
    @Override
    protected boolean acquire(WaitMode mode, long deadline) {
      Holds holds = Holds.currentWithRoom();
      if (holds.hasEither(key)) {
        throw new IllegalMonitorStateException("this thread already holds the lock");
      }
      return record(core.write(holds.task, mode, deadline), holds, -key);
    }

    @Override
    public boolean tryLock() {
      Holds holds = Holds.currentWithRoom();
      return !holds.hasEither(key) && record(core.tryWrite(holds.task), holds, -key);
    }

    @Override
    public void unlock() {
      Holds.endWriting(key);
      core.endWrite();
    }
  }
}
