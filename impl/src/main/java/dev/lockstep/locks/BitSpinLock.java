package dev.lockstep.locks;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.bit_spinlock.LockBit;
import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.locks.internal.scheduler.Polling;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * Linux's bit spinlock: a lock in one bit of a word whose other bits hold something else.
 *
 * <pre>{@code
 * AtomicLong flags = new AtomicLong();
 * Lock lock = new BitSpinLock(flags, 0);
 *
 * lock.lock();
 * try {
 *   flags.updateAndGet(bits -> bits | DIRTY);
 * } finally {
 *   lock.unlock();
 * }
 * }</pre>
 *
 * <p>Any thread may change the other bits at any time, with an atomic update that keeps the lock's
 * bit as it finds it. The bit alone is the lock: objects with the same word and bit exclude each
 * other, so one may be made for each use. A thread unlocks through the object that it locked with,
 * and only that object can tell that it asks again.
 *
 * <p>Waiters spin, yield after a budget of spins, and form no queue, so one can be overtaken for
 * ever. Where there is room for a {@link QSpinLock}, that is the better lock. This one is not
 * reentrant and has no conditions. Memory effects are those that {@link Lock} requires.
 */
public final class BitSpinLock implements Lock {
  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", Thread.class);

  private final LockBit bit;

  /** Only there to catch misuse. Written by the holder, after taking and before releasing. */
  @SuppressWarnings("UnusedVariable") // Reached through OWNER.
  private @Nullable Thread owner;

  /**
   * Takes a bit of a word as a lock, which is free while the bit is clear.
   *
   * @param bit from 0, the lowest, to 63
   * @throws IllegalArgumentException if there is no such bit
   */
  public BitSpinLock(AtomicLong word, int bit) {
    this.bit = new LockBit(word, bit);
  }

  /**
   * Takes the lock, waiting for as long as it takes. An interrupt does not end the wait, and stays
   * set.
   *
   * @throws IllegalMonitorStateException if this thread already holds the lock
   */
  @Override
  public void lock() {
    if (!tryLock()) {
      spin(WaitMode.UNINTERRUPTIBLE, 0);
    }
  }

  /**
   * Takes the lock unless the thread is interrupted first.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalMonitorStateException if this thread already holds the lock
   */
  @Override
  public void lockInterruptibly() throws InterruptedException {
    acquire(WaitMode.INTERRUPTIBLE, 0);
  }

  /**
   * Takes the lock if its bit is clear.
   *
   * @return whether the lock was taken; false also if this thread already holds it
   */
  @Override
  public boolean tryLock() {
    if (!bit.testAndSet()) {
      return false;
    }
    OWNER.setOpaque(this, Thread.currentThread());
    return true;
  }

  /**
   * As {@link #lockInterruptibly}, but gives up when the time is over. It tries even if the time is
   * zero or less.
   *
   * @return whether the lock was taken
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalMonitorStateException if this thread already holds the lock
   */
  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return acquire(WaitMode.TIMED, Scheduler.deadline(time, unit));
  }

  /**
   * Releases the lock with an atomic update, which is safe whoever changes the other bits.
   *
   * @throws IllegalMonitorStateException if this thread does not hold it; nothing changes then
   */
  @Override
  public void unlock() {
    disown();
    bit.clear();
  }

  /**
   * Releases the lock with a read and a write of the word, which is cheaper than {@link #unlock}.
   * <b>It is safe only if no bit of the word is changed without holding this lock.</b> Otherwise it
   * can undo such a change. Threads that merely try or wait for this lock do no harm.
   *
   * @throws IllegalMonitorStateException if this thread does not hold it; nothing changes then
   */
  public void unlockNonAtomically() {
    disown();
    bit.storeCleared();
  }

  /**
   * A spinlock has no conditions.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("a spinlock has no conditions");
  }

  private boolean acquire(WaitMode mode, long deadline) throws InterruptedException {
    Interrupts.check();
    return tryLock() || Interrupts.unless(spin(mode, deadline));
  }

  private boolean spin(WaitMode mode, long deadline) {
    if (isOwner()) {
      throw new IllegalMonitorStateException("this thread already holds the lock");
    }
    return Polling.until(this, mode, deadline);
  }

  private void disown() {
    if (!isOwner()) {
      throw new IllegalMonitorStateException("this thread does not hold the lock");
    }
    OWNER.setOpaque(this, (Thread) null);
  }

  /** Needs no ordering: a thread finds itself here only through its own latest write. */
  private boolean isOwner() {
    return (Thread) OWNER.getOpaque(this) == Thread.currentThread();
  }
}
