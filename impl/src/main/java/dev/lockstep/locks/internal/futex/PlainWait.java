package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import org.jspecify.annotations.Nullable;

/** FUTEX_WAIT and FUTEX_WAIT_BITSET. */
@SuppressWarnings("LockNotBeforeTry") // Nothing under a bucket's lock throws.
public final class PlainWait {
  private PlainWait() {}

  public static int await(FutexWord word, int expected, int bitset, WaitMode mode, long deadline) {
    if (bitset == 0) {
      return -Errno.EINVAL;
    }
    Task self = Scheduler.current();
    FutexWaiter waiter = FutexWaiter.plain(self, word, bitset);
    if (!queueIfEqual(waiter, expected)) {
      return -Errno.EAGAIN;
    }
    FutexBucket home = waiter.readHome();
    while (home != null && !Scheduler.mustGiveUp(mode, deadline)) {
      Scheduler.sleep(self, mode, deadline);
      Scheduler.rearm(self);
      home = waiter.readHome();
    }
    Scheduler.endWait(self);
    return unqueue(waiter, home) ? Errno.ofGivingUp(mode, deadline) : 0;
  }

  /** If it returns true, the task has begun a wait. */
  static boolean queueIfEqual(FutexWaiter waiter, int expected) {
    FutexWord word = waiter.word;
    word.bucket.enter();
    if (word.get() != expected) {
      word.bucket.leave();
      return false;
    }
    word.bucket.enqueue(waiter);
    Scheduler.beginWait(waiter.task, word.name);
    word.bucket.lock.unlock();
    return true;
  }

  /** Returns false if a waker came first. A requeuer may move the waiter until its lock is held. */
  private static boolean unqueue(FutexWaiter waiter, @Nullable FutexBucket lastSeen) {
    FutexBucket home = lastSeen;
    while (home != null) {
      home.lock.lock();
      FutexBucket now = waiter.readHome();
      if (now == home) {
        home.dequeue(waiter);
        waiter.home = null;
        home.lock.unlock();
        return true;
      }
      home.lock.unlock();
      home = now;
    }
    return false;
  }
}
