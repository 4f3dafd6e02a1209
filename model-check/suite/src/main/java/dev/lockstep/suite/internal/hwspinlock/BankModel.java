package dev.lockstep.suite.internal.hwspinlock;

import dev.lockstep.locks.HwLockDevice;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The weakest device that {@link HwLockDevice} allows, as one processor sees it. It says yes to any
 * thread of the processor that holds the lock, and none of its stores orders anything.
 */
record BankModel(AtomicInteger word, int processor, int size) implements HwLockDevice {
  @Override
  public boolean tryLock(int lock) {
    int seen = word.compareAndExchangeAcquire(0, processor);
    return seen == 0 || seen == processor;
  }

  @Override
  public void unlock(int lock) {
    word.setOpaque(0);
  }

  @Override
  public void bust(int lock, int holder) {
    int unused = word.compareAndExchangeAcquire(holder, 0);
  }
}
