package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Steps;

/** The workloads of random runs. They are too large to explore. */
final class Crowds {
  private Crowds() {}

  /** Any number of tasks on two locks, in any order. */
  static final class Pi extends PiClient {
    Pi() {
      super(2);
      for (int task = 0; task < Steps.tasks(); task++) {
        giveBasePriority(task, task % 3);
      }
    }

    @Override
    protected void play(int task) {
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

  /** Any number of tasks make any calls. A wait has a limit, and may be left asleep. */
  static final class Plain extends WaitClient {
    Plain() {
      super(2);
      for (int task = 0; task < Steps.tasks(); task++) {
        giveBasePriority(task, task % 2);
      }
    }

    @Override
    public void run(int task) {
      while (true) {
        Steps.idle();
        int choice = Steps.choose(12);
        int futex = 1 + choice % 2;
        switch (choice / 2) {
          case 0, 1 -> await(futex, 0, 1 + task % 3, true);
          case 2 -> wake(futex, task % 3, 1 + task % 3);
          case 3 -> cmpRequeue(futex, 0, 3 - futex, task % 2, MANY);
          case 4 -> wakeOp(futex, 1, 3 - futex, MANY, task % 2);
          default -> store(futex, task % 2);
        }
      }
    }
  }
}
