package dev.lockstep.locks;

import dev.lockstep.locks.internal.futex.Errno;
import dev.lockstep.locks.internal.futex.FutexTask;
import dev.lockstep.locks.internal.futex.FutexWaiter;
import dev.lockstep.locks.internal.futex.FutexWord;
import dev.lockstep.locks.internal.futex.PiLock;
import dev.lockstep.locks.internal.futex.PiUnlock;
import dev.lockstep.locks.internal.futex.PiWord;
import dev.lockstep.locks.internal.futex.RobustEntries;
import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/**
 * A priority-inheriting lock with conditions, on a PI {@link Futex}.
 *
 * <p>It queues, lends {@linkplain ThreadPriority priorities} and reports deadlocks as {@link
 * RtMutex} does, and chains may mix the two. If a thread ends while it holds the lock, the next one
 * gets it, and {@link #ownerDied} tells. The lock is not reentrant. Memory effects are those that
 * {@link Lock} requires.
 */
public final class PiMutex implements Lock {
  final FutexWord word = new FutexWord(this, 0);

  /** Creates a lock that is free. */
  public PiMutex() {}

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
   * Takes the lock if it has no owner, and is not on its way to a waiter.
   *
   * @return whether the lock was taken; false also if this thread already holds it
   */
  @Override
  public boolean tryLock() {
    RobustEntries robust = FutexTask.currentRobust();
    robust.reserve();
    int seen = word.compareAndExchange(0, robust.tid);
    boolean taken =
        seen == 0
            || (PiWord.tid(seen) == 0
                && PiLock.tryLock(FutexWaiter.forLock(Scheduler.current(), word)) == 0);
    if (taken) {
      list(robust);
    }
    return taken;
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
    RobustEntries robust = FutexTask.currentRobust();
    if (!robust.remove(word)) {
      throw notHeld();
    }
    if (!word.compareAndSet(robust.tid, 0)) {
      Errno.succeeded(PiUnlock.unlock(word, Scheduler.current()));
    }
  }

  /**
   * Returns whether the last owner ended while it held the lock, so that what it guards may be half
   * changed. An unlock or a wait on a condition forgets that.
   *
   * @throws IllegalMonitorStateException if this thread does not hold the lock
   */
  public boolean ownerDied() {
    return PiWord.ownerDied(readAsOwner());
  }

  /**
   * Returns a condition whose signals go to the waiters with the best priority of their own, and
   * move them to this lock's queue without waking them. A wait may also end with no signal.
   *
   * <p>A wait that ends early takes the lock again as {@link #lock} does. If that throws {@link
   * DeadlockException}, the thread does not hold the lock.
   */
  @Override
  public Condition newCondition() {
    return new PiCondition(this);
  }

  int readAsOwner() {
    int seen = word.get();
    if (PiWord.tid(seen) != Scheduler.current().id) {
      throw notHeld();
    }
    return seen;
  }

  /** Records that the task holds the lock, for its exit. */
  void list(RobustEntries robust) {
    robust.add(word, true);
  }

  private boolean acquire(WaitMode mode, long deadline) {
    RobustEntries robust = FutexTask.currentRobust();
    robust.reserve();
    boolean taken =
        word.compareAndSet(0, robust.tid) || lockContended(Scheduler.current(), mode, deadline);
    if (taken) {
      list(robust);
    }
    return taken;
  }

  private boolean lockContended(Task self, WaitMode mode, long deadline) {
    FutexWaiter waiter = FutexWaiter.forLock(self, word);
    int result = PiLock.lock(waiter, mode, deadline);
    if (result == -Errno.EDEADLK) {
      throw new DeadlockException(waiter.refusal());
    }
    return Errno.succeeded(result);
  }

  private static IllegalMonitorStateException notHeld() {
    return new IllegalMonitorStateException("this thread does not hold the lock");
  }
}
