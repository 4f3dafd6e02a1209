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

  // A wait that was refused has one of these three. Nothing may be allocated under waitLock.

  @Nullable WaitChain refusal;

  /** The lock that the task has asked for while it holds it. */
  @Nullable RtLock relocked;

  /** What has kept a cycle from being confirmed. */
  @Nullable OutOfMemoryError shortage;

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

  /**
   * Returns why the wait was refused, or null. The caller holds no inner lock.
   *
   * @throws OutOfMemoryError if that was the reason
   */
  public @Nullable WaitChain refusal() {
    throwIfAny(takeShortage());
    return relocked == null ? refusal : WaitChain.ofRelock(relocked, task);
  }

  /** Returns the error that the wait was refused for, if any, and forgets it. */
  public @Nullable OutOfMemoryError takeShortage() {
    OutOfMemoryError taken = shortage;
    shortage = null;
    return taken;
  }

  public static void throwIfAny(@Nullable OutOfMemoryError shortage) {
    if (shortage != null) {
      throw shortage;
    }
  }
}
