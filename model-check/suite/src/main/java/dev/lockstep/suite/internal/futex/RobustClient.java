package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Futex;
import dev.lockstep.locks.RobustList;
import dev.lockstep.locks.internal.futex.FutexExit;
import dev.lockstep.locks.internal.futex.FutexTask;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;

/**
 * A robust lock on plain waits, as a C library builds it. The first task may end anywhere in its
 * calls. The lock's data shows a second holder as a race, and a lost wake-up shows as a hang.
 */
final class RobustClient implements Workload {
  private final Futex futex;
  private final Futex unrelated;

  @SuppressWarnings("UnusedVariable") // Its races matter.
  private int data;

  RobustClient() {
    SchedulerModel.setUp();
    SchedulerModel.give(FutexTask::of);
    SchedulerModel.setFutexBuckets(1);
    futex = new Futex();
    unrelated = new Futex();
  }

  @Override
  public void run(int task) {
    Steps.enter("lock");
    RobustList.add(unrelated, RobustList.Kind.PLAIN);
    if (lock()) {
      Steps.enter("held");
      data = 0;
      unlock();
    }
    Steps.enter("exit");
    if (task == 0) {
      FutexExit.exit(SchedulerModel.current());
    }
  }

  private static boolean ends() {
    return Steps.task() == 0 && Steps.choose(2) == 0;
  }

  /** Returns false if the task is to end. */
  private boolean lock() {
    RobustList.setPending(futex, RobustList.Kind.PLAIN);
    // A task that has slept cannot know that it was the last sleeper.
    int waiters = 0;
    int seen = futex.compareAndExchange(0, Futex.tid());
    for (boolean taken = seen == 0; !taken; ) {
      boolean free = (seen & Futex.TID_MASK) == 0;
      int next = free ? (seen & Futex.WAITERS) | waiters | Futex.tid() : seen | Futex.WAITERS;
      boolean written = futex.compareAndExchange(seen, next) == seen;
      taken = free && written;
      if (written && !free) {
        SchedulerModel.endFutexCall(futex.await(next));
        waiters = Futex.WAITERS;
        if (ends()) {
          return false;
        }
      }
      seen = taken ? 0 : futex.get();
    }
    RobustList.add(futex, RobustList.Kind.PLAIN);
    if (ends()) {
      return false;
    }
    RobustList.clearPending();
    return true;
  }

  private void unlock() {
    if (ends()) {
      return;
    }
    RobustList.setPending(futex, RobustList.Kind.PLAIN);
    Misuse.require(RobustList.remove(futex), "the lock was not listed");
    if ((futex.getAndSet(0) & Futex.WAITERS) != 0) {
      if (ends()) {
        return;
      }
      futex.wake(1);
    }
    RobustList.clearPending();
  }
}
