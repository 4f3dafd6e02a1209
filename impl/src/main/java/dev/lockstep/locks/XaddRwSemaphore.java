package dev.lockstep.locks;

import static dev.lockstep.locks.internal.rwsem_xadd.XaddCount.READER;
import static dev.lockstep.locks.internal.rwsem_xadd.XaddCount.WAITING;
import static dev.lockstep.locks.internal.rwsem_xadd.XaddCount.WRITER;

import dev.lockstep.locks.internal.holders.Holders;
import dev.lockstep.locks.internal.rwsem_xadd.XaddCount;
import dev.lockstep.locks.internal.rwsem_xadd.XaddQueue;
import dev.lockstep.locks.internal.rwsem_xadd.XaddSpinner;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.scheduler.WaitingLock;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * The reader-writer semaphore that Linux had before 5.2, as of 4.19. It is here to be studied and
 * compared. <b>Running writers can overtake a sleeping thread for ever</b>, which {@link
 * RwSemaphore} cures, so prefer that.
 *
 * <pre>{@code
 * XaddRwSemaphore lock = new XaddRwSemaphore();
 *
 * lock.writeLock().lock();
 * rebuild();
 * lock.downgrade();
 * try {
 *   publish();
 * } finally {
 *   lock.readLock().unlock();
 * }
 * }</pre>
 *
 * <p>Its calls, what they refuse and their memory effects are those of {@link RwSemaphore}. When a
 * reader is the first waiter, it is woken along with the readers right behind it.
 *
 * <p>The algorithm is by David Howells, with lock stealing by Alex Shi and Michel Lespinasse, and
 * spinning by Tim Chen and Davidlohr Bueso.
 */
public final class XaddRwSemaphore implements ReadWriteLock {
  /*
   * Design. Every caller adds its bias to the count (XaddCount) first, and looks afterwards.
   *
   *     reader:  adds 1 --not negative--> holds
   *                 '--> swaps its bias for the list's, and waits; a waker counts it and grants
   *     writer:  adds its bias --was zero--> holds
   *                 '--> takes it out, spins, and steals whenever nobody is active  (XaddSpinner)
   *                 '--> waits; when woken it tries for itself, and may lose again    (XaddQueue)
   */

  private final XaddCount count = new XaddCount();
  private final XaddSpinner spinner = new XaddSpinner(count);
  private final XaddQueue queue = new XaddQueue(this, count, spinner);
  private final Holders holders = new Holders();
  private final Lock readLock = new ReadLock();
  private final Lock writeLock = new WriteLock();

  /** Creates a semaphore that is free. */
  public XaddRwSemaphore() {}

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
    holders.removeWriter();
    boolean others = count.depart(WAITING) < 0;
    becomeReader(true);
    if (others) {
      queue.wakeReaders();
    }
  }

  private void becomeReader(boolean first) {
    count.markReaders();
    holders.addReader(first);
  }

  private void becomeWriter() {
    count.setOwner(Scheduler.current().token);
    holders.addWriter();
  }

  private final class ReadLock extends WaitingLock {
    @Override
    protected boolean acquire(WaitMode mode, long deadline) {
      long before = count.arrive(READER);
      if (before >= 0 || holders.isReader()) {
        becomeReader(before == 0);
        return true;
      }
      if (holders.isWriter()) {
        count.depart(READER);
        throw new IllegalMonitorStateException("this thread holds the write lock; use downgrade");
      }
      boolean granted = queue.waitAsReader(mode, deadline);
      if (granted) {
        holders.addReader(false);
      }
      return granted;
    }

    @Override
    public boolean tryLock() {
      boolean again = holders.isReader();
      long seen = count.peek();
      while (seen >= 0 || again) {
        long found = count.replace(seen, seen + READER);
        if (found == seen) {
          becomeReader(seen == 0);
          return true;
        }
        seen = found;
      }
      return false;
    }

    @Override
    public void unlock() {
      holders.removeReader();
      long left = count.depart(READER);
      if (left < 0 && XaddCount.active(left) == 0) {
        queue.wake();
      }
    }
  }

  private final class WriteLock extends WaitingLock {
    @Override
    protected boolean acquire(WaitMode mode, long deadline) {
      boolean taken = count.arrive(WRITER) == 0 || slowPath(mode, deadline);
      if (taken) {
        becomeWriter();
      }
      return taken;
    }

    private boolean slowPath(WaitMode mode, long deadline) {
      count.depart(WRITER);
      holders.refuseHolder();
      Task self = Scheduler.current();
      return spinner.spin(self) || queue.waitAsWriter(self, mode, deadline);
    }

    @Override
    public boolean tryLock() {
      boolean taken = count.replace(0, WRITER) == 0;
      if (taken) {
        becomeWriter();
      }
      return taken;
    }

    @Override
    public void unlock() {
      holders.removeWriter();
      count.setOwner(0);
      if (count.depart(WRITER) < 0) {
        queue.wake();
      }
    }
  }
}
