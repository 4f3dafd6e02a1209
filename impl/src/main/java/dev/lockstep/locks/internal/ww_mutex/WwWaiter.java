package dev.lockstep.locks.internal.ww_mutex;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.scheduler.WakeQueue;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One transaction's wait for a {@link WwLock}. It lives for one call. A subclass has the steps that
 * depend on the lock beneath. Each begins and ends with the list's lock held.
 */
public abstract class WwWaiter {
  private static final VarHandle NEXT =
      Handles.field(MethodHandles.lookup(), "next", WwWaiter.class);

  protected final WwAcquire context;

  /** One that holds no lock can be in no deadlock, so it neither dies nor wounds. */
  final boolean holdsLocks;

  private final QSpinLock listLock;

  /** The next younger waiter. Under the list's lock. */
  private @Nullable WwWaiter next;

  /** The wake-ups that wait for the list's lock to be dropped. Only its own task uses this. */
  private @Nullable WakeQueue wakes;

  protected WwWaiter(WwAcquire context, QSpinLock listLock) {
    this.context = context;
    this.listLock = listLock;
    holdsLocks = context.holdsLocks();
  }

  /**
   * The last attempt before it queues. A failure may mark the lock as having waiters. That is then
   * true: this one queues, or dies behind one that has.
   */
  protected abstract boolean takeUnqueued();

  /** Joins the queue of the lock beneath, in front of the younger waiters. */
  protected abstract void block();

  protected abstract boolean takeQueued();

  /**
   * Drops the list's lock, and sleeps or spins. Returns true if it has taken the lock meanwhile.
   */
  protected abstract boolean pause(WaitMode mode);

  /** Leaves the queue of the lock beneath. */
  protected abstract void leave(boolean taken);

  protected final @Nullable WwWaiter next() {
    return next;
  }

  final void setNext(@Nullable WwWaiter younger) {
    NEXT.setOpaque(this, younger);
  }

  final void wakeLater(Task task) {
    wakes = WakeQueue.add(wakes, task);
  }

  /**
   * Whoever it has wounded or doomed may be what it waits for, so it must not sleep before this.
   */
  protected final void unlockAndWake() {
    WakeQueue due = wakes;
    wakes = null;
    listLock.unlock();
    WakeQueue.wakeAll(due);
  }
}
