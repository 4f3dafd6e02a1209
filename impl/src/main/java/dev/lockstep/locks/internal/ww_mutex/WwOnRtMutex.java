package dev.lockstep.locks.internal.ww_mutex;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.rt_mutex.ChainWalk;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.RtLock;
import dev.lockstep.locks.internal.rt_mutex.RtSlowPath;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.concurrent.locks.Lock;

/** An rt_mutex beneath a {@link WwLock}. Its waiters go by priority, and then by age. */
@SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
public final class WwOnRtMutex implements WwBase {
  private final Lock plain;
  private final RtLock lock;

  /** Takes a lock that makes minimal walks, and its inner part. */
  public WwOnRtMutex(Lock plain, RtLock lock) {
    this.plain = plain;
    this.lock = lock;
  }

  @Override
  public Lock plain() {
    return plain;
  }

  @Override
  public QSpinLock listLock() {
    return lock.waitLock;
  }

  @Override
  public boolean isHeldBy(Task task) {
    return lock.owner() == PiTask.of(task);
  }

  /** Only the top waiter spins, so that nobody overtakes a better priority. */
  @Override
  public boolean spinUnqueued(WwLock unused, WwAcquire context) {
    return false;
  }

  @Override
  public WwWaiter newWaiter(WwLock unused, WwAcquire context) {
    return new Waiter(context);
  }

  private final class Waiter extends WwWaiter {
    private final RtWaiter entry;

    Waiter(WwAcquire context) {
      super(context, lock.waitLock);
      entry = new RtWaiter(PiTask.of(context.task), context.stamp);
    }

    @Override
    protected boolean takeUnqueued() {
      return lock.mark() == null && lock.steal(entry.task);
    }

    @Override
    protected void block() {
      PiTask owner = lock.owner();
      RtWaiter oldTop = lock.top();
      RtSlowPath.enqueue(lock, entry);
      if (owner == null) {
        return;
      }
      RtLock next = RtSlowPath.boostOwner(lock, owner, oldTop, false);
      if (next != null) {
        unlockAndWake();
        // A cycle that the walk meets is for the rules to break. It may be another's turn to go.
        ChainWalk.afterBlocking(entry, owner, next, false);
        lock.waitLock.lock();
      }
    }

    @Override
    protected boolean takeQueued() {
      boolean ours = lock.top() == entry && lock.owner() == null;
      if (ours) {
        lock.takeAsTop(entry);
      }
      return ours;
    }

    @Override
    protected boolean pause(WaitMode mode) {
      PiTask watched = lock.top() == entry ? lock.owner() : null;
      unlockAndWake();
      if (watched == null || !RtSlowPath.spinOnOwner(lock, watched, context.task)) {
        Scheduler.sleep(context.task, mode, 0);
        Scheduler.rearm(context.task);
      }
      lock.waitLock.lock();
      return false;
    }

    @Override
    protected void leave(boolean taken) {
      if (!taken) {
        RtSlowPath.remove(lock, entry);
      }
    }
  }
}
