package dev.lockstep.locks.internal.rwsem_xadd;

import static dev.lockstep.locks.internal.rwsem_xadd.XaddCount.READER;
import static dev.lockstep.locks.internal.rwsem_xadd.XaddCount.WAITING;

import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WakeQueue;
import org.jspecify.annotations.Nullable;

/** Decides whom to wake, and grants the lock to readers. Every method needs the list's lock. */
public final class XaddWaker {
  /** Who may be woken. */
  enum Wake {
    /** The first waiter, and the readers right behind it if it is one. */
    ANY,
    /** Only such readers. */
    READERS,
    /** Likewise, by a task that holds the read lock, so that no writer can be in the way. */
    AS_READER
  }

  private final XaddCount count;
  private final PriorityList<XaddWaiter> list;

  XaddWaker(XaddCount count, PriorityList<XaddWaiter> list) {
    this.count = count;
    this.list = list;
  }

  /** Returns the tasks to wake. A writer is only woken, and can be overtaken before it runs. */
  @Nullable WakeQueue markWake(Wake whom) {
    XaddWaiter first = list.first();
    if (first == null) {
      return null;
    }
    if (!first.reads) {
      return whom == Wake.ANY ? WakeQueue.add(null, first.task) : null;
    }
    if (whom == Wake.AS_READER) {
      return grantBatch(first, 0);
    }
    return tryGrant() ? grantBatch(first, READER) : null;
  }

  /** Counts one reader, unless a writer is active. That writer will come to look at the list. */
  private boolean tryGrant() {
    while (XaddCount.biases(count.adjust(READER)) > 1) {
      // The writer may have left meanwhile, and then the readers need not wait for it.
      if (XaddCount.biases(count.adjust(-READER)) > 1) {
        return false;
      }
    }
    return true;
  }

  /** All are counted before any is granted, since one that is may unlock at once. */
  private @Nullable WakeQueue grantBatch(XaddWaiter first, long counted) {
    count.markReaders();
    long change = cutBatch(first) - counted - (list.first() == null ? WAITING : 0);
    if (change != 0) {
      count.adjust(change);
    }
    WakeQueue woken = null;
    for (XaddWaiter reader = first; reader != null; ) {
      XaddWaiter next = reader.nextInBatch;
      // Its call may return as soon as it is granted, and its wake-up come as soon as it is added.
      Task task = reader.task;
      reader.grant();
      woken = WakeQueue.add(woken, task);
      reader = next;
    }
    return woken;
  }

  /** Takes out the readers up to the first writer, chains them, and returns their biases. */
  private long cutBatch(XaddWaiter first) {
    long biases = 0;
    for (XaddWaiter reader = first; reader != null; reader = reader.nextInBatch) {
      list.remove(reader.place);
      XaddWaiter next = list.first();
      reader.nextInBatch = next != null && next.reads ? next : null;
      biases += READER;
    }
    return biases;
  }
}
