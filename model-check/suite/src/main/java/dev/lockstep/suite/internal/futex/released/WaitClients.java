package dev.lockstep.suite.internal.futex.released;

import dev.lockstep.explorer.Steps;
import dev.lockstep.suite.internal.futex.WaitClient;

/**
 * The plain futex's workloads. The last task wakes, and the others wait once for the value 0. Each
 * waker changes the value and then wakes all, so a waiter that is left asleep has lost its wake-up.
 */
final class WaitClients {
  private WaitClients() {}

  private abstract static class Waiting extends WaitClient {
    Waiting(int buckets) {
      super(buckets);
    }

    @Override
    public final void run(int task) {
      if (task == Steps.tasks() - 1) {
        waker();
      } else {
        waiter(task);
        retire();
      }
    }

    abstract void waiter(int task);

    abstract void waker();
  }

  /** The waiters have different bits, and the later ones are more urgent. */
  static final class Waking extends Waiting {
    Waking() {
      super(2);
      giveBasePriority(Steps.tasks() / 2, 1);
    }

    @Override
    void waiter(int task) {
      await(1, 0, task == 0 ? ALL_BITS : 0b01, task == 0);
    }

    @Override
    void waker() {
      wake(1, Steps.choose(2), 1 + Steps.choose(2));
      store(1, 1);
      for (int left = Steps.tasks() - 1; left > 0; left -= MANY) {
        wake(1, MANY, ALL_BITS);
      }
    }
  }

  /** Waiters are moved to another bucket, where a third task wakes them, while they give up. */
  static final class Requeueing extends WaitClient {
    Requeueing() {
      super(2);
    }

    @Override
    public void run(int task) {
      if (task == 0) {
        await(1, 0, ALL_BITS, true);
      } else if (task == 1) {
        store(1, 1);
        cmpRequeue(1, Steps.choose(2), 2, 0, 1);
        requeue(2, 1, 0, 1);
        wake(1, 1, ALL_BITS);
      } else {
        wake(2, 1, ALL_BITS);
      }
    }
  }

  /** t2 moves t1 to another bucket, while t3 wakes first the one and then the other. */
  static final class Chasing extends WaitClient {
    Chasing() {
      super(2);
    }

    @Override
    public void run(int task) {
      if (task == 0) {
        await(1, 0, ALL_BITS, false);
      } else if (task == 1) {
        requeue(1, 2, 0, 1);
      } else {
        store(1, 1);
        wake(1, 1, ALL_BITS);
        wake(2, 1, ALL_BITS);
      }
    }
  }

  /** Both futexes are in one bucket, and there are waiters on each. */
  static final class Colliding extends Waiting {
    Colliding() {
      super(1);
      giveBasePriority(0, 1);
    }

    @Override
    void waiter(int task) {
      await(1 + task % 2, 0, ALL_BITS, false);
    }

    @Override
    void waker() {
      wakeOp(1, 1, 2, 1, 1);
      store(1, 1);
      requeue(1, 2, 0, MANY);
      wake(2, MANY, ALL_BITS);
      wake(2, MANY, ALL_BITS);
    }
  }

  /**
   * Directed: all waiters sleep, and then one call wakes one and moves one, or works on two
   * buckets.
   */
  static final class Sharing extends Waiting {
    Sharing() {
      super(2);
      giveBasePriority(Steps.tasks() / 2, 1);
    }

    @Override
    void waiter(int task) {
      await(1, 0, ALL_BITS, false);
    }

    @Override
    void waker() {
      for (int task = 0; task < Steps.tasks() - 1; task++) {
        afterSleepOf(task);
      }
      requeue(1, 2, Steps.choose(2), 1);
      store(2, Steps.choose(2));
      wakeOp(1, 1, 2, 1, 1);
      wake(1, MANY, ALL_BITS);
      wake(2, MANY, ALL_BITS);
    }
  }
}
