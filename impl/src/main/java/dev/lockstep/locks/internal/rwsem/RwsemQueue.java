package dev.lockstep.locks.internal.rwsem;

import static dev.lockstep.locks.internal.rwsem.CountWord.HANDOFF;
import static dev.lockstep.locks.internal.rwsem.CountWord.READER;
import static dev.lockstep.locks.internal.rwsem.CountWord.WAITERS;
import static dev.lockstep.locks.internal.rwsem.CountWord.WRITER;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.rwsem.RwsemWaker.Wake;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.scheduler.WakeQueue;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A semaphore's slow paths: waiting in its list as a reader or a writer, and leaving it. */
@SuppressWarnings(
    "LockNotBeforeTry") // A fault under the list's lock leaves nothing fit to go on with.
public final class RwsemQueue {
  private final Object semaphore;
  private final RwsemWords words;
  private final QSpinLock listLock = new QSpinLock();
  private final RwsemWaitList list = new RwsemWaitList();
  private final RwsemWaker waker;

  /** Takes the object that thread dumps are to name. */
  public RwsemQueue(Object semaphore, RwsemWords words) {
    this.semaphore = semaphore;
    this.words = words;
    waker = new RwsemWaker(words, list);
  }

  /** Wakes whoever can go on, for a task that is not in the list. */
  public void wake(Wake wake) {
    listLock.lock();
    unlockToWake(waker.markWake(wake));
  }

  /** For a reader that has counted itself. Returns false, with that undone, if it gave up. */
  public boolean waitAsReader(Task self, WaitMode mode, long deadline) {
    RwsemWaiter waiter;
    try {
      waiter = new RwsemWaiter(self, false);
    } catch (OutOfMemoryError full) {
      words.release(-READER);
      wake(Wake.ANY);
      throw full;
    }
    listLock.lock();
    boolean first = list.isEmpty();
    if (first && !CountWord.has(words.acquireCount(), WRITER)) {
      // What kept us out has gone, and our count keeps any other writer out.
      listLock.unlock();
      words.markReaders();
      return true;
    }
    enqueue(waiter);
    long count = words.add(first ? WAITERS - READER : -READER);
    unlockToWake(waker.wakeUnlessWritten(count));
    return awaitGrant(waiter, mode, deadline);
  }

  private boolean awaitGrant(RwsemWaiter waiter, WaitMode mode, long deadline) {
    while (!waiter.isGranted()) {
      if (!Scheduler.mustGiveUp(mode, deadline)) {
        Scheduler.sleep(waiter.task, mode, deadline);
        Scheduler.rearm(waiter.task);
        continue;
      }
      // A batch is granted under the list's lock, so under it we are either granted or listed.
      listLock.lock();
      if (!waiter.isGranted()) {
        leave(waiter);
        return false;
      }
      listLock.unlock();
    }
    Scheduler.endWait(waiter.task);
    return true;
  }

  /** Returns whether the task is now the writer and the owner. */
  public boolean waitAsWriter(Task self, WaitMode mode, long deadline) {
    RwsemWaiter waiter = new RwsemWaiter(self, true);
    listLock.lock();
    queueWriter(waiter);
    Scheduler.startSpinning(self);
    while (!tryWrite(waiter)) {
      boolean isNext = waiter.handOffIsMine;
      listLock.unlock();
      if (Scheduler.mustGiveUp(mode, deadline)) {
        listLock.lock();
        leave(waiter);
        return false;
      }
      if (!isNext || !spinForHandOff(self)) {
        Scheduler.sleep(self, mode, deadline);
        Scheduler.rearm(self);
        Scheduler.startSpinning(self);
      }
      listLock.lock();
    }
    words.setOwner(RwsemOwner.writtenBy(self));
    listLock.unlock();
    return true;
  }

  /** The caller holds the list's lock, before and after. */
  private void queueWriter(RwsemWaiter waiter) {
    boolean first = list.isEmpty();
    enqueue(waiter);
    if (first) {
      words.add(WAITERS);
      return;
    }
    WakeQueue woken = waker.wakeUnlessWritten(words.count());
    if (woken != null) {
      unlockToWake(woken);
      listLock.lock();
    }
  }

  /** Takes the semaphore and leaves the list, or else asks for a hand-off if it is time. */
  private boolean tryWrite(RwsemWaiter waiter) {
    RwsemWaiter first = Objects.requireNonNull(list.first());
    long seen = words.count();
    while (true) {
      boolean held = CountWord.isHeld(seen);
      if (CountWord.has(seen, HANDOFF)
          ? held || (first.handOffIsMine && first != waiter)
          : held && !waiter.isOutOfPatience()) {
        return false;
      }
      long flags = list.hasOnlyOne() ? WRITER : WRITER | WAITERS;
      long found = words.exchange(seen, held ? seen | HANDOFF : flags);
      if (found == seen) {
        if (held) {
          first.handOffIsMine = true;
        } else {
          dequeue(waiter);
        }
        return !held;
      }
      seen = found;
    }
  }

  /** Spins while a writer runs. Returns whether it has let go, so that a sleep would be wasted. */
  private boolean spinForHandOff(Task self) {
    long owner;
    do {
      owner = words.owner();
      if (RwsemOwner.has(owner, RwsemOwner.READERS)
          || !Scheduler.keepSpinning(self, RwsemOwner.writer(owner))) {
        return false;
      }
    } while (owner != RwsemOwner.NOBODY);
    return true;
  }

  /**
   * Gives up, and drops the list's lock. A first waiter may have used up a wake-up: it passes it
   * on.
   */
  private void leave(RwsemWaiter waiter) {
    boolean wasFirst = list.first() == waiter;
    dequeue(waiter);
    if (list.isEmpty()) {
      // Whoever raised HANDOFF, nobody is left to lower it.
      words.clear(WAITERS | HANDOFF);
    }
    unlockToWake(wasFirst ? waker.markWake(Wake.ANY) : null);
  }

  private void enqueue(RwsemWaiter waiter) {
    list.add(waiter);
    Scheduler.beginWait(waiter.task, semaphore);
  }

  private void dequeue(RwsemWaiter waiter) {
    list.remove(waiter);
    Scheduler.endWait(waiter.task);
  }

  private void unlockToWake(@Nullable WakeQueue woken) {
    listLock.unlock();
    WakeQueue.wakeAll(woken);
  }
}
