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
    ThreadModel.throwIfInterrupted();
    if (takeIf(isAvailable())) {
      return true;
    }
    ThreadModel.currentThread().sleepOn(true);
    ThreadModel.throwIfInterrupted();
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

    /** Returns whether it was signalled. */
    private boolean sleep(boolean timed, boolean interruptible) {
      requireHeld();
      ThreadModel self = ThreadModel.currentThread();
      int times = holds;
      queue |= (long) Steps.task() << (4 * size++);
      self.waitsOn = this;
      release(times);
      Steps.pause("await ends");
      if (self.waitsOn != null && interruptible) {
        self.sleepOn(timed);
      } else {
        Steps.await(self.waitsOn == null || self.wakesSpuriously());
      }
      boolean signalled = self.waitsOn == null;
      remove(Steps.task());
      lock();
      holds = times;
      return signalled;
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

    private boolean sleepInterruptibly(boolean timed) throws InterruptedException {
      ThreadModel.throwIfInterrupted();
      boolean signalled = sleep(timed, true);
      if (!signalled) {
        ThreadModel.throwIfInterrupted();
      }
      return signalled;
    }

    @Override
    public void await() throws InterruptedException {
      sleepInterruptibly(false);
    }

    @Override
    public void awaitUninterruptibly() {
      sleep(false, false);
    }

    @Override
    public long awaitNanos(long nanos) throws InterruptedException {
      return sleepInterruptibly(true) && Steps.choose(2) == 0 ? nanos : 0;
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
      return sleepInterruptibly(true);
    }

    @Override
    public boolean awaitUntil(Date deadline) throws InterruptedException {
      return sleepInterruptibly(true);
    }

    @Override
    public void signal() {
      signal(1);
    }

    @Override
    public void signalAll() {
      signal(Steps.tasks());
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
