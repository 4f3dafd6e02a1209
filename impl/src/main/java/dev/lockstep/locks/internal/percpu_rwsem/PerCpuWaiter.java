package dev.lockstep.locks.internal.percpu_rwsem;

import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.scheduler.Task;

/** A task's wait in a {@link PerCpuQueue}. It lives for one call, under that queue's lock. */
public final class PerCpuWaiter {
  final Task task;
  final boolean reads;
  final PriorityList.Entry<PerCpuWaiter> place = new PriorityList.Entry<>(this);

  /** A waker has counted it as a reader, or made it the blocker. */
  boolean granted;

  PerCpuWaiter(Task task, boolean reads) {
    this.task = task;
    this.reads = reads;
  }
}
