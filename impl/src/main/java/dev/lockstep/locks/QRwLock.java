package dev.lockstep.locks;

import static dev.lockstep.locks.internal.qrwlock.QRwWord.FREE;
import static dev.lockstep.locks.internal.qrwlock.QRwWord.LOCKED;
import static dev.lockstep.locks.internal.qrwlock.QRwWord.READER;
import static dev.lockstep.locks.internal.qrwlock.QRwWord.WAITING;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.holders.Holders;
import dev.lockstep.locks.internal.qrwlock.QRwWord;
import dev.lockstep.locks.internal.scheduler.Polling;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.scheduler.WaitingLock;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * Linux's queued read-write spinlock: one writer or many readers, for short critical sections.
 * Waiters never sleep, and neither side starves.
 *
 * <pre>{@code
 * ReadWriteLock lock = new QRwLock();
 *
 * lock.readLock().lock();
 * try {
 *   return routes.get(address);
 * } finally {
 *   lock.readLock().unlock();
 * }
 * }</pre>
 *
 * <p>Readers and writers that have to wait form one queue, which is a {@link QSpinLock} and suits
 * the same threads. A writer at its head keeps new readers out. The interruptible and timed calls
 * poll without queueing, so others can overtake them for ever.
 *
 * <p>A reader can always read again, and unlocks as often. Any other call that would wait for its
 * own thread throws {@link IllegalMonitorStateException}, except that the untimed {@code tryLock}
 * returns false. An unlock of a side that the thread does not hold throws the same, and changes
 * nothing. There are no conditions. Memory effects are those that {@link ReadWriteLock} requires.
 *
 * <p>The algorithm is by Waiman Long, with later work by Will Deacon.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the queue's lock allocates or throws.
public final class QRwLock implements ReadWriteLock {
  /*
   * Design. The word (QRwWord) decides who holds the lock, and waitLock only who is next. So at
   * most one waiter spins on the word, urgent readers aside.
   *
   *     reader:  counts itself --no writer--> holds
   *                 '--urgent, or reading already--> stays counted, awaits the writer's unlock
   *                 '--else--> uncounts itself, queues, counts itself, awaits the writer's unlock
   *     writer:  FREE -> LOCKED --> holds
   *                 '--> queues, sets WAITING, awaits the last reader, WAITING -> LOCKED
   */

  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);

  /** Changed by any contender, always with a read-modify-write. */
  @SuppressWarnings("UnusedVariable") // Reached through WORD.
  private long word;

  private final QSpinLock waitLock = new QSpinLock();
  private final Holders holders = new Holders();
  private final Lock readLock = new ReadLock(false);
  private final Lock urgentReadLock = new ReadLock(true);
  private final Lock writeLock = new WriteLock();

  /** Creates a lock that is free. */
  public QRwLock() {}

  @Override
  public Lock readLock() {
    return readLock;
  }

  /**
   * Returns the read lock as the kernel takes it in an interrupt: its {@code lock} passes the
   * queue, and waits only for a writer that holds the lock. Use it where a reader may be waiting
   * for this thread, which would otherwise wait for a writer that waits for that reader. A stream
   * of urgent readers can starve the queue. Its other methods are those of {@link #readLock}.
   */
  public Lock urgentReadLock() {
    return urgentReadLock;
  }

  @Override
  public Lock writeLock() {
    return writeLock;
  }

  private long peek() {
    return (long) WORD.getOpaque(this);
  }

  /** Returns the word as it was. */
  private long add(long amount) {
    // Acquire: pairs with the release in subtract.
    return (long) WORD.getAndAdd(this, amount);
  }

  private void subtract(long amount) {
    // Release: pairs with the acquire in add, takeFrom and awaitNoWriter.
    long unused = (long) WORD.getAndAdd(this, -amount);
  }

  private boolean takeFrom(long expected) {
    // Acquire: pairs with the release in subtract. An acquire in the spin before it would not do,
    // since an urgent reader can come and go in between.
    return (long) WORD.compareAndExchangeAcquire(this, expected, LOCKED) == expected;
  }

  private final class ReadLock extends WaitingLock {
    private final boolean urgent;

    ReadLock(boolean urgent) {
      this.urgent = urgent;
    }

    @Override
    protected boolean acquire(WaitMode mode, long deadline) {
      if (mode != WaitMode.UNINTERRUPTIBLE) {
        return tryLock() || poll(mode, deadline);
      }
      long before = add(READER);
      if (QRwWord.hasWriter(before)) {
        slowPath();
      }
      holders.addReader(before == FREE);
      return true;
    }

    @Override
    public boolean tryLock() {
      if (tryAdd()) {
        return true;
      }
      if (!holders.isReader()) {
        return false;
      }
      add(READER);
      holders.addReader(false);
      return true;
    }

    @Override
    public void unlock() {
      holders.removeReader();
      subtract(READER);
    }

    /** The first look keeps a reader that polls out of a waiting writer's way. */
    private boolean tryAdd() {
      if (QRwWord.hasWriter(peek())) {
        return false;
      }
      long before = add(READER);
      if (QRwWord.hasWriter(before)) {
        subtract(READER);
        return false;
      }
      holders.addReader(before == FREE);
      return true;
    }

    private boolean poll(WaitMode mode, long deadline) {
      holders.refuseWriter();
      return Polling.until(this, mode, deadline);
    }

    /** The caller is counted, and has seen a writer. */
    private void slowPath() {
      if ((urgent && !holders.isWriter()) || holders.isReader()) {
        awaitNoWriter();
        return;
      }
      subtract(READER);
      holders.refuseWriter();
      waitLock.lock();
      add(READER);
      awaitNoWriter();
      waitLock.unlock();
    }

    /** While this reader is counted, no other writer can get in. */
    private void awaitNoWriter() {
      int spins = 0;
      // Acquire: pairs with the release in subtract.
      while (QRwWord.isLocked((long) WORD.getAcquire(QRwLock.this))) {
        spins = Scheduler.relax(spins);
      }
    }
  }

  private final class WriteLock extends WaitingLock {
    @Override
    protected boolean acquire(WaitMode mode, long deadline) {
      if (!takeFrom(FREE)) {
        holders.refuseHolder();
        if (mode != WaitMode.UNINTERRUPTIBLE) {
          return Polling.until(this, mode, deadline);
        }
        slowPath();
      }
      holders.addWriter();
      return true;
    }

    @Override
    public boolean tryLock() {
      if (!takeFree()) {
        return false;
      }
      holders.addWriter();
      return true;
    }

    @Override
    public void unlock() {
      holders.removeWriter();
      subtract(LOCKED);
    }

    private boolean takeFree() {
      return peek() == FREE && takeFrom(FREE);
    }

    private void slowPath() {
      waitLock.lock();
      if (!takeFree()) {
        // Only the head of the queue sets this bit, so it is clear.
        add(WAITING);
        takeAsWaiting();
      }
      waitLock.unlock();
    }

    private void takeAsWaiting() {
      int spins = 0;
      while (peek() != WAITING || !takeFrom(WAITING)) {
        spins = Scheduler.relax(spins);
      }
    }
  }
}
