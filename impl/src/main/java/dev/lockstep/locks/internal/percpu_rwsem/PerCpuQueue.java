package dev.lockstep.locks.internal.percpu_rwsem;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;

/**
 * The readers and writers that a blocker has turned away, first in, first out. A waker makes each
 * one's attempt for it, so a task that is woken has nothing left to lose.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the list's lock throws.
final class PerCpuQueue {
  private final Object name;
  private final PerCpuWords words;
  private final QSpinLock listLock = new QSpinLock();
  private final PriorityList<PerCpuWaiter> list = new PriorityList<>();

  PerCpuQueue(Object name, PerCpuWords words) {
    this.name = name;
    this.words = words;
  }

  /** If the attempt here fails, the blocker has yet to take the list's lock, and will find us. */
  boolean await(PerCpuWaiter waiter, WaitMode mode, long deadline) {
    listLock.lock();
    boolean taken = attempt(waiter);
    if (!taken) {
      list.add(waiter.place, 0);
      Scheduler.beginWait(waiter.task, name);
      taken = awaitGrant(waiter, mode, deadline);
      Scheduler.endWait(waiter.task);
    }
    listLock.unlock();
    return taken;
  }

  private boolean awaitGrant(PerCpuWaiter waiter, WaitMode mode, long deadline) {
    while (!waiter.granted && !Scheduler.mustGiveUp(mode, deadline)) {
      listLock.unlock();
      Scheduler.sleep(waiter.task, mode, deadline);
      Scheduler.rearm(waiter.task);
      listLock.lock();
    }
    if (!waiter.granted) {
      list.remove(waiter.place);
    }
    return waiter.granted;
  }

  /**
   * Grants the readers at the front, and one writer. If it meets a new blocker, that one goes on.
   */
  void wake() {
    listLock.lock();
    PerCpuWaiter first = list.first();
    while (first != null && attempt(first)) {
      Task task = first.task;
      boolean reads = first.reads;
      list.remove(first.place);
      first.granted = true;
      Scheduler.wake(task);
      first = reads ? list.first() : null;
    }
    listLock.unlock();
  }

  private boolean attempt(PerCpuWaiter waiter) {
    return waiter.reads ? words.tryRead() : words.tryBlock(waiter.task);
  }
}
