package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.RtLock;
import dev.lockstep.locks.internal.rt_mutex.RtSlowPath;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;

/** FUTEX_LOCK_PI and FUTEX_TRYLOCK_PI. */
@SuppressWarnings("LockNotBeforeTry") // Only a claim throws under an inner lock.
public final class PiLock {
  private PiLock() {}

  public static int lock(FutexWaiter waiter, WaitMode mode, long deadline) {
    int claimed = claim(waiter);
    if (claimed != PiClaim.ATTACHED) {
      return Math.min(claimed, 0);
    }
    FutexBucket bucket = waiter.word.bucket;
    RtLock lock = waiter.state().lock;
    // The two locks overlap, so an unlock never takes this waiter for one that is leaving.
    lock.waitLock.lock();
    bucket.lock.unlock();
    RtSlowPath.Start start = RtSlowPath.start(lock, waiter.rt(), true);
    lock.waitLock.unlock();
    boolean taken =
        start == RtSlowPath.Start.TAKEN
            || (start == RtSlowPath.Start.QUEUED
                && RtSlowPath.awaitProxy(lock, waiter.rt(), mode, deadline))
            || RtSlowPath.cleanUp(lock, waiter.rt());
    bucket.lock.lock();
    if (finish(waiter, taken)) {
      return 0;
    }
    RtWaiter.throwIfAny(waiter.rt().takeShortage());
    return start == RtSlowPath.Start.REFUSED ? -Errno.EDEADLK : Errno.ofGivingUp(mode, deadline);
  }

  public static int tryLock(FutexWaiter waiter) {
    int claimed = claim(waiter);
    if (claimed != PiClaim.ATTACHED) {
      return Math.min(claimed, 0);
    }
    return finish(waiter, waiter.state().lock.slowTryLock(waiter.pi)) ? 0 : -Errno.EAGAIN;
  }

  /** If it returns ATTACHED, the waiter is queued and the bucket is still locked. */
  private static int claim(FutexWaiter waiter) {
    FutexBucket bucket = waiter.word.bucket;
    while (true) {
      PiClaim claim = new PiClaim();
      bucket.enter();
      int result;
      try {
        result = claim.attempt(waiter.word, waiter.task, false);
      } catch (OutOfMemoryError full) {
        bucket.leave();
        throw full;
      }
      if (result == PiClaim.ATTACHED) {
        bucket.enqueue(waiter);
        waiter.state = claim.state;
        return result;
      }
      bucket.leave();
      if (result != PiClaim.RETRY) {
        return result;
      }
      claim.awaitExit();
    }
  }

  /**
   * Ends a wait that is off the rt_mutex's queue, and unlocks the bucket, which the caller has
   * locked. Returns whether the task holds the futex, which it may even if not {@code taken}.
   */
  static boolean finish(FutexWaiter waiter, boolean taken) {
    PiState state = waiter.state();
    FutexBucket bucket = state.word.bucket;
    boolean held = fixOwner(state, waiter.task, taken);
    bucket.dequeueIfQueued(waiter);
    state.put();
    bucket.lock.unlock();
    return held;
  }

  /** No task returns while the word is wrong about it. */
  private static boolean fixOwner(PiState state, Task self, boolean taken) {
    RtLock lock = state.lock;
    for (int spins = 0; ; ) {
      lock.waitLock.lock();
      boolean named = state.owner == self;
      boolean held = taken || (named && lock.tryTake(PiTask.of(self)));
      boolean settled = held == named || writeOwner(state);
      lock.waitLock.unlock();
      if (settled) {
        return held;
      }
      // A better waiter is about to take the rt_mutex, and then needs the bucket.
      state.word.bucket.lock.unlock();
      spins = Scheduler.relax(spins);
      state.word.bucket.lock.lock();
    }
  }

  /** Makes the word and the state name the rt_mutex's owner. Returns false if there is none. */
  private static boolean writeOwner(PiState state) {
    PiTask actual = state.lock.owner();
    if (actual == null) {
      return false;
    }
    int died = state.owner == null ? PiWord.OWNER_DIED : state.word.get() & PiWord.OWNER_DIED;
    state.word.set(PiWord.WAITERS | died | actual.task.id);
    state.passTo(actual.task);
    return true;
  }
}
