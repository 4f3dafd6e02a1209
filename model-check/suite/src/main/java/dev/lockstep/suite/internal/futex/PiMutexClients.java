package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.DeadlockException;
import dev.lockstep.locks.PiMutex;
import dev.lockstep.locks.internal.futex.FutexExit;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;

/** The workloads of {@link PiMutex}. A wait on its condition counts as an unlock and a lock. */
final class PiMutexClients {
  private PiMutexClients() {}

  private abstract static class Client extends NestedClient {
    final PiMutex[] mutexes = new PiMutex[2];
    final Condition condition;

    Client() {
      super(2);
      SchedulerModel.setFutexBuckets(2);
      Arrays.setAll(mutexes, unused -> new PiMutex());
      condition = mutexes[A].newCondition();
      direct();
    }

    /** Makes any call if {@code any}, and otherwise {@code lock}. */
    final boolean acquire(int lock, boolean any) {
      next();
      aim(lock);
      try {
        return finish(
            any ? LockCalls.EXCLUSIVE.any(mutexes[lock]) : LockCalls.EXCLUSIVE.lock(mutexes[lock]));
      } catch (DeadlockException e) {
        return finishRefused();
      }
    }

    final void unlock(int lock) {
      next();
      enterUnlock(lock);
      mutexes[lock].unlock();
      finish(false);
    }

    /** Returns false if the wait gave up. The way is 0 for no limit, and up to 3. */
    @SuppressWarnings("WaitNotInLoop") // The callers loop.
    final boolean await(int way) {
      next();
      enterUnlock(A);
      next();
      finish(false);
      next();
      aim(A);
      Steps.enter("lock");
      Steps.pause("the wait begins");
      boolean signalled = true;
      try {
        switch (way) {
          case 0 -> condition.awaitUninterruptibly();
          case 1 -> condition.await();
          case 2 -> signalled = condition.await(1, TimeUnit.SECONDS);
          default -> condition.awaitNanos(1);
        }
        SchedulerModel.endCall(!signalled);
      } catch (InterruptedException e) {
        SchedulerModel.endInterruptedCall();
        signalled = false;
      }
      finish(true);
      return signalled;
    }

    final void exit() {
      next();
      enterExit();
      FutexExit.exit(SchedulerModel.current());
      Steps.enter("dead");
    }

    final void signal(boolean all) {
      next();
      Steps.enter("other");
      SchedulerModel.limitWakes(0);
      if (all) {
        condition.signalAll();
      } else {
        condition.signal();
      }
      SchedulerModel.limitWakes(SchedulerModel.NO_CAP);
      finish(false);
    }
  }

  /**
   * t1 makes a token and signals once. Each waiter that is signalled passes the signal on, and one
   * that gives up does not: if it had used the signal up, the others would sleep for ever.
   */
  static final class Relay extends Client {
    private boolean token;

    Relay() {
      giveBasePriority(Steps.tasks() - 1, 1);
    }

    @Override
    public void run(int task) {
      boolean last = task == Steps.tasks() - 1;
      // The waiters take the lock first, in their order. The last may still be on its way to sleep.
      awaitCues(task == 0 ? 3 : task - 1);
      if (last) {
        cueWhenAsleep(1);
      }
      acquire(A, false);
      cue();
      token |= task == 0;
      boolean signalled = true;
      while (!token && signalled) {
        signalled = await(last ? 2 : 0);
      }
      if (signalled) {
        signal(false);
      }
      unlock(A);
    }
  }

  /**
   * t2 and t3 wait with no time limit, and t1 signals once and later for all. No other wait may
   * end, but one that was interrupted before it began, and that one has to throw.
   */
  static final class Counting implements Workload {
    private final PiMutex mutex;
    private final Condition condition;
    @Unwatched private int arrived;
    @Unwatched private int returned;
    @Unwatched private int mayReturn;

    Counting() {
      FutexSetUp.withBuckets(2);
      mutex = new PiMutex();
      condition = mutex.newCondition();
    }

    @Override
    @SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // Each return is accounted for.
    public void run(int task) {
      Steps.enter("calls");
      if (task == 0) {
        signal(1, () -> arrived == 2);
        signal(2, () -> returned > 0);
        return;
      }
      Steps.pause("its turn");
      Steps.await(arrived == task - 1);
      mutex.lock();
      boolean interrupted = task == 2 && Steps.choose(2) == 0;
      if (interrupted) {
        SchedulerModel.sendSignal(task);
      }
      arrived++;
      try {
        condition.await();
        Misuse.require(!interrupted, "a wait that was interrupted before it began does not throw");
        Misuse.require(++returned <= mayReturn, "a wait ends with no signal of its own");
      } catch (InterruptedException e) {
        SchedulerModel.endInterruptedCall();
      }
      mutex.unlock();
    }

    @SuppressWarnings("LockNotBeforeTry") // Nothing throws.
    private void signal(int served, BooleanSupplier moment) {
      Steps.pause("next signal");
      Steps.await(moment.getAsBoolean());
      mutex.lock();
      // A waiter that is not yet queued sees that it has missed a signal, and returns too.
      mayReturn = SchedulerModel.isWaiting(1) && SchedulerModel.isWaiting(2) ? served : 2;
      if (served == 1) {
        condition.signal();
      } else {
        condition.signalAll();
      }
      mutex.unlock();
    }
  }

  /** t2 makes any call, and may wait in any way. t1 broadcasts, and may end with the lock held. */
  static final class Fragile extends Client {
    private boolean open;
    private boolean abandoned;

    @Override
    public void run(int task) {
      if (task == 0) {
        acquire(A, false);
        open = true;
        signal(true);
        abandoned = Steps.choose(2) == 0;
        if (abandoned) {
          exit();
        } else {
          unlock(A);
        }
      } else if (acquire(A, true)) {
        if (!open) {
          await(1 + 2 * Steps.choose(2));
        }
        Misuse.require(mutexes[A].ownerDied() == abandoned, "ownerDied is wrong");
        unlock(A);
      }
    }
  }

  /** t1 has ended with the lock held. The others race for it, and t2 makes any call. */
  static final class Inheriting extends Client {
    private int heirs;

    @Override
    public void run(int task) {
      if (task == 0) {
        acquire(A, false);
        exit();
        cue();
        return;
      }
      awaitCues(1);
      if (acquire(A, task == 1)) {
        Misuse.require(mutexes[A].ownerDied() == (heirs++ == 0), "ownerDied is wrong");
        unlock(A);
      }
    }
  }

  /**
   * Two tasks take two locks in opposite orders. The first also makes the calls that are refused.
   */
  static final class Misusing extends Client {
    @Override
    public void run(int task) {
      if (task == 0) {
        Misuse.expect(IllegalMonitorStateException.class, mutexes[A]::unlock);
        Misuse.expect(IllegalMonitorStateException.class, mutexes[A]::ownerDied);
        Misuse.expect(IllegalMonitorStateException.class, condition::signal);
        Misuse.expect(IllegalMonitorStateException.class, condition::awaitUninterruptibly);
        acquire(A, false);
        Misuse.require(!acquire(A, false), "a task took a lock that it holds");
        cue();
      } else {
        awaitCues(1);
        acquire(B, false);
      }
      boolean both = acquire(1 - task, false);
      unlock(task);
      if (both) {
        unlock(1 - task);
      }
    }
  }

  /** For the scenarios of how a waiter waits. */
  static final class Keeping extends Keepers {
    private final PiMutex lock = new PiMutex();

    @Override
    protected Lock anySide() {
      return lock;
    }
  }
}
