package dev.lockstep.suite.internal.seqlock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.SeqClock;
import dev.lockstep.locks.SeqCount;
import dev.lockstep.locks.SeqLatch;
import dev.lockstep.locks.SeqLock;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import org.jspecify.annotations.Nullable;

/** One task makes the calls that have to be refused, and gives bodies that throw. */
@SuppressWarnings("LockNotBeforeTry") // A failure ends the run.
final class SeqMisuse implements Workload {
  private long ticks = 100;

  SeqMisuse() {
    SchedulerModel.setUp();
  }

  @Override
  public void run(int task) {
    Steps.enter("calls");
    ofCount(new SeqCount());
    ofLock(new SeqLock());
    ofLatch(Steps.choose(2));
    ofClock();
  }

  private static int fail() {
    throw new ArithmeticException();
  }

  private static void ofCount(SeqCount count) {
    long before = count.tryReadBegin();
    Misuse.expect(IllegalStateException.class, count::writeEnd);
    Misuse.require(!count.readRetry(before), "a refused call has moved the count");
    count.writeBegin();
    Misuse.expect(IllegalStateException.class, count::writeBegin);
    long during = count.tryReadBegin();
    count.writeEnd();
    Misuse.require(count.readRetry(during), "a read that began during a write is accepted");
  }

  private static void ofLock(SeqLock lock) {
    Misuse.require(lock.<@Nullable Object>read(() -> null) == null, "a body's null is lost");
    Misuse.expect(ArithmeticException.class, () -> lock.read(SeqMisuse::fail));
    Misuse.expect(ArithmeticException.class, () -> lock.readOrLock(SeqMisuse::fail));
    lock.writeLock().lock();
    Misuse.expect(IllegalMonitorStateException.class, lock::readBegin);
    Misuse.expect(IllegalMonitorStateException.class, () -> lock.readOrLock(() -> 0));
    Misuse.expect(IllegalMonitorStateException.class, lock.writeLock()::lock);
    Misuse.expect(IllegalMonitorStateException.class, lock.writeLock()::lockInterruptibly);
    Misuse.expect(IllegalMonitorStateException.class, lock.readLock()::lockInterruptibly);
    Misuse.expect(IllegalMonitorStateException.class, lock.readLock()::unlock);
    lock.writeLock().unlock();
    lock.readLock().lock();
    Misuse.expect(IllegalMonitorStateException.class, lock.writeLock()::lock);
    Misuse.expect(IllegalMonitorStateException.class, lock.writeLock()::unlock);
    lock.readLock().unlock();
    // The first pass writes, so the second is under the lock, and that one throws.
    Misuse.expect(
        ArithmeticException.class,
        () ->
            lock.readOrLock(
                () -> {
                  if (lock.writeLock().tryLock()) {
                    lock.writeLock().unlock();
                  }
                  return fail();
                }));
    Misuse.require(lock.writeLock().tryLock(), "a body that throws has left the lock held");
  }

  @SuppressWarnings("NullAway") // It passes null on purpose.
  private static void ofLatch(int failing) {
    int[][] copies = {{0, 0}, {0, 0}};
    Misuse.expect(IllegalArgumentException.class, () -> new SeqLatch<>(copies[0], copies[0]));
    SeqLatch<int[]> latch = new SeqLatch<>(copies[0], copies[1]);
    Misuse.expect(NullPointerException.class, () -> latch.update(null));
    Misuse.expect(
        ArithmeticException.class,
        () ->
            latch.update(
                copy -> {
                  copy[0] = 1;
                  copy[1] = copy == copies[failing] ? fail() : 1;
                }));
    Misuse.expect(IllegalStateException.class, () -> latch.update(copy -> {}));
    Misuse.require(latch.read(copy -> copy[0] == copy[1]), "a failed update shows a torn copy");
  }

  private void ofClock() {
    SeqClock clock = new SeqClock(() -> ticks, 0.5);
    Misuse.expect(IllegalArgumentException.class, () -> clock.setRate(-0.5));
    Misuse.expect(IllegalArgumentException.class, () -> clock.setRate(Double.NaN));
    ticks += 10;
    clock.setRate(0);
    ticks += 10;
    Misuse.require(clock.now() == 5, "the time is wrong");
    SeqClock broken = new SeqClock(() -> ticks == 0 ? fail() : ticks, 1);
    ticks = 0;
    Misuse.expect(ArithmeticException.class, () -> broken.setRate(2));
    ticks = 120;
    Misuse.require(broken.now() == 0, "a counter that throws has changed the clock");
  }
}
