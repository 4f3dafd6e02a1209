package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.rt_mutex.RtSlowPath;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;

/** FUTEX_CMP_REQUEUE_PI. An instance is one attempt, with both buckets locked. */
public final class RequeuePi {
  private final FutexWord source;
  private final FutexWord target;
  private final PiClaim claim = new PiClaim();

  private RequeuePi(FutexWord source, FutexWord target) {
    this.source = source;
    this.target = target;
  }

  /** Serves the best waiter, and up to {@code more} others. Returns their number, or an error. */
  public static int requeue(FutexWord source, int expected, FutexWord target, int more) {
    if (more < 0 || source == target) {
      return -Errno.EINVAL;
    }
    while (true) {
      RequeuePi attempt = new RequeuePi(source, target);
      target.bucket.announce();
      source.bucket.lockWith(target.bucket);
      int result;
      try {
        result = source.get() == expected ? attempt.run(more) : -Errno.EAGAIN;
      } finally {
        source.bucket.unlockWith(target.bucket);
        target.bucket.retract();
      }
      if (result != PiClaim.RETRY) {
        return result;
      }
      attempt.claim.awaitExit();
    }
  }

  private int run(int more) {
    FutexWaiter top = source.bucket.first(source);
    int claimed = top == null ? 0 : claimFor(top, more > 0);
    PiState state = claim.state;
    if (state == null) {
      return claimed;
    }
    try {
      return moveWaiters(state, claimed == PiClaim.TAKEN ? 1 : 0, more);
    } finally {
      state.put();
    }
  }

  /** Tries to take the target for the best waiter, so that no waiter is left on a free futex. */
  private int claimFor(FutexWaiter top, boolean expectWaiters) {
    if (top.target != target) {
      return -Errno.EINVAL;
    }
    if (!top.prepare()) {
      // It waits for the bucket's lock to leave, and would be in the way of every retry.
      source.bucket.dequeue(top);
      return PiClaim.RETRY;
    }
    int claimed;
    try {
      claimed = claim.attempt(target, top.task, expectWaiters);
    } catch (OutOfMemoryError full) {
      settleWithoutState(top);
      throw full;
    }
    if (claimed != PiClaim.ATTACHED) {
      settle(top, claimed == PiClaim.TAKEN);
    }
    return claimed;
  }

  /** The claim may have taken the word for the waiter before it found the heap full. */
  private void settleWithoutState(FutexWaiter top) {
    settle(top, PiWord.tid(target.get()) == top.task.id);
  }

  private void settle(FutexWaiter top, boolean taken) {
    if (taken) {
      source.bucket.dequeue(top);
      grant(top);
    } else {
      top.rollBack();
    }
  }

  private int moveWaiters(PiState state, int alreadyServed, int more) {
    int served = alreadyServed;
    FutexWaiter each = source.bucket.first(source);
    while (each != null && served <= more) {
      FutexWaiter next = source.bucket.after(each);
      if (each.target != target) {
        return -Errno.EINVAL;
      }
      if (each.prepare()) {
        if (!move(each, state)) {
          return -Errno.EDEADLK;
        }
        served++;
      }
      each = next;
    }
    return served;
  }

  private boolean move(FutexWaiter waiter, PiState state) {
    RtSlowPath.Start start;
    try {
      start = RtSlowPath.startProxy(state.lock, waiter.rt());
    } catch (OutOfMemoryError full) {
      waiter.rollBack();
      throw full;
    }
    if (start == RtSlowPath.Start.REFUSED) {
      waiter.rollBack();
      return false;
    }
    state.get();
    // Linux does not queue a waiter that has got the rt_mutex. Then no locker finds the state, and
    // one can take a dead owner's word before this waiter has written it.
    source.bucket.move(waiter, target);
    waiter.state = state;
    if (start == RtSlowPath.Start.TAKEN) {
      grant(waiter);
    } else {
      waiter.complete(RequeueState.DONE);
    }
    return true;
  }

  private static void grant(FutexWaiter waiter) {
    // Its call may return as soon as it sees LOCKED.
    Task task = waiter.task;
    waiter.complete(RequeueState.LOCKED);
    Scheduler.wake(task);
  }
}
