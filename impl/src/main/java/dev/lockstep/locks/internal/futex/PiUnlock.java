package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;

/** FUTEX_UNLOCK_PI. */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the inner locks throws.
public final class PiUnlock {
  private PiUnlock() {}

  public static int unlock(FutexWord word, Task self) {
    int result;
    do {
      int seen = word.get();
      result = PiWord.tid(seen) == self.id ? release(word, seen, self) : -Errno.EPERM;
    } while (result == PiClaim.RETRY);
    return result;
  }

  private static int release(FutexWord word, int seen, Task self) {
    FutexBucket bucket = word.bucket;
    bucket.lock.lock();
    for (FutexWaiter top = bucket.first(word); top != null; top = bucket.first(word)) {
      PiState state = top.state;
      if (state == null || !lockIfOwned(state, self)) {
        bucket.lock.unlock();
        return -Errno.EINVAL;
      }
      RtWaiter heir = state.lock.top();
      if (heir != null) {
        state.get();
        bucket.lock.unlock();
        return handOver(state, seen, self, heir.task.task);
      }
      // It is leaving. If it stayed queued, the next locker would find a state that the word
      // denies.
      bucket.dequeue(top);
      state.lock.waitLock.unlock();
    }
    boolean freed = word.compareAndSet(seen, 0);
    bucket.lock.unlock();
    return freed ? 0 : PiClaim.RETRY;
  }

  private static boolean lockIfOwned(PiState state, Task self) {
    state.lock.waitLock.lock();
    if (state.owner != self) {
      state.lock.waitLock.unlock();
      return false;
    }
    return true;
  }

  /** Drops the waitLock and the reference. The heir is named at once, but can still be robbed. */
  private static int handOver(PiState state, int seen, Task self, Task heir) {
    Preemption.disable();
    boolean named = state.word.compareAndSet(seen, PiWord.WAITERS | heir.id);
    if (named) {
      state.passTo(heir);
      state.lock.leaveToTop(PiTask.of(self));
    }
    state.lock.waitLock.unlock();
    state.put();
    if (named) {
      Scheduler.wake(heir);
    }
    Preemption.enable();
    return named ? 0 : PiClaim.RETRY;
  }
}
