package dev.lockstep.suite.internal.rwsem;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.SharedClient;
import dev.lockstep.suite.internal.SharedMisuse;
import dev.lockstep.suite.internal.SharedNesting;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;

/** The workloads. The tasks have roles, since three that make every call are too many states. */
final class RwsemClients {
  private RwsemClients() {}

  abstract static class Client extends SharedClient<RwSemaphore> {
    Client(Role... roles) {
      super(new RwSemaphore(), roles);
    }

    @Override
    protected final Consumer<RwSemaphore> downgrade() {
      return RwSemaphore::downgrade;
    }
  }

  static final class Nesting extends SharedNesting {
    Nesting() {
      super(RwSemaphore::new);
    }
  }

  static final class AnyCall extends Client {
    AnyCall() {
      super(Role.ANY);
    }
  }

  static final class WriterAndTimed extends Client {
    WriterAndTimed() {
      super(Role.WRITER, Role.TIMED);
    }
  }

  /** Four tasks that call for ever are too many states, so from four on each calls once. */
  private abstract static class Sized extends Client {
    Sized(Role... roles) {
      super(roles);
    }

    @Override
    protected final boolean callsOnce() {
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
  static final class Misusing extends Client {
    private final OptimisticSpinQueue own = new OptimisticSpinQueue();

    Misusing() {
      super(Role.READER, Role.WRITER);
    }

    @Override
    public void run(int task) {
      SharedMisuse.whileIdle(lock);
      if (task == 0 || own.lock()) {
        super.run(task);
      }
    }

    @Override
    protected void endReading() {
      Misuse.expect(IllegalMonitorStateException.class, lock::downgrade);
      SharedMisuse.whileReading(lock);
      super.endReading();
    }

    @Override
    protected void endWriting() {
      SharedMisuse.whileWriting(lock);
      super.endWriting();
    }
  }
}
