package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;

/** Gives up the futexes of a task that has ended. */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the inner locks throws.
public final class FutexExit {
  private FutexExit() {}

  /** Any one thread may call it after the task's last step: once, or again if it has thrown. */
  public static void exit(Task task) {
    FutexTask.of(task).exitLock.lock();
    try {
      giveUpAll(task);
    } finally {
      FutexTask.of(task).exitLock.unlock();
    }
  }

  private static void giveUpAll(Task task) {
    setLife(task, FutexTask.Life.EXITING);
    RobustEntries robust = FutexTask.of(task).robust;
    RobustEntries.Entry pending = robust.pending;
    for (int index = robust.size() - 1; index >= 0; index--) {
      RobustEntries.Entry each = robust.get(index);
      if (pending == null || each.word != pending.word) {
        markDead(each, task);
      }
    }
    if (pending != null && !markDead(pending, task)) {
      wakeAfterUnlock(pending);
    }
    releaseStates(task);
    setLife(task, FutexTask.Life.DEAD);
  }

  private static void setLife(Task task, FutexTask.Life life) {
    PiTask.of(task).piLock.lock();
    FutexTask.of(task).life = life;
    PiTask.of(task).piLock.unlock();
  }

  /** Returns whether the task owned the futex. A PI waiter is woken by the rt_mutex, later. */
  private static boolean markDead(RobustEntries.Entry entry, Task task) {
    // Before the mark: an exit that is run again would not know that it owes a wake-up.
    PlainWake wake = new PlainWake();
    int seen = entry.word.get();
    while (PiWord.tid(seen) == task.id) {
      int found = entry.word.compareAndExchange(seen, (seen & PiWord.WAITERS) | PiWord.OWNER_DIED);
      if (found == seen) {
        if (!entry.pi && PiWord.hasWaiters(seen)) {
          wake.wakeOne(entry.word);
        }
        return true;
      }
      seen = found;
    }
    return false;
  }

  /**
   * The task may have ended between freeing the word and waking a waiter, or after being woken. An
   * owner that knows of waiters will wake one; otherwise nobody would.
   */
  private static void wakeAfterUnlock(RobustEntries.Entry entry) {
    int seen = entry.word.get();
    if (!entry.pi && (PiWord.tid(seen) == 0 || !PiWord.hasWaiters(seen))) {
      new PlainWake().wakeOne(entry.word);
    }
  }

  private static void releaseStates(Task task) {
    for (int spins = 0; ; ) {
      PiTask.of(task).piLock.lock();
      PiState state = FutexTask.of(task).states.first();
      boolean pinned = state != null && state.tryGet();
      PiTask.of(task).piLock.unlock();
      if (state == null) {
        return;
      }
      if (pinned) {
        orphan(state, task);
      } else {
        // Its last holder is about to take it off the list.
        spins = Scheduler.relax(spins);
      }
    }
  }

  private static void orphan(PiState state, Task task) {
    state.word.bucket.lock.lock();
    state.lock.waitLock.lock();
    state.unlink();
    state.lock.waitLock.unlock();
    state.word.bucket.lock.unlock();
    state.lock.abandon(PiTask.of(task));
    state.put();
  }
}
