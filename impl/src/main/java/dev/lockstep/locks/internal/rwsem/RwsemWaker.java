package dev.lockstep.locks.internal.rwsem;

import static dev.lockstep.locks.internal.rwsem.CountWord.HANDOFF;
import static dev.lockstep.locks.internal.rwsem.CountWord.READER;
import static dev.lockstep.locks.internal.rwsem.CountWord.WAITERS;
import static dev.lockstep.locks.internal.rwsem.CountWord.WRITER;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WakeQueue;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of a semaphore's waiters to wake. A writer is only woken, and has to try for
 * itself; readers are given the semaphore first. Every method needs the list's lock.
 */
public final class RwsemWaker {
  /** Whom a caller is in a position to wake. */
  public enum Wake {
    /** The first waiter, of either kind. */
    ANY,
    /** Readers only, since other readers are counted. */
    READERS,
    /** Readers only, and the caller is one that holds the semaphore, so no writer can come. */
    AS_READER
  }

  private final RwsemWords words;
  private final RwsemWaitList list;

  RwsemWaker(RwsemWords words, RwsemWaitList list) {
    this.words = words;
    this.list = list;
  }

  /** For a task that has just queued: the holders may have left without seeing it. */
  @Nullable WakeQueue wakeUnlessWritten(long count) {
    if (CountWord.has(count, WRITER)) {
      return null;
    }
    if (CountWord.isHeld(count)) {
      return markWake(Wake.READERS);
    }
    words.clearNonSpinnable();
    return markWake(Wake.ANY);
  }

  @Nullable WakeQueue markWake(Wake wake) {
    RwsemWaiter first = list.first();
    if (first == null) {
      return null;
    }
    if (first.writer) {
      return wake == Wake.ANY ? WakeQueue.add(null, first.task) : null;
    }
    if (wake == Wake.AS_READER) {
      return grant(collect(0));
    }
    return reserve(first) ? grant(collect(READER)) : null;
  }

  /** Counts the first reader, which keeps writers out during the rest. Fails if one is in. */
  private boolean reserve(RwsemWaiter first) {
    long count = words.add(READER);
    if (!CountWord.has(count, WRITER)) {
      words.markReaders();
      return true;
    }
    long raise = 0;
    if (first.isOutOfPatience()) {
      first.handOffIsMine = true;
      raise = ~count & HANDOFF;
    }
    words.add(raise - READER);
    return false;
  }

  /**
   * The first pass: takes a batch out of the list and counts all of it. A reader that was released
   * before that could leave, and bring the count to zero under the others.
   */
  private @Nullable RwsemWaiter collect(long reserved) {
    long delta = -reserved - (words.count() & HANDOFF);
    RwsemWaiter batch = list.removeReaders(Scheduler.wakeBatch());
    for (RwsemWaiter reader = batch; reader != null; reader = reader.next) {
      delta += READER;
    }
    if (list.isEmpty()) {
      delta -= WAITERS;
    }
    if (delta != 0) {
      words.add(delta);
    }
    return batch;
  }

  /** The second pass. */
  private static @Nullable WakeQueue grant(@Nullable RwsemWaiter batch) {
    WakeQueue woken = null;
    RwsemWaiter reader = batch;
    while (reader != null) {
      RwsemWaiter following = reader.next;
      // Its call may return as soon as it is granted, and its wake-up come as soon as it is added.
      Task task = reader.task;
      reader.grant();
      woken = WakeQueue.add(woken, task);
      reader = following;
    }
    return woken;
  }
}
