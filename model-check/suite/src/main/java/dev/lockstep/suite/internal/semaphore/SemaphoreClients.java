package dev.lockstep.suite.internal.semaphore;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.CountingSemaphore;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.locks.Lock;

/** The workloads. Each task calls again and again, with the phases of {@code Permits}. */
final class SemaphoreClients {
  private SemaphoreClients() {}

  /** Keeps the callers' account of the permits. */
  abstract static class Accounting implements Workload {
    final CountingSemaphore lock;
    final Lock calls;
    @Unwatched int balance;

    Accounting(int permits) {
      SchedulerModel.setUp();
      lock = new CountingSemaphore(permits);
      calls = new SemaphoreLock(lock);
      balance = permits;
    }

    /** Makes any of the four calls, and returns whether it has got a permit. */
    final boolean down() {
      boolean taken = LockCalls.PERMIT.any(calls);
      balance -= taken ? 1 : 0;
      Steps.enter(Steps.IDLE);
      return taken;
    }

    final void up() {
      Steps.enter("up");
      balance++;
      lock.release();
    }
  }

  /** A task that has a permit gives it back. */
  abstract static class Borrowing extends Accounting {
    Borrowing(int permits) {
      super(permits);
    }

    void use() {}

    @Override
    public void run(int task) {
      while (true) {
        Steps.idle();
        if (down()) {
          use();
          Steps.pause("end of critical section");
          up();
        }
      }
    }
  }

  static final class OnePermit extends Borrowing {
    /** What the permit protects. Its value never matters, but its races do. */
    int data;

    OnePermit() {
      super(1);
    }

    @Override
    void use() {
      data = 0;
    }
  }

  static final class TwoPermits extends Borrowing {
    TwoPermits() {
      super(2);
    }
  }

  /** It starts with no permit. Any task may bring one at any time, and none has to. */
  static final class Signalling extends Accounting {
    static final int MOST = 2;

    Signalling() {
      super(0);
    }

    @Override
    public void run(int task) {
      while (true) {
        Steps.idle();
        if (Steps.choose(2) == 0) {
          down();
        } else {
          Steps.await(balance < MOST);
          up();
        }
      }
    }
  }

  /** One task, at the two ends of the count's range. */
  static final class Misusing implements Workload {
    Misusing() {
      SchedulerModel.setUp();
    }

    @Override
    public void run(int task) {
      Steps.enter("calls");
      Misuse.expect(IllegalArgumentException.class, () -> new CountingSemaphore(-1));
      CountingSemaphore full = new CountingSemaphore(Integer.MAX_VALUE - 1);
      full.release();
      Misuse.expect(IllegalStateException.class, full::release);
      Misuse.require(full.availablePermits() == Integer.MAX_VALUE, "the count is wrong");
      Misuse.require(full.tryAcquire(), "a free permit is refused");
    }
  }

  static final class Keeping extends Keepers {
    private final Lock lock = new SemaphoreLock();

    @Override
    protected Lock anySide() {
      return lock;
    }
  }
}
