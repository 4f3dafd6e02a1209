package dev.lockstep.locks;

import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.RtLock;
import dev.lockstep.locks.internal.rt_mutex.RtSlowPath;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.locks.internal.rt_mutex.WaitChain;
import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * Linux's rt_mutex: a sleeping lock whose owner inherits the {@linkplain ThreadPriority priority}
 * of its waiters, through chains of locks.
 *
 * <p>Waiters get the lock by priority, and in their order of arrival among equals. A newcomer
 * overtakes them only if its priority is better than all of theirs. A wait that would close a cycle
 * throws {@link DeadlockException}.
 *
 * <p>The lock is not reentrant and has no conditions; {@link PiMutex} has. Memory effects are those
 * that {@link Lock} requires.
 *
 * <p>The algorithm is by Ingo Molnar, Thomas Gleixner, Steven Rostedt and Esben Nielsen.
 */
public final class RtMutex implements Lock {
  /** How far a thread that blocks follows the chain of owners. */
  public enum Walk {
    /** To its end, so that every cycle that this lock's waiter closes is reported. */
    FULL,
    /**
     * Only while priorities change, as the kernel does for its own locks. A cycle may then hang,
     * but a relock is still refused.
     */
    MINIMAL
  }

  final RtLock lock = new RtLock(this);
  private final boolean fullWalk;

  /** Creates a lock that is free, and that detects deadlocks. */
  public RtMutex() {
    this(Walk.FULL);
  }

  /** Creates a lock that is free. */
  public RtMutex(Walk walk) {
    fullWalk = Objects.requireNonNull(walk) == Walk.FULL;
  }

  /**
   * Takes the lock, waiting for as long as it takes. An interrupt does not end the wait, and stays
   * set.
   *
   * @throws DeadlockException if the wait would close a cycle, as when this thread holds the lock
   */
  @Override
  public void lock() {
    acquire(WaitMode.UNINTERRUPTIBLE, 0);
  }

  /**
   * Takes the lock unless the thread is interrupted first. If the lock comes along with the
   * interrupt, it may be taken, and the interrupt then stays set.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws DeadlockException as for {@link #lock}
   */
  @Override
  public void lockInterruptibly() throws InterruptedException {
    Interrupts.check();
    Interrupts.unless(acquire(WaitMode.INTERRUPTIBLE, 0));
  }

  /**
   * Takes the lock if it has no owner, and no waiter whose priority is as good as this thread's.
   *
   * @return whether the lock was taken; false also if this thread already holds it
   */
  @Override
  public boolean tryLock() {
    PiTask self = PiTask.current();
    return lock.fastLock(self) || lock.slowTryLock(self);
  }

  /**
   * As {@link #lockInterruptibly}, but gives up when the time is over. It tries even if the time is
   * zero or less.
   *
   * @return whether the lock was taken
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws DeadlockException as for {@link #lock}
   */
  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    Interrupts.check();
    return Interrupts.unless(acquire(WaitMode.TIMED, Scheduler.deadline(time, unit)));
  }

  /**
   * Releases the lock, and with it the priority that its waiters lent.
   *
   * @throws IllegalMonitorStateException if this thread does not hold it; nothing changes then
   */
  @Override
  public void unlock() {
    if (!lock.unlock(PiTask.current())) {
      throw new IllegalMonitorStateException("this thread does not hold the lock");
    }
  }

  /**
   * This lock has no conditions.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("this lock has no conditions; PiMutex has");
  }

  private boolean acquire(WaitMode mode, long deadline) {
    PiTask self = PiTask.current();
    return lock.fastLock(self) || slowLock(self, mode, deadline);
  }

  private boolean slowLock(PiTask self, WaitMode mode, long deadline) {
    RtWaiter waiter = new RtWaiter(self);
    boolean taken = RtSlowPath.lock(lock, waiter, fullWalk, mode, deadline);
    WaitChain refusal = waiter.refusal();
    if (refusal != null) {
      throw new DeadlockException(refusal);
    }
    return taken;
  }
}
