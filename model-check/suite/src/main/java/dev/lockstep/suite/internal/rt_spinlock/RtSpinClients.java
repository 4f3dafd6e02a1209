package dev.lockstep.suite.internal.rt_spinlock;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.DeadlockException;
import dev.lockstep.locks.RtRwLock;
import dev.lockstep.locks.RtSpinLock;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.ExclusiveClient;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.SharedClient;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.Arrays;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The workloads. Each task calls again and again. */
final class RtSpinClients {
  private RtSpinClients() {}

  /** Each task makes any of the four calls. None is real-time. */
  static class AnyCall extends ExclusiveClient {
    /** What the state of each task's ordinary wait ought to be. */
    static final class Wait {
      @Unwatched boolean begun;
      @Unwatched boolean woken;
    }

    final RtSpinLock lock = new RtSpinLock();
    final Wait[] waits = new Wait[Steps.tasks()];

    AnyCall() {
      SchedulerModel.give(PiTask::of);
      Arrays.setAll(waits, task -> new Wait());
    }

    static void prioritise(int task, int priority) {
      PiTask.of(SchedulerModel.task(task + 1)).setBase(priority);
    }

    @Override
    protected boolean acquire() {
      return LockCalls.EXCLUSIVE.any(lock);
    }

    @Override
    protected void release() {
      lock.unlock();
    }
  }

  /** The last task alone is real-time. */
  static final class OneUrgent extends AnyCall {
    OneUrgent() {
      prioritise(Steps.tasks() - 1, 1);
    }
  }

  static final class AllRealTime extends AnyCall {
    AllRealTime() {
      for (int task = 0; task < Steps.tasks(); task++) {
        prioritise(task, 1);
      }
    }
  }

  /** Between its calls, a task may also begin or end an ordinary wait, or wake another's. */
  static final class AmidWaits extends AnyCall {
    AmidWaits() {
      SchedulerModel.letWaitsNest();
    }

    @Override
    protected boolean acquire() {
      if (Steps.choose(2) == 0) {
        return super.acquire();
      }
      int task = Steps.choose(Steps.tasks());
      Task record = SchedulerModel.task(task + 1);
      Wait wait = waits[task];
      if (task != Steps.task()) {
        wake(task);
      } else if (wait.begun) {
        Scheduler.endWait(record);
        wait.begun = false;
        wait.woken = false;
      } else {
        Scheduler.beginWait(record, this);
        wait.begun = true;
      }
      return false;
    }

    @Override
    protected void endCriticalSection() {
      int task = Steps.choose(Steps.tasks());
      if (task != Steps.task()) {
        wake(task);
      }
      super.endCriticalSection();
    }

    private void wake(int task) {
      Scheduler.wake(SchedulerModel.task(task + 1));
      waits[task].woken = waits[task].begun;
    }
  }

  static final class Misusing extends AnyCall {
    @Override
    protected boolean acquire() {
      Misuse.expect(UnsupportedOperationException.class, lock::newCondition);
      Misuse.expect(IllegalMonitorStateException.class, lock::unlock);
      return super.acquire();
    }

    @Override
    protected void endCriticalSection() {
      Misuse.expect(DeadlockException.class, lock::lock);
      super.endCriticalSection();
    }
  }

  /** Each task makes any of the read-write lock's eight calls. */
  static class ReadWrite extends SharedClient<RtRwLock> {
    ReadWrite() {
      super(new RtRwLock(), Role.ANY);
      SchedulerModel.give(PiTask::of);
    }
  }

  /** On a machine: a task takes any of the locks in any way, and stays put for just that long. */
  static final class Pinned implements Workload {
    private final RtRwLock shared = new RtRwLock();
    private final Lock[] sides = {new RtSpinLock(), shared.readLock(), shared.writeLock()};

    Pinned() {
      SchedulerModel.setUp();
      SchedulerModel.give(Holds::ofTask);
    }

    @Override
    public void run(int task) {
      while (true) {
        Steps.idle();
        Lock side = sides[Steps.choose(sides.length)];
        if (LockCalls.EXCLUSIVE.any(side)) {
          int cpu = Cpus.current();
          Cpus.nap();
          Misuse.require(Cpus.current() == cpu, "a holder has migrated");
          side.unlock();
        }
        Misuse.require(!Cpus.isPinned(), "a task that holds nothing cannot migrate");
      }
    }
  }

  /** On the real scheduler: the first task locks between a test and its sleep, in either way. */
  static final class Parking implements Workload {
    private final RtSpinLock lock = new RtSpinLock();
    private volatile @Nullable Task sleeper;
    private volatile boolean ready;

    /** Whether the sleep is the library's, and not the JDK's. */
    @Unwatched private boolean inLibrary;

    @Override
    @SuppressWarnings("LockNotBeforeTry") // Nothing in between throws.
    public void run(int task) {
      if (task == 0) {
        await();
        return;
      }
      lock.lock();
      ready = true;
      Task other = sleeper;
      if (other != null && inLibrary) {
        Scheduler.wake(other);
      } else if (other != null) {
        LockSupport.unpark(other.thread);
      }
      lock.unlock();
    }

    @SuppressWarnings("LockNotBeforeTry") // Nothing in between throws.
    private void await() {
      inLibrary = Steps.choose(2) == 0;
      Task self = Scheduler.current();
      sleeper = self;
      while (!ready) {
        lock.lock();
        lock.unlock();
        if (inLibrary) {
          Scheduler.sleep(self, WaitMode.UNINTERRUPTIBLE, 0);
        } else {
          LockSupport.park();
        }
      }
    }
  }

  static final class Keeping extends Keepers {
    private final Lock lock = new RtSpinLock();

    @Override
    protected Lock anySide() {
      return lock;
    }
  }
}
