package dev.lockstep.locks.internal.rt_mutex;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An rt_mutex's word and queue, and the ways in and out that do not wait.
 *
 * <pre>
 *   (-,-)  free: the fast path may take it       (A,-)  the fast path may release it
 *   (-,W)  left to the top waiter, or a better   (A,W)  A has to unlock under waitLock
 * </pre>
 *
 * Whoever holds {@link #waitLock} and has seen W knows that the word cannot change.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the inner locks allocates or throws.
public final class RtLock {
  private static final VarHandle WORD =
      Handles.field(MethodHandles.lookup(), "word", RtOwner.class);

  /** Guards the queue, and every change of the word but the fast paths. */
  public final QSpinLock waitLock = new QSpinLock();

  /** What thread dumps and exceptions call this lock. */
  final Object name;

  final RtKind kind;

  final PriorityList<RtWaiter> waiters = new PriorityList<>();

  @SuppressWarnings("UnusedVariable") // Reached through WORD.
  private @Nullable RtOwner word;

  public RtLock(Object name) {
    this(name, RtKind.MUTEX);
  }

  RtLock(Object name, RtKind kind) {
    this.name = name;
    this.kind = kind;
  }

  /** Creates a lock that {@code owner} holds. The caller publishes it under some other lock. */
  public RtLock(Object name, PiTask owner) {
    this(name);
    word = owner.owning;
  }

  private @Nullable RtOwner word() {
    return (RtOwner) WORD.getOpaque(this);
  }

  public @Nullable PiTask owner() {
    return RtOwner.task(word());
  }

  /** The caller holds {@link #waitLock}. */
  public @Nullable RtWaiter top() {
    return waiters.first();
  }

  public boolean fastLock(PiTask self) {
    // Acquire: pairs with the release in fastUnlock and fixUp.
    return (RtOwner) WORD.compareAndExchangeAcquire(this, (RtOwner) null, self.owning) == null;
  }

  /** Takes the lock if it has no owner, and no waiter of the same priority or better. */
  public boolean slowTryLock(PiTask self) {
    if (owner() != null) {
      return false;
    }
    waitLock.lock();
    boolean taken = tryTake(self);
    waitLock.unlock();
    return taken;
  }

  /** As {@link #slowTryLock}, for a caller that holds {@link #waitLock}. */
  public boolean tryTake(PiTask self) {
    if (mark() == null && steal(self)) {
      return true;
    }
    fixUp();
    return false;
  }

  /** Sets the waiters bit, which shuts the fast paths out, and returns the owner. */
  public @Nullable PiTask mark() {
    RtOwner seen = word();
    while (!RtOwner.isMarked(seen)) {
      RtOwner marked = RtOwner.of(RtOwner.task(seen), true);
      // Acquire: pairs with the release in fastUnlock.
      RtOwner found = (RtOwner) WORD.compareAndExchangeAcquire(this, seen, marked);
      seen = found == seen ? marked : found;
    }
    return RtOwner.task(seen);
  }

  /** Gives a marked lock with no owner to a task that is not queued, if it beats the top waiter. */
  public boolean steal(PiTask task) {
    RtWaiter top = top();
    if (top != null) {
      task.piLock.lock();
      boolean better = kind.overtakes(task.priority, top.key());
      if (better) {
        task.replaceDonor(null, top);
      }
      task.piLock.unlock();
      if (!better) {
        return false;
      }
    }
    setOwner(task);
    return true;
  }

  /** Gives a lock with no owner to its top waiter. */
  public void takeAsTop(RtWaiter waiter) {
    PiTask task = waiter.task;
    task.piLock.lock();
    waiters.remove(waiter.place);
    task.blockedOn = null;
    task.replaceDonor(null, top());
    task.piLock.unlock();
    setOwner(task);
  }

  private void setOwner(PiTask task) {
    WORD.setOpaque(this, RtOwner.of(task, top() != null));
  }

  /** Clears a waiters bit that no waiter stands behind. */
  public void fixUp() {
    if (top() != null) {
      return;
    }
    RtOwner seen = word();
    // Without the bit, a fast path could change the word between this read and the write.
    if (RtOwner.isMarked(seen)) {
      // Release: if the lock is free now, this passes the last owner's writes on to fastLock.
      WORD.setRelease(this, RtOwner.of(RtOwner.task(seen), false));
    }
  }

  /** Returns false, and changes nothing, if the task is not the owner. */
  public boolean unlock(PiTask self) {
    RtOwner seen = fastUnlock(self);
    if (seen == self.owning) {
      return true;
    }
    if (seen != self.owningMarked) {
      return false;
    }
    slowUnlock(self);
    return true;
  }

  private @Nullable RtOwner fastUnlock(PiTask self) {
    // Release: pairs with the acquire in fastLock and mark.
    return (RtOwner) WORD.compareAndExchangeRelease(this, self.owning, (RtOwner) null);
  }

  private void slowUnlock(PiTask self) {
    waitLock.lock();
    while (top() == null) {
      // The owner goes only after waitLock: the next user of a free lock may be its last.
      WORD.setOpaque(this, self.owning);
      waitLock.unlock();
      if (fastUnlock(self) == self.owning) {
        return;
      }
      waitLock.lock();
    }
    // We lose the heir's priority before it runs, and a task in between must not get in then.
    Preemption.disable();
    Task heir = leaveToTop(self);
    RtKind waking = kind;
    waitLock.unlock();
    waking.wake(heir);
    Preemption.enable();
  }

  /**
   * Gives up the lock and its top waiter's priority. The caller holds {@link #waitLock}, and wakes
   * the task that is returned once it has dropped that. It keeps preemption off until then.
   */
  public Task leaveToTop(PiTask owner) {
    RtWaiter top = Objects.requireNonNull(top());
    owner.piLock.lock();
    owner.replaceDonor(top, null);
    WORD.setOpaque(this, RtOwner.NOBODY_MARKED);
    owner.piLock.unlock();
    return top.task.task;
  }

  /** Unlocks for an owner that has ended. This lock is never taken by the fast path. */
  public void abandon(PiTask owner) {
    Preemption.disable();
    waitLock.lock();
    Task heir = null;
    if (top() == null) {
      WORD.setOpaque(this, (RtOwner) null);
    } else {
      heir = leaveToTop(owner);
    }
    waitLock.unlock();
    if (heir != null) {
      Scheduler.wake(heir);
    }
    Preemption.enable();
  }
}
