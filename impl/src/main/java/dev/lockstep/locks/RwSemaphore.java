package dev.lockstep.locks;

import static dev.lockstep.locks.internal.rwsem.CountWord.FLAGS;
import static dev.lockstep.locks.internal.rwsem.CountWord.HANDOFF;
import static dev.lockstep.locks.internal.rwsem.CountWord.READER;
import static dev.lockstep.locks.internal.rwsem.CountWord.WAITERS;
import static dev.lockstep.locks.internal.rwsem.CountWord.WRITER;

import dev.lockstep.locks.internal.rwsem.CountWord;
import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.locks.internal.rwsem.RwsemOwner;
import dev.lockstep.locks.internal.rwsem.RwsemQueue;
import dev.lockstep.locks.internal.rwsem.RwsemSpinner;
import dev.lockstep.locks.internal.rwsem.RwsemWaker.Wake;
import dev.lockstep.locks.internal.rwsem.RwsemWords;
import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * Linux's reader-writer semaphore: a sleeping lock for one writer or many readers.
 *
 * <p>Running threads may overtake sleeping ones. Once the first sleeper has waited for 4 ms and
 * finds itself overtaken, a hand-off makes newcomers queue. When a reader is first, it is woken
 * along with the other waiting readers, up to 256.
 *
 * <p>A thread that holds the read lock can always take it again, and unlocks it as often. The write
 * lock is not reentrant, and neither lock can be had while the other is held; {@link #downgrade}
 * turns the write lock into the read lock. A call that would so wait for its own thread throws
 * {@link IllegalMonitorStateException}, except that the untimed {@code tryLock} returns false. An
 * unlock by a thread that does not hold that lock throws the same, and changes nothing.
 *
 * <p>The untimed {@code tryLock} fails if any thread waits. Interrupts, time-outs and memory
 * effects are as {@link Lock} and {@link ReadWriteLock} describe them. There are no conditions.
 *
 * <p>The algorithm is by David Howells, with lock stealing by Alex Shi and Michel Lespinasse,
 * spinning by Tim Chen and Davidlohr Bueso, and today's count and hand-off by Waiman Long and Peter
 * Zijlstra.
 */
public final class RwSemaphore implements ReadWriteLock {
  /*
   * Design. The count (CountWord) decides who holds the semaphore, and the owner (RwsemOwner) only
   * whether spinning or stealing is worth it.
   *
   *     reader:  count itself --no flags--> holds
   *                  '--only waiters, and no other readers at work--> steals, wakes queued readers
   *                  '--else--> uncounts itself and waits; a waker counts it and grants  (RwsemQueue)
   *     writer:  zero -> WRITER --> holds
   *                  '--> spins, and steals unless HANDOFF is set                      (RwsemSpinner)
   *                  '--> waits; when woken it tries for itself, or raises HANDOFF       (RwsemQueue)
   */

  private final long key = Holds.newKey();
  private final RwsemWords words = new RwsemWords();
  private final RwsemSpinner spinner = new RwsemSpinner(words);
  private final RwsemQueue queue = new RwsemQueue(this, words);
  private final Lock readLock = new ReadLock();
  private final Lock writeLock = new WriteLock();

  /** Creates a semaphore that is free. */
  public RwSemaphore() {}

  @Override
  public Lock readLock() {
    return readLock;
  }

  @Override
  public Lock writeLock() {
    return writeLock;
  }

  /**
   * Turns this thread's write lock into a read lock, with no moment at which a writer could get in.
   *
   * @throws IllegalMonitorStateException if this thread does not hold the write lock
   */
  public void downgrade() {
    Holds holds = writersHolds();
    holds.set(key, 1);
    boolean waiters = CountWord.has(words.release(READER - WRITER), WAITERS);
    words.markReaders();
    if (waiters) {
      queue.wake(Wake.AS_READER);
    }
  }

  private Holds writersHolds() {
    Holds holds = Holds.ofTask(Scheduler.current());
    if (holds.of(key) != Holds.WRITING) {
      throw new IllegalMonitorStateException("this thread does not hold the write lock");
    }
    return holds;
  }

  private final class ReadLock extends SleepingLock {
    @Override
    boolean acquire(WaitMode mode, long deadline) {
      Task self = Scheduler.current();
      int held = Holds.ofTask(self).of(key);
      if (held == Holds.WRITING) {
        throw new IllegalMonitorStateException("this thread holds the write lock; use downgrade");
      }
      return held > 0
          ? reenter(self, held)
          : record(self, addReader() || queue.waitAsReader(self, mode, deadline));
    }

    @Override
    public boolean tryLock() {
      Task self = Scheduler.current();
      int held = Holds.ofTask(self).of(key);
      if (held > 0) {
        return reenter(self, held);
      }
      if (!words.tryRead()) {
        return false;
      }
      words.markReaders();
      return record(self, true);
    }

    @Override
    public void unlock() {
      Holds holds = Holds.ofTask(Scheduler.current());
      int held = holds.of(key);
      if (held <= 0) {
        throw new IllegalMonitorStateException("this thread does not hold the read lock");
      }
      if (held > 1) {
        holds.set(key, held - 1);
        return;
      }
      holds.remove(key);
      if ((words.release(-READER) & ~HANDOFF) == WAITERS) {
        words.clearNonSpinnable();
        queue.wake(Wake.ANY);
      }
    }

    /** Counts this reader, and returns whether it may stay. If not, it is still counted. */
    private boolean addReader() {
      long count = words.add(READER);
      if (!CountWord.has(count, FLAGS)) {
        words.markReaders();
        return true;
      }
      return !CountWord.has(count, WRITER | HANDOFF) && steal(CountWord.readers(count) == 1);
    }

    /**
     * Overtakes the waiters, unless readers are at work: a stream of those would starve a writer.
     */
    private boolean steal(boolean alone) {
      if (!alone && RwsemOwner.has(words.owner(), RwsemOwner.READERS)) {
        return false;
      }
      words.markReaders();
      if (alone) {
        queue.wake(Wake.AS_READER);
      }
      return true;
    }

    private boolean reenter(Task self, int held) {
      Holds.ofTask(self).set(key, Math.addExact(held, 1));
      return true;
    }

    private boolean record(Task self, boolean taken) {
      if (taken) {
        Holds.ofTask(self).add(key, 1);
      }
      return taken;
    }
  }

  private final class WriteLock extends SleepingLock {
    @Override
    boolean acquire(WaitMode mode, long deadline) {
      Task self = Scheduler.current();
      if (Holds.ofTask(self).of(key) != 0) {
        throw new IllegalMonitorStateException("this thread already holds the semaphore");
      }
      if (words.tryWrite() || spinner.spinUnqueued(self)) {
        words.setOwner(RwsemOwner.writtenBy(self));
      } else if (!queue.waitAsWriter(self, mode, deadline)) {
        return false;
      }
      Holds.ofTask(self).add(key, Holds.WRITING);
      return true;
    }

    @Override
    public boolean tryLock() {
      if (!words.tryWrite()) {
        return false;
      }
      Task self = Scheduler.current();
      words.setOwner(RwsemOwner.writtenBy(self));
      Holds.ofTask(self).add(key, Holds.WRITING);
      return true;
    }

    @Override
    public void unlock() {
      writersHolds().remove(key);
      words.setOwner(RwsemOwner.NOBODY);
      if (CountWord.has(words.release(-WRITER), WAITERS)) {
        queue.wake(Wake.ANY);
      }
    }
  }

  /** The three ways to wait, on top of one. */
  private abstract static class SleepingLock implements Lock {
    abstract boolean acquire(WaitMode mode, long deadline);

    @Override
    public final void lock() {
      acquire(WaitMode.UNINTERRUPTIBLE, 0);
    }

    @Override
    public final void lockInterruptibly() throws InterruptedException {
      Interrupts.check();
      Interrupts.unless(acquire(WaitMode.INTERRUPTIBLE, 0));
    }

    @Override
    public final boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      Interrupts.check();
      return Interrupts.unless(acquire(WaitMode.TIMED, Scheduler.deadline(time, unit)));
    }

    @Override
    public final Condition newCondition() {
      throw new UnsupportedOperationException("this lock has no conditions");
    }
  }
}
