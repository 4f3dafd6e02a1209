package dev.lockstep.locks.internal.rt_mutex;

import org.jspecify.annotations.Nullable;

/** A task's wait for an {@link RtLock}. It lives for one call. */
public final class RtWaiter {
  public final PiTask task;

  /**
   * In the lock's queue. The key is written under the lock's {@code waitLock} and the task's {@code
   * piLock}, so either is enough to read it.
   */
  final PriorityList.Entry<RtWaiter> place;

  /** Among the owner's donors while this is the top waiter, under the owner's {@code piLock}. */
  final PriorityList.Entry<RtWaiter> donation = new PriorityList.Entry<>(this);

  /** Null until the waiter is queued. */
  @Nullable RtLock lock;

  /** Why the wait was refused, if it was. */
  @Nullable WaitChain refusal;

  public RtWaiter(PiTask task) {
    this(task, PriorityList.UNSTAMPED);
  }

  /** Among waiters of one priority, a lower stamp goes first. */
  public RtWaiter(PiTask task, long stamp) {
    this.task = task;
    place = new PriorityList.Entry<>(this, stamp);
  }

  int key() {
    return place.key();
  }

  /** Returns why the wait was refused, or null. */
  public @Nullable WaitChain refusal() {
    return refusal;
  }
}
