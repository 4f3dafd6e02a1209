package dev.lockstep.locks;

import static dev.lockstep.locks.internal.mutex.OwnerWord.HANDOFF;
import static dev.lockstep.locks.internal.mutex.OwnerWord.NOBODY;
import static dev.lockstep.locks.internal.mutex.OwnerWord.NO_FLAGS;
import static dev.lockstep.locks.internal.mutex.OwnerWord.WAITERS;

import dev.lockstep.locks.internal.mutex.MutexWaiter;
import dev.lockstep.locks.internal.mutex.OwnerWord;
import dev.lockstep.locks.internal.osq.OsqNode;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.ww_mutex.WwAcquire;
import dev.lockstep.locks.internal.ww_mutex.WwBase;
import dev.lockstep.locks.internal.ww_mutex.WwLock;
import dev.lockstep.locks.internal.ww_mutex.WwWaiter;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Mutex} beneath a {@link WwLock}. Waiters with a context go by age, and those without one
 * keep their place among them.
 */
@SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
final class WwOnMutex implements WwBase {
  /** Linux's rule, since {@link #spin} takes the WAITERS flag to say whether anybody waits. */
  private final Mutex mutex = new Mutex(Mutex.Waking.EVERY_UNLOCK);

  @Override
  public Lock plain() {
    return mutex;
  }

  @Override
  public QSpinLock listLock() {
    return mutex.listLock;
  }

  @Override
  public boolean isHeldBy(Task task) {
    return OwnerWord.owner(word()) == task.token;
  }

  /** It stops if anybody has queued, who may be older. */
  @Override
  public boolean spinUnqueued(WwLock lock, WwAcquire context) {
    Preemption.disable();
    boolean taken = false;
    if (OsqNode.of(context.task).held == null && mutex.spinners.lock()) {
      Scheduler.startBackingOff(context.task);
      taken = spin(lock, context, null);
      mutex.spinners.unlock();
    }
    Preemption.enable();
    return taken;
  }

  @Override
  public WwWaiter newWaiter(WwLock lock, WwAcquire context) {
    return new Waiter(lock, context);
  }

  private long word() {
    return (long) Mutex.WORD.getOpaque(mutex);
  }

  /**
   * A transaction that holds locks never spins on another, since the rules may be needed. {@code
   * entry} is null for a spinner that has not queued.
   */
  private boolean spin(WwLock lock, WwAcquire context, @Nullable MutexWaiter entry) {
    long owner = mutex.attempt(context.task, NO_FLAGS);
    while (owner != NOBODY) {
      if (!Scheduler.keepSpinning(context.task, owner)
          || (context.holdsLocks() && lock.hasContext())
          || (entry == null ? OwnerWord.has(word(), WAITERS) : !mutex.list.isFirst(entry))) {
        return false;
      }
      owner = mutex.attempt(context.task, NO_FLAGS);
    }
    return true;
  }

  private final class Waiter extends WwWaiter {
    private final WwLock lock;
    private final MutexWaiter entry;

    Waiter(WwLock lock, WwAcquire context) {
      super(context, mutex.listLock);
      this.lock = lock;
      entry = new MutexWaiter(context.task);
    }

    @Override
    protected boolean takeUnqueued() {
      return takeQueued();
    }

    @Override
    protected void block() {
      Waiter younger = (Waiter) next();
      if (younger != null) {
        mutex.list.addBefore(entry, younger.entry);
      } else if (mutex.list.add(entry)) {
        // An unlock either sees this flag, or comes before our next attempt on the same word.
        long unused = (long) Mutex.WORD.getAndBitwiseOrAcquire(mutex, WAITERS);
      }
    }

    @Override
    protected boolean takeQueued() {
      return mutex.attempt(context.task, NO_FLAGS) == NOBODY;
    }

    @Override
    protected boolean pause(WaitMode mode) {
      unlockAndWake();
      Scheduler.sleep(context.task, mode, 0);
      Scheduler.rearm(context.task);
      boolean first = mutex.list.isFirst(entry);
      boolean taken =
          mutex.attempt(context.task, first ? HANDOFF : NO_FLAGS) == NOBODY
              || (first && spinAsFirst());
      mutex.listLock.lock();
      return taken;
    }

    private boolean spinAsFirst() {
      Scheduler.startSpinning(context.task);
      return spin(lock, context, entry);
    }

    @Override
    protected void leave(boolean taken) {
      if (mutex.list.remove(entry)) {
        long unused = (long) Mutex.WORD.getAndBitwiseAndAcquire(mutex, ~OwnerWord.FLAGS);
      }
    }
  }
}
