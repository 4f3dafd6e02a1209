package dev.lockstep.suite.internal.rwsem;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.locks.Lock;

/** The workloads. The tasks have roles, since three that make every call are too many states. */
final class RwsemClients {
  private RwsemClients() {}

  static final class AnyCall extends SharedClient {
    AnyCall() {
      super(Role.ANY);
    }
  }

  static final class WriterAndTimed extends SharedClient {
    WriterAndTimed() {
      super(Role.WRITER, Role.TIMED);
    }
  }

  /** Four tasks that call for ever are too many states, so from four on each calls once. */
  private abstract static class Sized extends SharedClient {
    Sized(Role... roles) {
      super(roles);
    }

    @Override
    final boolean callsOnce() {
      return Steps.tasks() > 3;
    }
  }

  static final class TwoWriters extends Sized {
    TwoWriters() {
      super(Role.WRITER, Role.TIMED_READER, Role.TIMED_WRITER);
    }
  }

  static final class ThreeWriters extends Sized {
    ThreeWriters() {
      super(Role.WRITER, Role.TIMED_WRITER, Role.TIMED_WRITER);
    }
  }

  static final class TwoReaders extends Sized {
    TwoReaders() {
      super(Role.READER, Role.TIMED_WRITER, Role.TIMED_READER);
    }
  }

  static final class CappedDowngrade extends Sized {
    CappedDowngrade() {
      super(Role.DOWNGRADER, Role.READER, Role.READER);
      SchedulerModel.capWakeBatch(1);
    }
  }

  /** A waker, two readers that queue behind it, and a writer that can steal or queue among them. */
  static final class StolenBatch extends Sized {
    StolenBatch() {
      super(Role.WRITER, Role.READER, Role.READER, Role.WRITER);
    }
  }

  static final class Keeping extends Keepers {
    private final RwSemaphore lock = new RwSemaphore();

    @Override
    protected Lock anySide() {
      return Steps.choose(2) == 0 ? lock.readLock() : lock.writeLock();
    }
  }

  /** The calls that have to be refused, reading again, and a caller that holds a spin queue. */
  static final class Misusing extends SharedClient {
    private final OptimisticSpinQueue own = new OptimisticSpinQueue();

    Misusing() {
      super(Role.READER, Role.WRITER);
    }

    @Override
    public void run(int task) {
      Misuse.expect(UnsupportedOperationException.class, lock.readLock()::newCondition);
      Misuse.expect(IllegalMonitorStateException.class, lock.readLock()::unlock);
      Misuse.expect(IllegalMonitorStateException.class, lock.writeLock()::unlock);
      if (task == 0 || own.lock()) {
        super.run(task);
      }
    }

    @Override
    void endReading() {
      Misuse.expect(IllegalMonitorStateException.class, lock.writeLock()::lock);
      Misuse.expect(IllegalMonitorStateException.class, lock::downgrade);
      lock.readLock().lock();
      try {
        if (!lock.readLock().tryLock() || lock.writeLock().tryLock()) {
          throw new AssertionError("a reader can read again, and cannot write");
        }
        lock.readLock().unlock();
      } finally {
        lock.readLock().unlock();
      }
      super.endReading();
    }

    @Override
    void endWriting() {
      Misuse.expect(IllegalMonitorStateException.class, lock.writeLock()::lock);
      Misuse.expect(IllegalMonitorStateException.class, lock.readLock()::lock);
      Misuse.expect(IllegalMonitorStateException.class, lock.readLock()::unlock);
      super.endWriting();
    }
  }
}
