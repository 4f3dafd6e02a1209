package dev.lockstep.locks;

import static dev.lockstep.locks.internal.rwsem.CountWord.FLAGS;
import static dev.lockstep.locks.internal.rwsem.CountWord.HANDOFF;
import static dev.lockstep.locks.internal.rwsem.CountWord.READER;
import static dev.lockstep.locks.internal.rwsem.CountWord.WAITERS;
import static dev.lockstep.locks.internal.rwsem.CountWord.WRITER;

import dev.lockstep.locks.internal.rwsem.CountWord;
import dev.lockstep.locks.internal.rwsem.Courtesy;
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
  private final Courtesy courtesy = new Courtesy(words);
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
    Holds.endWriting(key).add(key);
    boolean waiters = CountWord.has(words.release(READER - WRITER), WAITERS);
    words.markReaders();
    if (waiters) {
      queue.wake(Wake.AS_READER);
    }
  }

  private final class ReadLock extends SleepingLock {
    @Override
    boolean acquire(WaitMode mode, long deadline) {
      Holds holds = Holds.currentWithRoom();
      if (holds.hasEither(key)) {
        if (holds.has(-key)) {
          throw new IllegalMonitorStateException("this thread holds the write lock; use downgrade");
        }
      } else if (!addReader(mode, deadline) && !queue.waitAsReader(holds.task, mode, deadline)) {
        return false;
      }
      holds.add(key);
      return true;
    }

    @Override
    public boolean tryLock() {
      Holds holds = Holds.currentWithRoom();
      if (!holds.has(key)) {
        if (!words.tryRead()) {
          return false;
        }
        words.markReaders();
      }
      holds.add(key);
      return true;
    }

    @Override
    public void unlock() {
      if (Holds.endReading(key) && (words.release(-READER) & ~HANDOFF) == WAITERS) {
        words.clearNonSpinnable();
        queue.wake(Wake.ANY);
      }
    }

    /** Counts this reader, and returns whether it may stay. If not, it is still counted. */
    private boolean addReader(WaitMode mode, long deadline) {
      courtesy.beforeReading(mode, deadline);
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
  }

  private final class WriteLock extends SleepingLock {
    @Override
    boolean acquire(WaitMode mode, long deadline) {
      Holds holds = Holds.currentWithRoom();
      if (holds.hasEither(key)) {
        throw new IllegalMonitorStateException("this thread already holds the semaphore");
      }
      Task self = holds.task;
      if (words.tryWrite() || spin(self, mode, deadline)) {
        words.setOwner(RwsemOwner.writtenBy(self));
      } else if (!queue.waitAsWriter(self, mode, deadline)) {
        return false;
      }
      holds.add(-key);
      return true;
    }

    private boolean spin(Task self, WaitMode mode, long deadline) {
      courtesy.beforeSpinning(mode, deadline);
      try {
        return spinner.spinUnqueued(self);
      } finally {
        courtesy.afterSpinning();
      }
    }

    @Override
    public boolean tryLock() {
      Holds holds = Holds.currentWithRoom();
      if (!words.tryWrite()) {
        return false;
      }
      words.setOwner(RwsemOwner.writtenBy(holds.task));
      holds.add(-key);
      return true;
    }

    @Override
    public void unlock() {
      Holds.endWriting(key);
      words.setOwner(RwsemOwner.NOBODY);
      if (CountWord.has(words.release(-WRITER), WAITERS)) {
        queue.wake(Wake.ANY);
      }
    }
  }

  /** The three ways to wait, on top of one. */
  private abstract class SleepingLock implements Lock {
    // Copies, which save the fast paths a load after each access to a word.
    final RwsemWords words = RwSemaphore.this.words;
    final Courtesy courtesy = RwSemaphore.this.courtesy;
    final long key = RwSemaphore.this.key;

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
