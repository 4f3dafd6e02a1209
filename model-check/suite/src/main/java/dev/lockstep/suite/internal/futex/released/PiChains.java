package dev.lockstep.suite.internal.futex.released;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.futex.PiClient;

/** The PI futex's workloads with chains of locks, or with no order between the tasks' calls. */
final class PiChains {
  private PiChains() {}

  /** One lock, and nothing directed. t1 may end with it, t2 may give up, and t3 waits. */
  static final class Contention extends PiClient {
    Contention() {
      super(1);
      giveBasePriority(2, 1);
    }

    @Override
    protected void play(int task) {
      if (task > 0) {
        visit(task == 1 ? Call.TIMED : Call.LOCK, A);
      } else if (acquireFast(A) && Steps.choose(2) == 0) {
        exit();
      } else {
        unlock(A, true);
      }
    }
  }

  /** t3 waits for t2 and may give up, while t2 waits for t1, which changes t3's priority. */
  static class Chain extends PiClient {
    Chain() {
      super(2);
      direct();
    }

    Call middleCall() {
      return Call.LOCK;
    }

    @Override
    protected void play(int task) {
      if (task == 0) {
        acquireFast(A);
        cue();
        awaitCues(2);
        setBase(2, 1);
        unlock(A, true);
      } else if (task == 1) {
        acquireFast(B);
        cue();
        awaitCues(2);
        visit(middleCall(), A);
        unlock(B, true);
      } else {
        awaitCues(2);
        visit(Call.TIMED, B);
      }
    }
  }

  /** The same, and t2 may give up too. */
  static final class LooseChain extends Chain {
    @Override
    Call middleCall() {
      return Call.TIMED;
    }
  }

  /**
   * Each task holds a lock of its own. t2 waits for t1, and t3 for t2. t1 requeues the urgent t4 to
   * t3's lock and then asks for t4's, which closes a cycle.
   */
  static class Lengthy extends PiClient {
    Lengthy() {
      super(4);
      direct();
      giveBasePriority(3, 1);
    }

    WaitMode lastMode() {
      return WaitMode.UNINTERRUPTIBLE;
    }

    @Override
    protected void play(int task) {
      acquireFast(task);
      cue();
      awaitCues(task == 0 ? 4 : 3 + task);
      if (task == 0) {
        for (int other = 1; other < 4; other++) {
          afterSleepOf(other);
          cue();
        }
        requeue(SIGNAL, 0, C);
        visit(Call.LOCK, D);
      } else if (task < 3) {
        visit(Call.LOCK, task - 1);
      } else {
        visitByRequeue(C, lastMode());
      }
      unlock(task, true);
    }
  }

  /** The same, but t4 may give up at any time. */
  static final class LooseLengthy extends Lengthy {
    @Override
    WaitMode lastMode() {
      return WaitMode.INTERRUPTIBLE;
    }
  }

  /**
   * t1 sleeps on t2's lock, and t2 closes the cycle. Meanwhile t3, which is on no cycle, asks for
   * either of the two locks, or for a third that t1 holds.
   */
  static final class Bystander extends PiClient {
    Bystander() {
      super(3);
      direct();
    }

    @Override
    protected void play(int task) {
      if (task == 0) {
        acquireFast(C);
        acquireFast(A);
        awaitCues(1);
        visit(Call.LOCK, B);
        unlock(A, true);
        unlock(C, true);
      } else if (task == 1) {
        acquireFast(B);
        cue();
        cueWhenAsleep(0);
        visit(Call.LOCK, A);
        unlock(B, true);
      } else {
        awaitCues(2);
        visit(Call.LOCK, Steps.choose(3));
      }
    }
  }

  /** Nothing is directed: each task takes a lock of its own, and then asks for the next task's. */
  static final class Ring extends PiClient {
    Ring() {
      super(Steps.tasks());
      giveBasePriority(0, 1);
    }

    @Override
    protected void play(int task) {
      acquireFast(task);
      visit(Call.LOCK, (task + 1) % Steps.tasks());
      unlock(task, true);
    }
  }

  /**
   * Nothing is directed: t1 broadcasts, t2 contends for the lock, and the others wait to be
   * requeued.
   */
  static final class Crowded extends PiClient {
    Crowded() {
      super(1);
      direct();
      giveBasePriority(2, 1);
    }

    @Override
    protected void play(int task) {
      if (task == 0) {
        close(A);
      } else if (task == 1) {
        visit(Call.LOCK, A);
      } else {
        visitByRequeue(A, task == 2 ? WaitMode.TIMED : WaitMode.UNINTERRUPTIBLE);
      }
    }
  }
}
