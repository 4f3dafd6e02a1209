package dev.lockstep.suite.internal.rt_rwsem;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.RtRwSemaphore;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.SharedClient;
import dev.lockstep.suite.internal.SharedMisuse;
import dev.lockstep.suite.internal.SharedNesting;
import dev.lockstep.suite.internal.machine.Machines;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Consumer;

/** The workloads, with the phases of {@code SharedLock}. */
final class RtRwsemClients {
  private RtRwsemClients() {}

  /** Each task makes any of the eight calls, and may downgrade. */
  static class AnyCall extends SharedClient<RtRwSemaphore> {
    AnyCall() {
      this(Role.ANY);
    }

    AnyCall(Role... roles) {
      super(new RtRwSemaphore(), roles);
      SchedulerModel.give(PiTask::of);
    }

    @Override
    protected final Consumer<RtRwSemaphore> downgrade() {
      return RtRwSemaphore::downgrade;
    }
  }

  static final class Misusing extends AnyCall {
    @Override
    public void run(int task) {
      SharedMisuse.whileIdle(lock);
      Misuse.expect(IllegalMonitorStateException.class, lock::downgrade);
      super.run(task);
    }

    @Override
    protected void endReading() {
      SharedMisuse.whileReading(lock);
      super.endReading();
    }

    @Override
    protected void endWriting() {
      SharedMisuse.whileWriting(lock);
      super.endWriting();
    }
  }

  /** For three tasks on a machine: the most urgent waits for the least, and the other works. */
  abstract static class Ranked extends AnyCall {
    @Unwatched boolean works;

    Ranked(Role least, Role most) {
      super(least, least, most);
    }

    @Override
    public final void run(int task) {
      if (task != 1) {
        super.run(task);
        return;
      }
      while (true) {
        Steps.idle();
        works = true;
        Machines.work();
        works = false;
      }
    }
  }

  static final class BehindWriter extends Ranked {
    BehindWriter() {
      super(Role.WRITER, Role.ANY);
    }
  }

  static final class BehindReader extends Ranked {
    BehindReader() {
      super(Role.READER, Role.WRITER);
    }
  }

  static final class Nesting extends SharedNesting {
    Nesting() {
      super(RtRwSemaphore::new);
      SchedulerModel.give(PiTask::of);
    }
  }

  static final class Keeping extends Keepers {
    private final ReadWriteLock lock = new RtRwSemaphore();

    @Override
    protected Lock anySide() {
      return Steps.choose(2) == 0 ? lock.readLock() : lock.writeLock();
    }
  }
}
