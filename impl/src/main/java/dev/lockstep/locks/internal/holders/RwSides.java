package dev.lockstep.locks.internal.holders;

import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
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
    writersHolds().set(key, 1);
  }

  private Holds writersHolds() {
    Holds holds = Holds.ofTask(Scheduler.current());
    if (holds.of(key) != Holds.WRITING) {
      throw new IllegalMonitorStateException("this thread does not hold the write lock");
    }
    return holds;
  }

  private boolean record(boolean taken, Holds holds, int count) {
    if (taken) {
      holds.add(key, count);
    }
    return taken;
  }

  private final class ReadSide extends WaitingLock {
    @Override
    protected boolean acquire(WaitMode mode, long deadline) {
      Task self = Scheduler.current();
      Holds holds = Holds.ofTask(self);
      if (holds.of(key) == Holds.WRITING) {
        throw new IllegalMonitorStateException("this thread holds the write lock");
      }
      return readAgain(holds) || record(core.read(self, mode, deadline), holds, 1);
    }

    @Override
    public boolean tryLock() {
      Holds holds = Holds.ofTask(Scheduler.current());
      return readAgain(holds) || record(core.tryRead(), holds, 1);
    }

    private boolean readAgain(Holds holds) {
      int held = holds.of(key);
      if (held > 0) {
        holds.set(key, Math.incrementExact(held));
      }
      return held > 0;
    }

    @Override
    public void unlock() {
      Holds holds = Holds.ofTask(Scheduler.current());
      int held = holds.of(key);
      if (held <= 0) {
        throw new IllegalMonitorStateException("this thread does not hold the read lock");
      }
      if (held > 1) {
        holds.set(key, held - 1);
        return;
      }
      holds.remove(key);
      core.endRead();
    }
  }

  private final class WriteSide extends WaitingLock {
    @Override
    protected boolean acquire(WaitMode mode, long deadline) {
      Task self = Scheduler.current();
      Holds holds = Holds.ofTask(self);
      if (holds.of(key) != 0) {
        throw new IllegalMonitorStateException("this thread already holds the lock");
      }
      return record(core.write(self, mode, deadline), holds, Holds.WRITING);
    }

    @Override
    public boolean tryLock() {
      Task self = Scheduler.current();
      Holds holds = Holds.ofTask(self);
      return holds.of(key) == 0 && record(core.tryWrite(self), holds, Holds.WRITING);
    }

    @Override
    public void unlock() {
      writersHolds().remove(key);
      core.endWrite();
    }
  }
}
