package dev.lockstep.locks.internal.rwsem;

import org.jspecify.annotations.Nullable;

/** A semaphore's waiters, earliest first. Every method needs the list's lock. */
public final class RwsemWaitList {
  private @Nullable RwsemWaiter first;
  private @Nullable RwsemWaiter last;

  RwsemWaitList() {}

  @Nullable RwsemWaiter first() {
    return first;
  }

  boolean isEmpty() {
    return first == null;
  }

  boolean hasOnlyOne() {
    return first == last;
  }

  void add(RwsemWaiter waiter) {
    waiter.prev = last;
    if (last == null) {
      first = waiter;
    } else {
      last.next = waiter;
    }
    last = waiter;
  }

  void remove(RwsemWaiter waiter) {
    if (waiter.prev == null) {
      first = waiter.next;
    } else {
      waiter.prev.next = waiter.next;
    }
    if (waiter.next == null) {
      last = waiter.prev;
    } else {
      waiter.next.prev = waiter.prev;
    }
    waiter.prev = null;
    waiter.next = null;
  }

  /** Takes out the earliest readers, passing over writers, and returns them chained in order. */
  @Nullable RwsemWaiter removeReaders(int limit) {
    RwsemWaiter batch = null;
    RwsemWaiter latest = null;
    RwsemWaiter waiter = first;
    int left = limit;
    while (waiter != null && left > 0) {
      RwsemWaiter following = waiter.next;
      if (!waiter.writer) {
        remove(waiter);
        if (latest == null) {
          batch = waiter;
        } else {
          latest.next = waiter;
        }
        latest = waiter;
        left--;
      }
      waiter = following;
    }
    return batch;
  }
}
