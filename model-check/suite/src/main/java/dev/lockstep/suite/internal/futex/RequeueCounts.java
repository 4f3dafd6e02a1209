package dev.lockstep.suite.internal.futex;

import static dev.lockstep.suite.internal.Misuse.require;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Futex;
import dev.lockstep.suite.internal.SchedulerModel;

/**
 * t1 requeues the others to a PI futex that it holds or not, with any limit, and each call has to
 * count those that it has served.
 */
final class RequeueCounts implements Workload {
  private final Futex source;
  private final Futex target;

  RequeueCounts() {
    FutexSetUp.withBuckets(2);
    source = new Futex();
    target = new Futex();
  }

  @Override
  public void run(int task) {
    Steps.enter("calls");
    // Each begins once the one after it is asleep.
    Steps.pause("its turn");
    Steps.await(task == Steps.tasks() - 1 || SchedulerModel.isWaiting(task + 1));
    if (task > 0) {
      require(
          source.awaitRequeuePi(0, target) == 0 && target.unlockPi() == 0,
          "a waiter did not get the futex");
      return;
    }
    boolean holds = Steps.choose(2) == 0 && target.lockPi() == 0;
    int left = Steps.tasks() - 1;
    for (int served = 1; served > 0; left -= served) {
      int more = Steps.choose(Steps.tasks());
      served = source.cmpRequeuePi(0, target, more);
      require(served == Math.min(left, 1 + more), "a requeue has a wrong count");
    }
    require(!holds || target.unlockPi() == 0, "the owner could not unlock");
  }
}
