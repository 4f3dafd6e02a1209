package dev.lockstep.locks.internal.mutex;

import dev.lockstep.locks.internal.scheduler.Task;
import org.jspecify.annotations.Nullable;

/** A task's entry in a mutex's list. It lives for one call. */
public final class MutexWaiter {
  public final Task task;

  // Written and read under the list's lock.
  @Nullable MutexWaiter prev;
  @Nullable MutexWaiter next;

  public MutexWaiter(Task task) {
    this.task = task;
  }
}
