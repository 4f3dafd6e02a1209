package dev.lockstep.suite.internal.futex.released;

import dev.lockstep.explorer.Steps;
import dev.lockstep.suite.internal.futex.PiClient;

/** The workloads that lock, unlock and exit. All but the first play their part once. */
final class PiLockClients {
  private PiLockClients() {}

  /** Tasks make any call for ever. The last may also end, with the lock or without. */
  static final class AnyCall extends PiClient {
    AnyCall() {
      super(1);
    }

    @Override
    protected void play(int task) {
      while (true) {
        next();
        int choice = Steps.choose(3);
        if (call(choice == 0 ? Call.LOCK : choice == 1 ? Call.TRY : Call.TIMED, A, choice == 0)) {
          if (task > 0 && Steps.choose(2) == 0) {
            exit();
            return;
          }
          unlock(A, task == 0);
        }
      }
    }
  }

  /** Two tasks take two locks in opposite orders. */
  static final class Crossing extends PiClient {
    Crossing() {
      super(2);
      giveBasePriority(0, 1);
    }

    @Override
    protected void play(int task) {
      acquireFast(task);
      visit(Call.LOCK, 1 - task);
      unlock(task, true);
    }
  }

  /** t1 unlocks while t2 gives up, and the more urgent t3 comes. */
  static final class Theft extends Owned {
    Theft() {
      giveBasePriority(2, 1);
    }

    @Override
    protected void owner() {
      afterSleepOf(1);
      cue();
      unlock(A);
    }

    @Override
    protected void other(int task) {
      if (task > 1) {
        awaitCues(2);
      }
      visit(task == 1 ? Call.TIMED : Steps.choose(2) == 0 ? Call.LOCK : Call.TRY, A);
    }
  }

  /** t1 ends with the lock held, while t2 waits and may give up. t3 comes at any time after t2. */
  static class Death extends Owned {
    Death() {
      giveBasePriority(2, 1);
    }

    @Override
    protected final void owner() {
      afterSleepOf(1);
      cue();
      exit();
    }

    @Override
    protected final void other(int task) {
      if (task > 1) {
        awaitCues(2);
      }
      visit(task == 1 ? Call.TIMED : Call.LOCK, A);
    }
  }

  /** The same, for a lock that is on no robust list. Those who come too late get an error. */
  static final class UnlistedDeath extends Death {
    @Override
    protected boolean isRobust() {
      return false;
    }
  }

  /** t2 inherits the lock, and unlocks it while t3 comes. */
  static final class Heir extends Owned {
    @Override
    protected void owner() {
      exit();
      cue();
    }

    @Override
    protected void other(int task) {
      awaitCues(2);
      visit(Call.LOCK, A);
    }
  }
}
