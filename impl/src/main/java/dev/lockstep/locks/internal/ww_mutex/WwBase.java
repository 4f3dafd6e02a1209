package dev.lockstep.locks.internal.ww_mutex;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.scheduler.Task;
import java.util.concurrent.locks.Lock;

/** The lock beneath a {@link WwLock}, which has the owner, the list's lock and the queue. */
public interface WwBase {
  /** Returns its calls without a context. */
  Lock plain();

  QSpinLock listLock();

  boolean isHeldBy(Task task);

  /** Spins for it without queueing, if this kind of lock does. Returns whether it was taken. */
  boolean spinUnqueued(WwLock lock, WwAcquire context);

  WwWaiter newWaiter(WwLock lock, WwAcquire context);
}
