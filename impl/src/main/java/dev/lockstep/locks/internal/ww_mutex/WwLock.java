package dev.lockstep.locks.internal.ww_mutex;

import dev.lockstep.locks.WwMutex.Result;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import org.jspecify.annotations.Nullable;

/** The calls of a transaction on one lock: {@link WwRules} around the steps of a {@link WwBase}. */
@SuppressWarnings("LockNotBeforeTry") // Only a full heap throws under the list's lock.
public final class WwLock {
  private final Object name;
  private final WwBase base;
  private final WwRules rules = new WwRules();

  /** {@code name} is what thread dumps show. */
  public WwLock(Object name, WwBase base) {
    this.name = name;
    this.base = base;
  }

  /** For a spinner: whether a transaction seems to hold the lock. */
  public boolean hasContext() {
    return rules.peekHolder() != null;
  }

  /** Returns null if the wait has been given up. */
  public @Nullable Result lock(WwAcquire context, WaitMode mode) {
    if (rules.peekHolder() == context) {
      return Result.ALREADY_HELD;
    }
    if (tryLock(context)) {
      return Result.TAKEN;
    }
    if (base.isHeldBy(context.task)) {
      throw new IllegalMonitorStateException("this thread holds the lock, outside this context");
    }
    if (base.spinUnqueued(this, context)) {
      setContextFast(context);
      return Result.TAKEN;
    }
    return slowPath(base.newWaiter(this, context), mode);
  }

  public boolean tryLock(WwAcquire context) {
    context.forgetWound();
    boolean taken = base.plain().tryLock();
    if (taken) {
      setContextFast(context);
    }
    return taken;
  }

  /** The lock beneath refuses a task that does not hold it. */
  public void unlock() {
    WwAcquire context = rules.peekHolder();
    if (context != null && context.thread == Thread.currentThread()) {
      rules.clearContext(context);
    }
    base.plain().unlock();
  }

  /** For a lock that was taken without the list's lock, perhaps ahead of waiters. */
  private void setContextFast(WwAcquire context) {
    rules.setContext(context);
    if (rules.hasWaiters()) {
      WwWaiter taker = base.newWaiter(this, context);
      base.listLock().lock();
      rules.checkWaiters(taker);
      taker.unlockAndWake();
    }
  }

  private @Nullable Result slowPath(WwWaiter waiter, WaitMode mode) {
    Task self = waiter.context.task;
    base.listLock().lock();
    Scheduler.beginWait(self, name);
    Result result = waiter.takeUnqueued() ? Result.TAKEN : waitInList(waiter, mode);
    if (result == Result.TAKEN) {
      rules.setContext(waiter.context);
      rules.checkWaiters(waiter);
    }
    waiter.unlockAndWake();
    Scheduler.endWait(self);
    return result;
  }

  private @Nullable Result waitInList(WwWaiter waiter, WaitMode mode) {
    if (rules.diesBehindOlder(waiter)) {
      return Result.BACK_OFF;
    }
    rules.addWaiter(waiter);
    waiter.block();
    Result result = awaitTurn(waiter, mode);
    rules.removeWaiter(waiter);
    waiter.leave(result == Result.TAKEN);
    return result;
  }

  /** The attempt comes before giving up or backing off, since the lock may be meant for us. */
  private @Nullable Result awaitTurn(WwWaiter waiter, WaitMode mode) {
    while (!waiter.takeQueued()) {
      if (Scheduler.mustGiveUp(mode, 0)) {
        return null;
      }
      if (rules.checkKill(waiter)) {
        return Result.BACK_OFF;
      }
      if (waiter.pause(mode)) {
        break;
      }
    }
    return Result.TAKEN;
  }
}
