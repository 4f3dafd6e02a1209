package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Latest;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * What the documentation of {@link java.util.concurrent.locks.ReentrantLock} promises, for a
 * scenario in which one is a part of another lock.
 */
public class ReentrantLockModel implements Lock {
  private final boolean fair;
  @Unwatched private @Nullable ThreadModel owner;
  @Unwatched private int holds;

  /** Each acquire reads it and each release writes it, as their switch point and their ordering. */
  @Latest private volatile boolean order;

  public ReentrantLockModel() {
    this(false);
  }

  public ReentrantLockModel(boolean fair) {
    this.fair = fair;
    Assumption.INNER_LOCK.make();
  }

  private boolean isAvailable() {
    boolean unused = order;
    return owner == null || isHeldByCurrentThread();
  }

  private boolean takeIf(boolean available) {
    if (available) {
      owner = ThreadModel.currentThread();
      holds++;
    }
    return available;
  }

  @Override
  public void lock() {
    if (fair) {
      Steps.awaitFairly(takeIf(isAvailable()));
    } else {
      Steps.await(takeIf(isAvailable()));
    }
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    ThreadModel.throwIfInterrupted();
    if (!takeIf(isAvailable())) {
      Steps.await(ThreadModel.currentThread().noticesInterrupt());
      ThreadModel.throwIfInterrupted();
    }
  }

  @Override
  public boolean tryLock() {
    return takeIf(isAvailable());
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    long nanos = unit.toNanos(time);
    ThreadModel.throwIfInterrupted();
    if (takeIf(isAvailable())) {
      return true;
    }
    if (nanos > 0) {
      if (!ThreadModel.currentThread().noticesInterrupt()) {
        ClockModel.timeOut(nanos);
      }
      ThreadModel.throwIfInterrupted();
    }
    return false;
  }

  @Override
  public void unlock() {
    requireHeld();
    release(1);
  }

  private void release(int times) {
    order = false;
    holds -= times;
    if (holds == 0) {
      owner = null;
    }
  }

  private void requireHeld() {
    if (!isHeldByCurrentThread()) {
      throw new IllegalMonitorStateException();
    }
  }

  public boolean isHeldByCurrentThread() {
    return ThreadModel.currentThread().equals(owner);
  }

  public int getHoldCount() {
    return isHeldByCurrentThread() ? holds : 0;
  }

  public boolean isLocked() {
    return !isAvailable() || owner != null;
  }

  public boolean isFair() {
    return fair;
  }

  @Override
  public Condition newCondition() {
    return new Waiters();
  }

  /** Signals go to the waiters in the order of their arrival. */
  private final class Waiters implements Condition {
    /** Four bits for each waiter's task, the first in the lowest. */
    @Unwatched private long queue;

    @Unwatched private int size;

    /** Returns whether its time ran out. */
    private boolean sleep(long nanos, boolean interruptible) throws InterruptedException {
      requireHeld();
      ThreadModel self = ThreadModel.currentThread();
      int times = holds;
      queue |= (long) Steps.task() << (4 * size++);
      self.waitsOn = this;
      release(times);
      Steps.pause("await ends");
      boolean signalled = self.waitsOn == null;
      boolean timedOut = false;
      if (interruptible) {
        timedOut = (nanos == 0 && !signalled) || self.endSleep(signalled, nanos);
      } else {
        Steps.await(signalled || self.wakesSpuriously());
      }
      remove(Steps.task());
      lock();
      holds = times;
      if (interruptible && !signalled) {
        ThreadModel.throwIfInterrupted();
      }
      return timedOut;
    }

    private void remove(int task) {
      ThreadModel.of(task).waitsOn = null;
      for (int place = 0; place < size; place++) {
        if ((queue >>> (4 * place) & 15) == task) {
          long before = (1L << (4 * place)) - 1;
          queue = (queue & before) | (queue >>> 4 & ~before);
          size--;
          return;
        }
      }
    }

    @Override
    public void await() throws InterruptedException {
      ThreadModel.throwIfInterrupted();
      sleep(ThreadModel.UNTIMED, true);
    }

    @Override
    public void awaitUninterruptibly() {
      try {
        sleep(ThreadModel.UNTIMED, false);
      } catch (InterruptedException e) {
        throw new AssertionError(e);
      }
    }

    /** What is left may be less than zero, also after a signal: retaking the lock takes time. */
    @Override
    public long awaitNanos(long nanos) throws InterruptedException {
      ThreadModel.throwIfInterrupted();
      long length = Math.max(0, nanos);
      long deadline = ClockModel.startOfWait() + length;
      sleep(length, true);
      return deadline - ClockModel.duringWait();
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
      long nanos = unit.toNanos(time);
      ThreadModel.throwIfInterrupted();
      long unused = ClockModel.startOfWait();
      return !sleep(Math.max(0, nanos), true);
    }

    @Override
    @SuppressWarnings({"JavaUtilDate", "WaitNotInLoop"}) // Condition has it.
    public boolean awaitUntil(Date deadline) throws InterruptedException {
      return await(ClockModel.nanosUntil(deadline.getTime()), TimeUnit.NANOSECONDS);
    }

    @Override
    public void signal() {
      signal(1);
    }

    @Override
    public void signalAll() {
      signal(Natives.allTasks());
    }

    private void signal(int most) {
      requireHeld();
      Steps.pause("signal");
      for (int left = most; left > 0 && size > 0; left--) {
        remove((int) queue & 15);
      }
    }
  }
}
