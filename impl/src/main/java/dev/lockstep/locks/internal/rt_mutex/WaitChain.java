package dev.lockstep.locks.internal.rt_mutex;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The reason for refusing a wait: locks whose owners each wait for the next, up to one that the
 * refused task owns, or for longer than the limit. All its links existed at one moment.
 *
 * <p>A {@link ChainWalk} sees one link at a time, so what it takes for a cycle may never have been
 * one. Here each link is noted with the owner's waiter, and all waiters are then looked at again. A
 * task that has kept its waiter has released nothing.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under piLock allocates or throws.
public final class WaitChain {
  private final @Nullable WaitChain before;
  private final RtLock lock;
  private final PiTask owner;

  /** Null if the owner is the task that is refused. */
  private final @Nullable RtWaiter waiter;

  /** What the owner waits for, or is about to. */
  private final RtLock next;

  private WaitChain(
      @Nullable WaitChain before,
      RtLock lock,
      PiTask owner,
      @Nullable RtWaiter waiter,
      RtLock next) {
    this.before = before;
    this.lock = lock;
    this.owner = owner;
    this.waiter = waiter;
    this.next = next;
  }

  /** The cycle of a task that asks for a lock that it holds. */
  public static WaitChain ofRelock(RtLock lock, PiTask owner) {
    return new WaitChain(null, lock, owner, null, lock);
  }

  /**
   * Returns null if, at some moment of this call, the chain ahead of a queued waiter had an end, or
   * ran into a cycle of other tasks. That cycle is theirs to break.
   */
  public static @Nullable WaitChain confirm(RtWaiter origin) {
    WaitChain chain = extend(null, Objects.requireNonNull(origin.lock), origin);
    for (int depth = 0;
        chain != null && !chain.isCycle() && depth < Scheduler.maxLockDepth();
        depth++) {
      chain = chain.has(chain.next) ? null : extend(chain, chain.next, origin);
    }
    return chain != null && chain.stillHolds() ? chain : null;
  }

  private static @Nullable WaitChain extend(
      @Nullable WaitChain chain, RtLock lock, RtWaiter origin) {
    PiTask owner = lock.owner();
    if (owner == null) {
      return null;
    }
    if (owner == origin.task) {
      return new WaitChain(chain, lock, owner, null, Objects.requireNonNull(origin.lock));
    }
    owner.piLock.lock();
    RtWaiter waiter = owner.blockedOn;
    RtLock next = owner.awaitedLock();
    owner.piLock.unlock();
    // It may have released the lock before it began this wait.
    return next != null && lock.owner() == owner
        ? new WaitChain(chain, lock, owner, waiter, next)
        : null;
  }

  private boolean stillHolds() {
    boolean holds = true;
    for (WaitChain link = this; holds && link != null; link = link.before) {
      if (link.waiter != null) {
        link.owner.piLock.lock();
        holds = link.owner.blockedOn == link.waiter;
        link.owner.piLock.unlock();
      }
    }
    return holds;
  }

  /** Whether the last owner is the task that is refused. If not, the chain is too long. */
  public boolean isCycle() {
    return waiter == null;
  }

  private boolean has(RtLock wanted) {
    WaitChain link = this;
    while (link != null && link.lock != wanted) {
      link = link.before;
    }
    return link != null;
  }

  /** Gives each lock's name and its owner, from the last link back to the first. */
  public void forEachBackwards(BiConsumer<Object, Thread> action) {
    for (WaitChain link = this; link != null; link = link.before) {
      action.accept(link.lock.name, link.owner.task.thread);
    }
  }

  /** Returns the name of the lock that the last owner waits for. */
  public Object lastAwaited() {
    return next.name;
  }
}
