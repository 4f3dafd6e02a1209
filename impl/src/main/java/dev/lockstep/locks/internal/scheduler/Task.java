package dev.lockstep.locks.internal.scheduler;

import org.jspecify.annotations.Nullable;

/** What the kernel keeps per CPU or per task, kept here per thread. */
public final class Task extends PerThread {
  /** The bits of a {@link #token} that hold the id. */
  public static final int ID_BITS = 28;

  /** Positive, small, and unique among the tasks that exist. Reused once the task is gone. */
  public final int id;

  /**
   * Names the task as a lock's owner, in 60 bits. It is not reused with the id, so a new thread
   * does not inherit a lock that a dead one left held.
   */
  public final long token;

  final Permit permit = new Permit();

  /** For the wake-ups of PREEMPT_RT's spinlocks, which must not pass for any other. */
  final Permit lockPermit = new Permit();

  final WakeQueue wakeNode = new WakeQueue(this);

  /** What the primitives keep for this task. See {@link TaskLocal}. */
  TaskLocal.@Nullable Link parts;

  // The rest is the scheduler's, and no other task reads it.

  /** The pauses of the current optimistic spin. */
  int spins;

  boolean backsOff;

  /** How many more times it holds back before it joins a spinlock's queue. */
  int holdBacks;

  boolean sleptBriefly;

  /** The permit that ends its sleeps at present. */
  Permit awaited = permit;

  /** The lock that the task waits for, which thread dumps show. */
  @Nullable Object blocker;

  /** Whether an interrupt came during the current uninterruptible wait. */
  boolean signalDeferred;

  /** Takes a number that differs between the tasks that have had this id. */
  public Task(int id, int serial) {
    super(Thread.currentThread());
    this.id = id;
    this.token = Integer.toUnsignedLong(serial) << ID_BITS | id;
  }

  static int idOf(long token) {
    return (int) token & ((1 << ID_BITS) - 1);
  }
}
