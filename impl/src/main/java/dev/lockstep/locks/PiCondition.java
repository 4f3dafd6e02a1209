package dev.lockstep.locks;

import dev.lockstep.locks.internal.futex.Errno;
import dev.lockstep.locks.internal.futex.FutexTask;
import dev.lockstep.locks.internal.futex.FutexWaiter;
import dev.lockstep.locks.internal.futex.FutexWord;
import dev.lockstep.locks.internal.futex.RequeuePi;
import dev.lockstep.locks.internal.futex.RequeuePiWait;
import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/**
 * A condition of a {@link PiMutex}. Its futex counts signals, so a waiter that has unlocked but is
 * not yet queued sees that it has missed one, and does not sleep.
 */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // The caller unlocks, and loops.
final class PiCondition implements Condition {
  private final PiMutex mutex;
  private final FutexWord signals = new FutexWord(this, 0);

  PiCondition(PiMutex mutex) {
    this.mutex = mutex;
  }

  @Override
  public void await() throws InterruptedException {
    awaitInterruptibly(WaitMode.INTERRUPTIBLE, 0);
  }

  @Override
  public void awaitUninterruptibly() {
    awaitSignal(WaitMode.UNINTERRUPTIBLE, 0);
  }

  @Override
  public long awaitNanos(long nanos) throws InterruptedException {
    long deadline = Scheduler.deadline(nanos, TimeUnit.NANOSECONDS);
    awaitInterruptibly(WaitMode.TIMED, deadline);
    return Scheduler.nanosLeft(deadline);
  }

  @Override
  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    return awaitInterruptibly(WaitMode.TIMED, Scheduler.deadline(time, unit));
  }

  @Override
  @SuppressWarnings("JavaUtilDate") // Condition has it.
  public boolean awaitUntil(Date deadline) throws InterruptedException {
    long now = System.currentTimeMillis();
    return await(Math.max(deadline.getTime(), now) - now, TimeUnit.MILLISECONDS);
  }

  @Override
  public void signal() {
    requeue(0);
  }

  @Override
  public void signalAll() {
    requeue(Integer.MAX_VALUE);
  }

  private boolean awaitInterruptibly(WaitMode mode, long deadline) throws InterruptedException {
    Interrupts.check();
    return Interrupts.unless(awaitSignal(mode, deadline));
  }

  /** Returns false if it gave up. A waiter that has used up a signal never says so. */
  private boolean awaitSignal(WaitMode mode, long deadline) {
    Task self = Scheduler.current();
    int seen = signals.get();
    // Before the unlock, so that a full heap leaves the caller with the lock.
    FutexWaiter waiter = FutexWaiter.forRequeue(self, signals, mutex.word);
    mutex.unlock();
    int result = RequeuePiWait.await(waiter, seen, mode, deadline);
    if (result == 0) {
      mutex.list(FutexTask.currentRobust());
      return true;
    }
    mutex.lock();
    return result == -Errno.EAGAIN || waiter.wasRequeued();
  }

  /** The caller holds the target and waits for nothing, so no waiter can be refused. */
  private void requeue(int more) {
    mutex.readAsOwner();
    int count = signals.getAndAdd(1) + 1;
    if (signals.bucket.mayHaveWaiters()) {
      Errno.succeeded(RequeuePi.requeue(signals, count, mutex.word, more));
    }
  }
}
