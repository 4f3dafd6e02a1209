package dev.lockstep.locks.internal.rwsem_xadd;

import static dev.lockstep.locks.internal.rwsem_xadd.XaddCount.READER;
import static dev.lockstep.locks.internal.rwsem_xadd.XaddCount.WAITING;
import static dev.lockstep.locks.internal.rwsem_xadd.XaddCount.WRITER;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.scheduler.WakeQueue;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** The sleeping waiters of the older rwsem: how they join, wait and leave, and who wakes them. */
@SuppressWarnings("LockNotBeforeTry") // Only a full heap throws under the list's lock.
public final class XaddQueue {
  private final Object name;
  private final XaddCount count;
  private final XaddSpinner spinner;
  private final QSpinLock listLock = new QSpinLock();

  /** All waiters have one key, so it is first in, first out. Under {@link #listLock}. */
  private final PriorityList<XaddWaiter> list = new PriorityList<>();

  private final XaddWaker waker;

  /** {@code name} is what thread dumps show. */
  public XaddQueue(Object name, XaddCount count, XaddSpinner spinner) {
    this.name = name;
    this.count = count;
    this.spinner = spinner;
    waker = new XaddWaker(count, list);
  }

  /** For a reader that is still counted. Returns whether it has been granted the lock. */
  public boolean waitAsReader(WaitMode mode, long deadline) {
    XaddWaiter waiter;
    try {
      waiter = new XaddWaiter(Scheduler.current(), true);
    } catch (OutOfMemoryError full) {
      count.depart(READER);
      wake();
      throw full;
    }
    Task self = waiter.task;
    boolean first = enqueue(waiter);
    long seen = count.adjust(first ? WAITING - READER : -READER);
    // Either the last holder has gone, or it is first and only readers hold the lock.
    boolean wakes = seen == WAITING || (first && seen > WAITING);
    unlockAndWake(wakes ? waker.markWake(XaddWaker.Wake.ANY) : null);
    while (!waiter.isGranted()) {
      if (!Scheduler.mustGiveUp(mode, deadline)) {
        Scheduler.sleep(self, mode, deadline);
        Scheduler.rearm(self);
      } else if (leaveAsReader(waiter)) {
        return false;
      }
    }
    Scheduler.endWait(self);
    return true;
  }

  /** For a writer that has taken its bias out again. Returns whether it has got the lock. */
  public boolean waitAsWriter(Task self, WaitMode mode, long deadline) {
    XaddWaiter waiter = new XaddWaiter(self, false);
    boolean first = enqueue(waiter);
    long seen = count.adjust(first ? WAITING : 0);
    if (!first && seen > WAITING) {
      // Readers hold the lock. Our bias may have kept a waker from letting more of them in.
      WakeQueue.wakeAll(waker.markWake(XaddWaker.Wake.READERS));
    }
    while (seen != WAITING || !takeAsWaiter(waiter)) {
      listLock.unlock();
      do {
        if (Scheduler.mustGiveUp(mode, deadline)) {
          leaveAsWriter(waiter);
          return false;
        }
        Scheduler.sleep(self, mode, deadline);
        Scheduler.rearm(self);
        seen = count.adjust(0);
      } while (XaddCount.active(seen) != 0);
      listLock.lock();
    }
    dequeue(waiter);
    listLock.unlock();
    return true;
  }

  /** For an unlock that has found the count negative. */
  public void wake() {
    // Pairs with the release in XaddCount.adjust: a spinner that has queued is not taken for one
    // that still spins.
    VarHandle.loadLoadFence();
    if (!spinner.isSpinning()) {
      listLock.lock();
    } else if (!listLock.tryLock()) {
      return;
    }
    unlockAndWake(waker.markWake(XaddWaker.Wake.ANY));
  }

  /** For a writer that has become a reader. */
  public void wakeReaders() {
    listLock.lock();
    unlockAndWake(waker.markWake(XaddWaker.Wake.AS_READER));
  }

  /** Takes the list's lock, and returns whether the list was empty. */
  private boolean enqueue(XaddWaiter waiter) {
    listLock.lock();
    list.add(waiter.place, 0);
    Scheduler.beginWait(waiter.task, name);
    return list.first() == waiter;
  }

  /** Returns whether the list is now empty. */
  private boolean dequeue(XaddWaiter waiter) {
    list.remove(waiter.place);
    Scheduler.endWait(waiter.task);
    return list.first() == null;
  }

  /** The list's bias stays only if others wait. */
  private boolean takeAsWaiter(XaddWaiter waiter) {
    boolean alone = list.first() == waiter && waiter.place.following() == null;
    return count.replace(WAITING, alone ? WRITER : WRITER + WAITING) == WAITING;
  }

  /** Returns false if the grant has come first. */
  private boolean leaveAsReader(XaddWaiter waiter) {
    listLock.lock();
    boolean leaves = waiter.isListed();
    if (leaves && dequeue(waiter)) {
      count.adjust(-WAITING);
    }
    listLock.unlock();
    return leaves;
  }

  /** It may have used up a wake-up, or held readers back, so it wakes whoever is next. */
  private void leaveAsWriter(XaddWaiter waiter) {
    listLock.lock();
    if (dequeue(waiter)) {
      count.adjust(-WAITING);
    }
    unlockAndWake(waker.markWake(XaddWaker.Wake.ANY));
  }

  private void unlockAndWake(@Nullable WakeQueue woken) {
    listLock.unlock();
    WakeQueue.wakeAll(woken);
  }
}
