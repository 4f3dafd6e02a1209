package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.rt_mutex.RtLock;
import dev.lockstep.locks.internal.rt_mutex.RtSlowPath;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.WaitMode;

/** FUTEX_WAIT_REQUEUE_PI. */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the inner locks throws.
public final class RequeuePiWait {
  private RequeuePiWait() {}

  /** Returns 0 exactly if the task holds the waiter's target. */
  public static int await(FutexWaiter waiter, int expected, WaitMode mode, long deadline) {
    FutexWord source = waiter.word;
    if (source == waiter.target) {
      return -Errno.EINVAL;
    }
    if (!PlainWait.queueIfEqual(waiter, expected)) {
      return -Errno.EAGAIN;
    }
    // From IN_PROGRESS on, a wake-up may be the rt_mutex's only one.
    RequeueState seen = waiter.readRequeue();
    while (seen == RequeueState.NONE && !Scheduler.mustGiveUp(mode, deadline)) {
      Scheduler.sleep(waiter.task, mode, deadline);
      Scheduler.rearm(waiter.task);
      seen = waiter.readRequeue();
    }
    Scheduler.endWait(waiter.task);
    RequeueState outcome = waiter.sync(seen);
    if (outcome == RequeueState.IGNORE) {
      source.bucket.lock.lock();
      source.bucket.dequeueIfQueued(waiter);
      source.bucket.lock.unlock();
      return Scheduler.mustGiveUp(mode, deadline)
          ? Errno.ofGivingUp(mode, deadline)
          : -Errno.EAGAIN;
    }
    // With no state, the requeuer has written the word itself.
    return waiter.state == null ? 0 : awaitTarget(waiter, outcome, mode, deadline);
  }

  private static int awaitTarget(
      FutexWaiter waiter, RequeueState outcome, WaitMode mode, long deadline) {
    RtLock lock = waiter.state().lock;
    boolean taken =
        outcome == RequeueState.LOCKED
            || RtSlowPath.awaitProxy(lock, waiter.rt(), mode, deadline)
            || RtSlowPath.cleanUp(lock, waiter.rt());
    waiter.word.bucket.lock.lock();
    if (PiLock.finish(waiter, taken)) {
      return 0;
    }
    // After the requeue an interrupt reads as a wake-up, since the caller has used one up.
    return Errno.ofGivingUp(mode, deadline) == -Errno.ETIMEDOUT ? -Errno.ETIMEDOUT : -Errno.EAGAIN;
  }
}
