package dev.lockstep.suite.internal.hwspinlock;

import dev.lockstep.locks.HwLockDevice;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The weakest device that {@link HwLockDevice} allows, as one processor sees it. It says yes to any
 * thread of the processor that holds the lock, and orders nothing between two holders.
 */
record BankModel(AtomicInteger word, int processor, int size) implements HwLockDevice {
  @Override
  public boolean tryLock(int lock) {
    // Java has no relaxed form. This one does not acquire, which is what a taker would gain from.
    int seen = word.compareAndExchangeRelease(0, processor);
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
