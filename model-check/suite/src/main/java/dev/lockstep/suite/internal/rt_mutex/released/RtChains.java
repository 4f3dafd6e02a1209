package dev.lockstep.suite.internal.rt_mutex.released;

import dev.lockstep.explorer.Steps;
import dev.lockstep.suite.internal.SchedulerModel;

/**
 * Directed workloads, most of four tasks. Each builds a chain in a fixed order, and leaves the rest
 * to the search. Each task runs its part once.
 */
final class RtChains {
  private RtChains() {}

  /** t1 and t2 take two locks in opposite orders, once the more urgent t3 sleeps on one of them. */
  static final class Cycle extends Directed {
    Cycle() {
      super(2, 0);
      giveBasePriority(2, 1);
    }

    @Override
    public void run(int task) {
      if (task == 0) {
        takeAndCue(A);
        cueWhenAsleep(2);
        visit(Call.LOCK, B);
        unlock(A);
      } else if (task == 1) {
        link(B, 3, Call.LOCK, A);
      } else {
        awaitCues(2);
        visit(Call.LOCK, A);
      }
    }
  }

  /**
   * t1 and t2 race to close a cycle. Meanwhile the more urgent t3, which is on no cycle, asks for
   * either of their two locks, or for a third that t1 holds.
   */
  static final class Bystander extends Directed {
    Bystander() {
      super(3, 0);
      giveBasePriority(2, 1);
    }

    @Override
    public void run(int task) {
      if (task == 0) {
        acquire(Call.LOCK, C);
        link(A, 2, Call.LOCK, B);
        unlock(C);
      } else if (task == 1) {
        link(B, 2, Call.LOCK, A);
      } else {
        awaitCues(2);
        visit(Call.LOCK, Steps.choose(3));
      }
    }
  }

  /**
   * Each task holds a lock of its own, and asks for the next task's. The last two race to close the
   * ring.
   */
  static final class Ring extends Directed {
    Ring() {
      super(Steps.tasks(), 0);
      giveBasePriority(Steps.tasks() - 1, 1);
    }

    @Override
    public void run(int task) {
      int tasks = Steps.tasks();
      if (task < tasks - 1) {
        link(task, tasks + Math.min(task, tasks - 2), Call.LOCK, task + 1);
        return;
      }
      takeAndCue(task);
      for (int early = 0; early < tasks - 2; early++) {
        cueWhenAsleep(early);
      }
      visit(Call.LOCK, A);
      unlock(task);
    }
  }

  /** t4 waits for t3, t3 for t2, and t2 for t1. The last to come is urgent, and may give up. */
  static class Lengthy extends Directed {
    Lengthy() {
      super(4, 0);
      giveBasePriority(3, 1);
    }

    @Override
    public void run(int task) {
      switch (task) {
        case 0 -> {
          takeAndCue(A);
          cueWhenAsleep(1);
          cueWhenAsleep(2);
          unlock(A);
        }
        case 1 -> link(B, 3, Call.LOCK, A);
        case 2 -> link(C, 4, Call.LOCK, B);
        default -> {
          awaitCues(5);
          visit(Call.TIMED, C);
        }
      }
    }
  }

  /** The same chain, which is now longer than the limit. */
  static final class TooLong extends Lengthy {
    TooLong() {
      SchedulerModel.limitLockDepth(1);
    }
  }

  /**
   * t3 closes a ring with t1 and t2, while t4 raises t1's priority. The two walks can overtake each
   * other.
   */
  static final class BoostedRing extends Directed {
    BoostedRing() {
      super(3, 0);
    }

    @Override
    public void run(int task) {
      if (task < 3) {
        link(task, 3 + task, Call.LOCK, (task + 1) % 3);
        return;
      }
      awaitCues(3);
      cueWhenAsleep(0);
      cueWhenAsleep(1);
      next();
      setBase(0, 1);
    }
  }

  /**
   * t2 holds two locks and waits for t1. t3 and the more urgent t4 wait for t2, on one lock or on
   * both. Then t1 lowers either of them.
   */
  static final class Forked extends Directed {
    Forked() {
      super(3, 0b111);
      giveBasePriority(2, 1);
      giveBasePriority(3, 2);
    }

    @Override
    public void run(int task) {
      switch (task) {
        case 0 -> {
          takeAndCue(A);
          cueWhenAsleep(1);
          cueWhenAsleep(3);
          cueWhenAsleep(2);
          next();
          setBase(2 + Steps.choose(2), 0);
          unlock(A);
        }
        case 1 -> {
          acquire(Call.LOCK, B);
          link(C, 2, Call.LOCK, A);
          unlock(B);
        }
        case 2 -> {
          awaitCues(4);
          visit(Call.LOCK, B + Steps.choose(2));
        }
        default -> {
          awaitCues(3);
          visit(Call.LOCK, C);
        }
      }
    }
  }

  /**
   * t3 sets out from B along t2, whom t4 waits for too. Meanwhile t2 gives up, releases B, and
   * waits for the same lock again.
   */
  static final class Released extends Directed {
    Released() {
      super(3, 0);
    }

    @Override
    public void run(int task) {
      switch (task) {
        case 0 -> {
          takeAndCue(A);
          awaitCues(4);
          unlock(A);
        }
        case 1 -> {
          acquire(Call.LOCK, C);
          takeAndCue(B);
          cueWhenAsleep(3);
          cue();
          visit(Call.TIMED, A);
          unlock(B);
          visit(Call.LOCK, A);
          unlock(C);
        }
        case 2 -> {
          awaitCues(4);
          visit(Call.LOCK, B);
        }
        default -> {
          awaitCues(2);
          visit(Call.LOCK, C);
        }
      }
    }
  }
}
