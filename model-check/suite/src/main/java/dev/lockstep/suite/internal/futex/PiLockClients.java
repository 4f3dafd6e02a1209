package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Steps;

/** The workloads that lock, unlock and exit. All but the first two play their part once. */
final class PiLockClients {
  private PiLockClients() {}

  /** Tasks make any call for ever. The last may also end, with the lock or without. */
  static final class AnyCall extends PiClient {
    AnyCall() {
      super(1);
    }

    @Override
    void play(int task) {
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

  /** For random runs: any number of tasks on two locks, in any order. */
  static final class Crowd extends PiClient {
    Crowd() {
      super(2);
      for (int task = 0; task < Steps.tasks(); task++) {
        giveBasePriority(task, task % 3);
      }
    }

    @Override
    void play(int task) {
      while (true) {
        next();
        int choice = Steps.choose(12);
        int outer = choice % 2;
        if (choice == 11) {
          setBase((task + 1) % Steps.tasks(), task % 3);
        } else if (call(
            choice < 4 ? Call.TIMED : choice < 6 ? Call.TRY : Call.LOCK, outer, choice % 3 == 0)) {
          if (choice == 10) {
            exit();
            return;
          }
          if (choice % 4 < 2) {
            visit(Call.LOCK, 1 - outer);
          }
          unlock(outer, choice % 3 == 1);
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
    void play(int task) {
      acquireFast(task);
      visit(Call.LOCK, 1 - task);
      unlock(task, true);
    }
  }

  /** t1 takes the lock before the others begin. */
  private abstract static class Owned extends PiClient {
    Owned() {
      super(1);
      direct();
    }

    @Override
    final void play(int task) {
      if (task == 0) {
        acquireFast(A);
        cue();
        owner();
      } else {
        awaitCues(1);
        other(task);
      }
    }

    abstract void owner();

    abstract void other(int task);
  }

  /** t1 unlocks while t2 gives up, and the more urgent t3 comes. */
  static final class Theft extends Owned {
    Theft() {
      giveBasePriority(2, 1);
    }

    @Override
    void owner() {
      afterSleepOf(1);
      cue();
      unlock(A);
    }

    @Override
    void other(int task) {
      if (task > 1) {
        awaitCues(2);
      }
      visit(task == 1 ? Call.TIMED : Steps.choose(2) == 0 ? Call.LOCK : Call.TRY, A);
    }
  }

  /** t1 leaves the lock to t2, who gives up. Then it puts t3 ahead of t2, and t2 ahead again. */
  static final class LastChance extends Owned {
    @Override
    void owner() {
      afterSleepOf(1);
      cue();
      afterSleepOf(2);
      unlock(A);
      setBase(2, 1);
      setBase(1, 2);
    }

    @Override
    void other(int task) {
      if (task > 1) {
        awaitCues(2);
      }
      visit(task == 1 ? Call.TIMED : Call.LOCK, A);
    }
  }

  /** t1 ends with the lock held, while t2 waits and may give up. t3 comes at any time after t2. */
  static class Death extends Owned {
    Death() {
      giveBasePriority(2, 1);
    }

    @Override
    final void owner() {
      afterSleepOf(1);
      cue();
      exit();
    }

    @Override
    final void other(int task) {
      if (task > 1) {
        awaitCues(2);
      }
      visit(task == 1 ? Call.TIMED : Call.LOCK, A);
    }
  }

  /** The same, for a lock that is on no robust list. Those who come too late get an error. */
  static final class UnlistedDeath extends Death {
    @Override
    boolean isRobust() {
      return false;
    }
  }

  /** t2 inherits the lock, and unlocks it while t3 comes. */
  static final class Heir extends Owned {
    @Override
    void owner() {
      exit();
      cue();
    }

    @Override
    void other(int task) {
      awaitCues(2);
      visit(Call.LOCK, A);
    }
  }
}
