package dev.lockstep.locks;

import dev.lockstep.locks.internal.rt_mutex.RtGate;
import dev.lockstep.locks.internal.rt_mutex.RtKind;
import dev.lockstep.locks.internal.rt_spinlock.Pinning;
import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;

/**
 * Linux's {@code spinlock_t} under PREEMPT_RT: an {@link RtMutex} for code that was written for a
 * spinlock. Its waiters sleep, and lend their {@linkplain ThreadPriority priority} to its holder.
 *
 * <pre>{@code
 * while (!ready) {
 *   lock.lock();        // may sleep, and does not use up the unpark that sets ready
 *   try {
 *     count++;
 *   } finally {
 *     lock.unlock();
 *   }
 *   LockSupport.park();
 * }
 * }</pre>
 *
 * <p>It differs from {@link RtMutex} in two ways. A wait for it keeps any other wake-up that the
 * thread is sent; in return, the next {@link LockSupport#park} after a wait may end for no reason.
 * And a thread whose priority is 0 or less may overtake waiters of the same priority, <b>which can
 * therefore starve</b>. Above 0, equals keep their order.
 *
 * <p>A relock throws {@link DeadlockException}; a longer cycle may hang. There are no conditions.
 * Memory effects are those that {@link Lock} requires.
 *
 * <p>The algorithm is by Thomas Gleixner, with Ingo Molnar, Steven Rostedt and Gregory Haskins.
 */
public final class RtSpinLock implements Lock {
  private final RtGate gate = new RtGate(this, RtKind.SPINLOCK, DeadlockException::new);

  /** Creates a lock that is free. */
  public RtSpinLock() {}

  @Override
  public void lock() {
    acquire(WaitMode.UNINTERRUPTIBLE, 0);
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    Interrupts.check();
    Interrupts.unless(acquire(WaitMode.INTERRUPTIBLE, 0));
  }

  @Override
  public boolean tryLock() {
    return Pinning.pinIf(gate.tryLock());
  }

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
    if (!gate.unlock()) {
      throw new IllegalMonitorStateException("this thread does not hold the lock");
    }
    Preemption.enableMigration();
  }

  /**
   * This lock has no conditions.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("a spinlock has no conditions");
  }

  private boolean acquire(WaitMode mode, long deadline) {
    return Pinning.pinIf(gate.lock(mode, deadline));
  }
}
