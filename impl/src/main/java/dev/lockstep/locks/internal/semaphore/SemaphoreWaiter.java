package dev.lockstep.locks.internal.semaphore;

import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.scheduler.Task;

/** A task's wait for a permit. It lives for one call, and needs the list's lock. */
public final class SemaphoreWaiter {
  public final Task task;
  public final PriorityList.Entry<SemaphoreWaiter> place = new PriorityList.Entry<>(this);

  /** Set by the task that takes it out of the list and gives it a permit. */
  public boolean granted;

  public SemaphoreWaiter(Task task) {
    this.task = task;
  }
}
