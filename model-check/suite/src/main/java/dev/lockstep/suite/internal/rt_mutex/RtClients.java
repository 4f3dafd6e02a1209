package dev.lockstep.suite.internal.rt_mutex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.ThreadPriority;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;

/** The workloads that are about something other than the order of calls. */
final class RtClients {
  private RtClients() {}

  /** For random runs: any number of tasks with three priorities, on four locks in any order. */
  static final class Crowd extends RtClient {
    Crowd() {
      super(4, 0);
    }

    @Override
    public void run(int task) {
      while (true) {
        next();
        int choice = Steps.choose(12);
        int outer = (task + choice) % 4;
        if (choice >= 9) {
          setBase((task + choice) % Steps.tasks(), (task + choice) % 3);
        } else if (call(choice % 3 == 0 ? Call.TIMED : choice == 1 ? Call.TRY : Call.LOCK, outer)) {
          visit(choice % 2 == 0 ? Call.TIMED : Call.LOCK, (outer + 1 + choice / 3) % 4);
          unlock(outer);
        }
      }
    }
  }

  /** Adds the calls that have to be refused, and those that only look. */
  static class Misusing extends RtClient {
    @Unwatched private int heard;

    Misusing() {
      this(0);
    }

    Misusing(int minimal) {
      super(2, minimal);
      giveBasePriority(Steps.tasks() - 1, 1);
    }

    @Override
    public void run(int task) {
      if (task > 0) {
        visit(Call.TIMED, A);
        return;
      }
      Lock lock = (Lock) locks[A];
      ThreadPriority priority = ThreadPriority.current();
      heard = priority.base();
      priority.listen(effective -> heard = effective);
      Misuse.expect(UnsupportedOperationException.class, lock::newCondition);
      Misuse.expect(IllegalMonitorStateException.class, lock::unlock);
      acquire(Call.LOCK, A);
      Misuse.require(!acquire(Call.ANY, A), "a task took a lock that it holds");
      Misuse.require(priority.effective() == heard, "the listener has missed a change");
      next();
      Steps.enter("other");
      priority.setBase(2);
      finish(false);
      Misuse.require(
          priority.base() == 2 && priority.effective() == 2 && heard == 2,
          "a new priority has no effect");
      unlock(A);
    }
  }

  /** The same calls, on the other kind of lock. */
  static final class MinimalMisusing extends Misusing {
    MinimalMisusing() {
      super(0b11);
    }
  }

  /** For the scenarios of how a waiter waits. */
  static final class Keeping extends Keepers {
    private final RtMutex lock = new RtMutex();

    @Override
    protected Lock anySide() {
      return lock;
    }
  }

  /** The lock lies in an object that its last user frees, right after unlocking. */
  static final class Discarding extends RtClient {
    private final AtomicInteger users = new AtomicInteger(Steps.tasks());

    Discarding() {
      super(2, 0);
      unwrap();
    }

    @Override
    public void run(int task) {
      while (!acquire(Call.TIMED, A)) {
        // It gave up, and may leave a mark behind.
      }
      boolean last = users.decrementAndGet() == 0;
      unlock(A);
      if (last) {
        Steps.discard(inner(A).waitLock);
        Steps.discard(inner(A));
      }
    }
  }
}
