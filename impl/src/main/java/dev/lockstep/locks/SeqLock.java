package dev.lockstep.locks;

import dev.lockstep.locks.internal.holders.Holders;
import dev.lockstep.locks.internal.scheduler.Polling;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.scheduler.WaitingLock;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Linux's seqlock: a {@link SeqCount} with a spinlock for its writers. It suits small data that is
 * read far more often than written.
 *
 * <pre>{@code
 * void move(int newX, int newY) {
 *   lock.writeLock().lock();
 *   try {
 *     x = newX;
 *     y = newY;
 *   } finally {
 *     lock.writeLock().unlock();
 *   }
 * }
 *
 * Point position() {
 *   return lock.read(() -> new Point(x, y));
 * }
 * }</pre>
 *
 * <p>There are three ways to read. {@link #read}, or {@link #readBegin} with {@link #readRetry},
 * takes no lock and never delays a writer, but can be made to retry for ever. {@link #readLock}
 * keeps writers and other such readers out. {@link #readOrLock} tries the first once, and then the
 * second.
 *
 * <p>A lockless body may see torn data, so it must change nothing, and must end whatever it reads.
 *
 * <p>Both locks wait as a {@link QSpinLock} does. They are not reentrant and have no conditions. A
 * call that would wait for its own thread throws {@link IllegalMonitorStateException}, except that
 * the untimed {@code tryLock} returns false. An unlock of a lock that the thread does not hold
 * throws the same, and changes nothing.
 */
@SuppressWarnings("LockNotBeforeTry") // The sides' callers unlock.
public final class SeqLock extends Sequence {
  private final QSpinLock lock = new QSpinLock();
  private final Holders holders = new Holders();
  private final Lock writeLock = new Side(true);
  private final Lock readLock = new Side(false);

  /** Creates a lock that is free. */
  public SeqLock() {}

  /** Returns the lock for writers. Lockless reads that overlap a hold of it fail. */
  public Lock writeLock() {
    return writeLock;
  }

  /**
   * Returns the lock for a reader that must not retry. It is exclusive, and fails no other read.
   */
  public Lock readLock() {
    return readLock;
  }

  /**
   * Begins a lockless read, and returns the value for {@link #readRetry}. It spins while a writer
   * holds the lock.
   *
   * @throws IllegalMonitorStateException if this thread holds the write lock
   */
  public long readBegin() {
    long start = sample();
    if (!isOdd(start)) {
      return start;
    }
    holders.refuseWriter();
    return awaitEven();
  }

  /** Returns true if what has been read since the beginning may be torn, and has to be dropped. */
  public boolean readRetry(long start) {
    return hasMoved(start);
  }

  /**
   * Runs the body without a lock until no writer interferes, and returns that result. A {@link
   * RuntimeException} is dropped too if a writer has interfered, and is otherwise thrown on.
   *
   * @throws IllegalMonitorStateException if this thread holds the write lock
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // It is the body's result.
  public <T extends @Nullable Object> T read(Supplier<T> body) {
    Object result;
    do {
      result = pass(readBegin(), body, Supplier::get);
    } while (result == TORN);
    return (T) result;
  }

  /**
   * As {@link #read}, but the second pass is made under the {@link #readLock}. So it ends however
   * busy the writers are.
   *
   * @throws IllegalMonitorStateException if this thread holds the write lock
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // It is the body's result.
  public <T extends @Nullable Object> T readOrLock(Supplier<T> body) {
    // To wait for an even count first would be to wait for as long as writers follow each other.
    Object result = pass(sampleEven(), body, Supplier::get);
    return result == TORN ? readLocked(body) : (T) result;
  }

  private <T extends @Nullable Object> T readLocked(Supplier<T> body) {
    readLock.lock();
    try {
      return body.get();
    } finally {
      readLock.unlock();
    }
  }

  private final class Side extends WaitingLock {
    private final boolean writes;

    Side(boolean writes) {
      this.writes = writes;
    }

    @Override
    protected boolean acquire(WaitMode mode, long deadline) {
      if (tryLock()) {
        return true;
      }
      holders.refuseHolder();
      if (mode != WaitMode.UNINTERRUPTIBLE) {
        return Polling.until(this, mode, deadline);
      }
      lock.lock();
      enter();
      return true;
    }

    @Override
    public boolean tryLock() {
      boolean taken = lock.tryLock();
      if (taken) {
        enter();
      }
      return taken;
    }

    private void enter() {
      if (writes) {
        holders.addWriter();
        open();
      } else {
        holders.addReader(true);
      }
    }

    @Override
    public void unlock() {
      if (writes) {
        holders.removeWriter();
        close();
      } else {
        holders.removeReader();
      }
      lock.unlock();
    }
  }
}
