package dev.lockstep.locks.internal.rt_mutex;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Waiting for an {@link RtLock}, in three parts: start, await and remove. For a proxy lock, one
 * task starts the wait of another.
 *
 * <p>A method that needs the lock's {@code waitLock} may drop it for a while, and holds it again
 * when it returns.
 */
@SuppressWarnings("LockNotBeforeTry") // Only a full stack throws under the inner locks.
public final class RtSlowPath {
  /** How a wait starts. */
  public enum Start {
    TAKEN,
    QUEUED,
    /** See {@link RtWaiter#refusal}. The waiter still has to be removed. */
    REFUSED
  }

  private RtSlowPath() {}

  /** Returns whether the lock was taken. If not, the waiter says whether it was refused. */
  public static boolean lock(
      RtLock lock, RtWaiter waiter, boolean fullWalk, WaitMode mode, long deadline) {
    lock.waitLock.lock();
    Start start = start(lock, waiter, fullWalk);
    boolean taken =
        start == Start.TAKEN || (start == Start.QUEUED && awaitTurn(lock, waiter, mode, deadline));
    if (!taken) {
      remove(lock, waiter);
    }
    lock.waitLock.unlock();
    return taken;
  }

  /**
   * Takes the lock for the waiter's task, or queues it. A refused waiter is removed, also before an
   * {@link OutOfMemoryError}.
   */
  public static Start startProxy(RtLock lock, RtWaiter waiter) {
    lock.waitLock.lock();
    Start start = start(lock, waiter, true);
    if (start == Start.REFUSED) {
      remove(lock, waiter);
    }
    OutOfMemoryError shortage = waiter.takeShortage();
    lock.waitLock.unlock();
    RtWaiter.throwIfAny(shortage);
    return start;
  }

  /** Waits for a lock that the task is queued on. After a failure it has to {@link #cleanUp}. */
  public static boolean awaitProxy(RtLock lock, RtWaiter waiter, WaitMode mode, long deadline) {
    lock.waitLock.lock();
    boolean taken = awaitTurn(lock, waiter, mode, deadline);
    lock.waitLock.unlock();
    return taken;
  }

  /**
   * Ends a wait that failed. Returns true if the lock has come in the meantime, and is now held.
   */
  public static boolean cleanUp(RtLock lock, RtWaiter waiter) {
    lock.waitLock.lock();
    // An unlock wakes the top waiter alone, so that one must not leave the lock without an owner.
    boolean taken = lock.owner() == null && lock.top() == waiter;
    if (taken) {
      lock.takeAsTop(waiter);
    } else {
      remove(lock, waiter);
    }
    lock.waitLock.unlock();
    return taken;
  }

  /** Needs {@code waitLock}. */
  public static Start start(RtLock lock, RtWaiter waiter, boolean fullWalk) {
    PiTask owner = lock.mark();
    if (owner == null && lock.steal(waiter.task)) {
      return Start.TAKEN;
    }
    if (owner == waiter.task) {
      waiter.relocked = lock;
      return Start.REFUSED;
    }
    RtWaiter oldTop = lock.top();
    enqueue(lock, waiter);
    if (owner == null) {
      return Start.QUEUED;
    }
    RtLock next = boostOwner(lock, owner, oldTop, fullWalk);
    if (next == null) {
      return Start.QUEUED;
    }
    lock.waitLock.unlock();
    WaitChain endless;
    try {
      endless =
          ChainWalk.afterBlocking(waiter, owner, next, fullWalk) ? WaitChain.confirm(waiter) : null;
    } catch (OutOfMemoryError full) {
      return refuseUnconfirmed(lock, waiter, full);
    }
    lock.waitLock.lock();
    // If the owner has gone, so has the deadlock, and the one wake-up may have been meant for us.
    if (endless == null || lock.owner() == null) {
      return Start.QUEUED;
    }
    waiter.refusal = endless;
    return Start.REFUSED;
  }

  /** The heap has no room for the chain, so the wait may be a deadlock. Takes {@code waitLock}. */
  private static Start refuseUnconfirmed(RtLock lock, RtWaiter waiter, OutOfMemoryError full) {
    lock.waitLock.lock();
    if (lock.owner() == null) {
      return Start.QUEUED;
    }
    waiter.shortage = full;
    return Start.REFUSED;
  }

  /** Needs {@code waitLock}, and a word that is marked. */
  public static void enqueue(RtLock lock, RtWaiter waiter) {
    PiTask task = waiter.task;
    task.piLock.lock();
    waiter.lock = lock;
    lock.waiters.add(waiter.place, task.priority);
    task.blockedOn = waiter;
    task.piLock.unlock();
  }

  /** Returns the lock that the owner waits for, if the chain has to be walked. */
  public static @Nullable RtLock boostOwner(
      RtLock lock, PiTask owner, @Nullable RtWaiter oldTop, boolean fullWalk) {
    boolean topChanged = lock.top() != oldTop;
    owner.piLock.lock();
    if (topChanged) {
      owner.replaceDonor(oldTop, lock.top());
    }
    RtLock next = topChanged || fullWalk ? owner.awaitedLock() : null;
    owner.piLock.unlock();
    return next;
  }

  /** Needs {@code waitLock}. The attempt comes before giving up, as in {@link #cleanUp}. */
  private static boolean awaitTurn(RtLock lock, RtWaiter waiter, WaitMode mode, long deadline) {
    Task self = waiter.task.task;
    while (true) {
      PiTask owner = lock.owner();
      boolean isTop = lock.top() == waiter;
      if (owner == null && isTop) {
        lock.takeAsTop(waiter);
        return true;
      }
      if (Scheduler.mustGiveUp(mode, deadline)) {
        return false;
      }
      PiTask watched = isTop ? owner : null;
      Scheduler.beginWait(self, lock.name);
      lock.waitLock.unlock();
      if (watched == null || !spinOnOwner(lock, watched, self)) {
        Scheduler.sleep(self, mode, deadline);
      }
      Scheduler.endWait(self);
      lock.waitLock.lock();
    }
  }

  /** The top waiter's spin. Returns whether the owner went while it lasted. */
  public static boolean spinOnOwner(RtLock lock, PiTask owner, Task self) {
    Scheduler.startSpinning(self);
    while (lock.owner() == owner) {
      if (!Scheduler.keepSpinning(self, owner.task.token)) {
        return false;
      }
    }
    return true;
  }

  /** Needs {@code waitLock}. Takes back the waiter, the priority that it lent, and its mark. */
  public static void remove(RtLock lock, RtWaiter waiter) {
    if (waiter.lock != null) {
      boolean wasTop = lock.top() == waiter;
      dequeue(lock, waiter);
      if (wasTop) {
        unboostOwner(lock, waiter);
      }
    }
    lock.fixUp();
  }

  private static void dequeue(RtLock lock, RtWaiter waiter) {
    PiTask task = waiter.task;
    task.piLock.lock();
    lock.waiters.remove(waiter.place);
    task.blockedOn = null;
    task.piLock.unlock();
  }

  /** There is an owner, or the top waiter would have taken the lock in place of leaving. */
  private static void unboostOwner(RtLock lock, RtWaiter gone) {
    PiTask owner = Objects.requireNonNull(lock.owner());
    owner.piLock.lock();
    owner.replaceDonor(gone, lock.top());
    RtLock next = owner.awaitedLock();
    owner.piLock.unlock();
    if (next != null) {
      lock.waitLock.unlock();
      ChainWalk.afterChange(owner, next);
      lock.waitLock.lock();
    }
  }
}
