package dev.lockstep.suite.internal.bit_spinlock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.BitSpinLock;
import dev.lockstep.suite.internal.ExclusiveClient;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;

/** The workloads. The lock is bit 1, and its users flip the bits on each side of it. */
final class BitClients {
  static final int BIT = 1;

  private BitClients() {}

  /** Each task makes any of the four calls, and may update the word while it holds the lock. */
  abstract static class Updating extends ExclusiveClient {
    final AtomicLong word = new AtomicLong();
    final BitSpinLock lock = new BitSpinLock(word, BIT);
    @Unwatched long meant;

    @Override
    protected boolean acquire() {
      return LockCalls.EXCLUSIVE.any(lock);
    }

    @Override
    protected void endCriticalSection() {
      if (Steps.choose(2) == 1) {
        update();
      }
      super.endCriticalSection();
    }

    /** One attempt, which adds as little ordering as a compare-and-set can. */
    final void update() {
      long flipped = Steps.choose(2) == 0 ? 1 : 4;
      long seen = word.getOpaque();
      if (word.weakCompareAndSetPlain(seen, seen ^ flipped)) {
        meant ^= flipped;
      }
    }
  }

  /** Any task may update the word without the lock. */
  static class SharedWord extends Updating {
    @Override
    protected boolean acquire() {
      if (Steps.choose(2) == 0) {
        return super.acquire();
      }
      update();
      return false;
    }

    @Override
    protected void release() {
      lock.unlock();
    }
  }

  /** Only the holder does, so it may unlock in either way. */
  static final class GuardedWord extends Updating {
    @Override
    protected void release() {
      if (Steps.choose(2) == 0) {
        lock.unlock();
      } else {
        lock.unlockNonAtomically();
      }
    }
  }

  /** One task tries each bit of a word, whose other bits are all clear or all set, and misuse. */
  static final class EveryBit implements Workload {
    EveryBit() {
      SchedulerModel.setUp();
    }

    @Override
    @SuppressWarnings("LockNotBeforeTry") // A failure ends the run.
    public void run(int task) {
      Steps.enter("calls");
      Misuse.expect(IllegalArgumentException.class, () -> new BitSpinLock(new AtomicLong(), -1));
      Misuse.expect(IllegalArgumentException.class, () -> new BitSpinLock(new AtomicLong(), 64));
      int bit = 8 * Steps.choose(8);
      Steps.pause("the next choice");
      bit += Steps.choose(8);
      long others = Steps.choose(2) == 0 ? 0 : ~(1L << bit);
      AtomicLong word = new AtomicLong(others);
      BitSpinLock lock = new BitSpinLock(word, bit);
      Misuse.expect(UnsupportedOperationException.class, lock::newCondition);
      lock.lock();
      Misuse.require(word.get() == (others | 1L << bit), "lock sets the wrong bits");
      Misuse.require(
          !new BitSpinLock(word, bit).tryLock(), "two objects of one bit do not exclude");
      Misuse.expect(IllegalMonitorStateException.class, lock::lock);
      if (Steps.choose(2) == 0) {
        lock.unlock();
      } else {
        lock.unlockNonAtomically();
      }
      Misuse.expect(IllegalMonitorStateException.class, lock::unlock);
      Misuse.expect(IllegalMonitorStateException.class, lock::unlockNonAtomically);
      Misuse.require(word.get() == others, "unlock clears the wrong bits");
    }
  }

  static final class Keeping extends Keepers {
    private final Lock lock = new BitSpinLock(new AtomicLong(), BIT);

    @Override
    protected Lock anySide() {
      return lock;
    }
  }
}
