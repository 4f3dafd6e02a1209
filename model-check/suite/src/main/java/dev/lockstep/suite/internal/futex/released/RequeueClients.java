package dev.lockstep.suite.internal.futex.released;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.futex.PiClient;

/** The workloads of requeue-PI. Each task plays its part once. */
final class RequeueClients {
  private RequeueClients() {}

  private abstract static class Directed extends PiClient {
    Directed(int locks, int buckets) {
      super(locks, buckets);
      direct();
    }
  }

  /** t1 signals, with the lock or without, while t2 begins its wait or gives up. */
  static class Signal extends Directed {
    Signal() {
      super(1, 2);
    }

    Signal(int buckets) {
      super(1, buckets);
    }

    @Override
    protected final void play(int task) {
      if (task > 0) {
        visitByRequeue(A, WaitMode.TIMED);
        return;
      }
      next();
      boolean holding = Steps.choose(2) == 0 && call(Call.LOCK, A, true);
      cond.set(1);
      requeue(SIGNAL, 0, A);
      requeue(SIGNAL + Steps.choose(2), 1, A);
      if (holding) {
        unlock(A, true);
      }
    }
  }

  /** The same, with both futexes in one bucket. */
  static final class CollidingSignal extends Signal {
    CollidingSignal() {
      super(1);
    }
  }

  /** t2 and the more urgent t3 sleep, and may give up. t1 broadcasts. */
  static class Broadcast extends Directed {
    Broadcast() {
      super(1, 2);
      giveBasePriority(2, 1);
    }

    boolean holds() {
      return false;
    }

    @Override
    protected final void play(int task) {
      if (task > 0) {
        awaitCues(task - 1);
        visitByRequeue(
            A, task == 2 || !holds() ? WaitMode.INTERRUPTIBLE : WaitMode.UNINTERRUPTIBLE);
        return;
      }
      for (int other = 1; other < Steps.tasks(); other++) {
        afterSleepOf(other);
        cue();
      }
      if (holds()) {
        acquireFast(A);
        requeue(SIGNAL, 0, A);
      }
      close(A);
      if (holds()) {
        unlock(A, true);
      }
    }
  }

  /** t1 holds the lock, and signals before it broadcasts. Only t3 may give up. */
  static final class HeldBroadcast extends Broadcast {
    @Override
    boolean holds() {
      return true;
    }
  }

  /** t1 leaves the lock to t2, and requeues the more urgent t3 before t2 has taken it. */
  static final class ProxyTheft extends Directed {
    ProxyTheft() {
      super(1, 2);
      giveBasePriority(2, 1);
    }

    @Override
    protected void play(int task) {
      if (task == 0) {
        acquireFast(A);
        afterSleepOf(2);
        cue();
        afterSleepOf(1);
        unlock(A);
        requeue(SIGNAL, 0, A);
      } else if (task == 1) {
        awaitCues(1);
        visit(Call.TIMED, A);
      } else {
        visitByRequeue(A, WaitMode.UNINTERRUPTIBLE);
      }
    }
  }

  /** t2 is requeued by t3 to a lock whose owner t1 is ending. */
  static final class DyingTarget extends Directed {
    DyingTarget() {
      super(1, 2);
    }

    @Override
    protected void play(int task) {
      if (task == 0) {
        acquireFast(A);
        afterSleepOf(1);
        cue();
        exit();
      } else if (task == 1) {
        visitByRequeue(A, WaitMode.INTERRUPTIBLE);
      } else {
        awaitCues(1);
        requeue(SIGNAL, 0, A);
      }
    }
  }

  /**
   * t2 holds B and waits to be requeued to A, whose owner t3 waits for B. t1 requeues, and then
   * interrupts t2.
   */
  static final class RollBack extends Directed {
    RollBack() {
      super(2, 3);
    }

    @Override
    protected void play(int task) {
      if (task == 0) {
        awaitCues(1);
        afterSleepOf(2);
        requeue(SIGNAL, 0, A);
        SchedulerModel.sendSignal(1);
      } else if (task == 1) {
        acquireFast(B);
        visitByRequeue(A, WaitMode.INTERRUPTIBLE);
        unlock(B);
      } else {
        acquireFast(A);
        afterSleepOf(1);
        cue();
        visit(Call.LOCK, B);
        unlock(A);
      }
    }
  }
}
