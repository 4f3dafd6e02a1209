package dev.lockstep.suite.internal.hwspinlock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.HwLockDevice;
import dev.lockstep.locks.HwSpinLock;
import dev.lockstep.locks.HwSpinLocks;
import dev.lockstep.locks.SharedMemoryLocks;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;

/** One task makes the calls that have to be refused, and meets a device that fails. */
final class HwMisuse implements Workload {
  /** Has only the methods that a device must have, and throws when told to. */
  private static final class Faulty implements HwLockDevice {
    boolean fails;

    @Override
    public int size() {
      return 2;
    }

    @Override
    public boolean tryLock(int lock) {
      unlock(lock);
      return true;
    }

    @Override
    public void unlock(int lock) {
      if (fails) {
        throw new UncheckedIOException(new IOException());
      }
    }
  }

  private final HwSpinLocks locks = new HwSpinLocks();
  private final Faulty device = new Faulty();

  HwMisuse() {
    SchedulerModel.setUp();
  }

  @Override
  public void run(int task) {
    misregister();
    HwSpinLock lock = locks.request(4).orElseThrow();
    Misuse.require(lock.id() == 4 && locks.request(4).isEmpty(), "a request has a wrong result");
    Misuse.expect(IllegalStateException.class, () -> locks.unregister(device));
    Misuse.expect(UnsupportedOperationException.class, () -> lock.bust(1));
    HwSpinLock.Mode[] modes = HwSpinLock.Mode.values();
    Lock side = lock.in(modes[Steps.choose(modes.length)]);
    mislock(lock, side);
    lock.close();
    Misuse.expect(IllegalStateException.class, side::lock);
    Misuse.expect(IllegalStateException.class, side::tryLock);
    Misuse.expect(IllegalStateException.class, () -> lock.bust(1));
    locks.unregister(device);
    lock.close();
    Misuse.require(locks.request().isEmpty(), "a device that has gone still has locks");
  }

  @SuppressWarnings("NullAway") // The stand-in uses no buffer.
  private void misregister() {
    Class<IllegalArgumentException> refused = IllegalArgumentException.class;
    HwLockDevice other = new BankModel(new AtomicInteger(), 1, 1);
    Misuse.expect(refused, () -> new SharedMemoryLocks(null, 0).size());
    Misuse.expect(refused, () -> locks.register(device, -1));
    Misuse.expect(refused, () -> locks.register(device, Integer.MAX_VALUE - 1));
    Misuse.expect(refused, () -> locks.register(new BankModel(new AtomicInteger(), 1, 0), 0));
    locks.register(device, 3);
    Misuse.expect(refused, () -> locks.register(device, 10));
    Misuse.expect(refused, () -> locks.register(other, 3));
    Misuse.expect(refused, () -> locks.register(other, 4));
    for (int id : new int[] {2, 5}) {
      Misuse.expect(refused, () -> locks.unregister(other));
      Misuse.expect(refused, () -> locks.request(id).ifPresent(HwSpinLock::close));
      locks.register(other, id);
      locks.unregister(other);
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // The calls in between are refused.
  private void mislock(HwSpinLock lock, Lock side) {
    Misuse.expect(IllegalMonitorStateException.class, side::unlock);
    side.lock();
    Misuse.require(!side.tryLock(), "the holder has got the lock again");
    Misuse.expect(IllegalMonitorStateException.class, side::lock);
    Misuse.expect(IllegalStateException.class, lock::close);
    device.fails = true;
    Misuse.expect(UncheckedIOException.class, side::unlock);
    Misuse.expect(UncheckedIOException.class, side::lock);
    device.fails = false;
    Misuse.require(side.tryLock(), "a device's fault has left the local lock held");
    side.unlock();
  }
}
