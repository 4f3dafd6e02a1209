package dev.lockstep.suite.internal.rwsem_xadd;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.XaddRwSemaphore;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SharedClient;
import dev.lockstep.suite.internal.SharedMisuse;
import dev.lockstep.suite.internal.SharedNesting;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Consumer;

/** The workloads. With three tasks they have roles, since all calls would be too many states. */
final class XaddClients {
  private XaddClients() {}

  abstract static class Client extends SharedClient<XaddRwSemaphore> {
    Client(Role... roles) {
      super(new XaddRwSemaphore(), roles);
    }

    @Override
    protected final Consumer<XaddRwSemaphore> downgrade() {
      return XaddRwSemaphore::downgrade;
    }
  }

  static final class AnyCall extends Client {
    AnyCall() {
      super(Role.ANY);
    }
  }

  /** Each task reads or writes, and may give up. */
  static final class Timed extends Client {
    Timed() {
      super(Role.TIMED);
    }
  }

  static final class Downgrading extends Client {
    Downgrading() {
      super(Role.DOWNGRADER, Role.TIMED, Role.TIMED);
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
      Misuse.expect(IllegalMonitorStateException.class, lock::downgrade);
      if (task == 0 || own.lock()) {
        super.run(task);
      }
    }

    @Override
    protected void endWriting() {
      SharedMisuse.whileWriting(lock);
      super.endWriting();
    }

    @Override
    protected void endReading() {
      SharedMisuse.whileReading(lock);
      super.endReading();
    }
  }

  static final class Nesting extends SharedNesting {
    Nesting() {
      super(XaddRwSemaphore::new);
    }
  }

  static final class Keeping extends Keepers {
    private final ReadWriteLock lock = new XaddRwSemaphore();

    @Override
    protected Lock anySide() {
      return Steps.choose(2) == 0 ? lock.readLock() : lock.writeLock();
    }
  }
}
