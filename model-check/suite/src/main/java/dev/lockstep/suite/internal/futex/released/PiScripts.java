package dev.lockstep.suite.internal.futex.released;

import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.futex.PiClient;

/** Scripts in which a lock changes hands behind a waiter. Each task plays its part once. */
final class PiScripts {
  private PiScripts() {}

  /** t1 leaves the lock to t2, who gives up. Then it puts t3 ahead of t2, and t2 ahead again. */
  static final class LastChance extends Owned {
    @Override
    protected void owner() {
      afterSleepOf(1);
      cue();
      afterSleepOf(2);
      unlock(A);
      setBase(2, 1);
      setBase(1, 2);
    }

    @Override
    protected void other(int task) {
      if (task > 1) {
        awaitCues(2);
      }
      visit(task == 1 ? Call.TIMED : Call.LOCK, A);
    }
  }

  /** t1 ends with the lock, which t2 waits for. t4 requeues the more urgent t3, and then locks. */
  static final class OrphanTheft extends PiClient {
    OrphanTheft() {
      super(1, 2);
      direct();
      giveBasePriority(2, 1);
    }

    @Override
    protected void play(int task) {
      switch (task) {
        case 0 -> {
          acquireFast(A);
          afterSleepOf(2);
          cue();
          afterSleepOf(1);
          exit();
          cue();
        }
        case 1 -> {
          awaitCues(1);
          visit(Call.TIMED, A);
        }
        case 2 -> visitByRequeue(A, WaitMode.UNINTERRUPTIBLE);
        default -> {
          awaitCues(2);
          requeue(SIGNAL, 0, A);
          visit(Call.TRY, A);
        }
      }
    }
  }
}
