package dev.lockstep.locks.internal;

import org.jspecify.annotations.Nullable;

/** A semaphore's waiters, earliest first. Every method needs the list's lock. */
public final class SemWaitList {
  private @Nullable SemWaiter first;
  private @Nullable SemWaiter last;

  SemWaitList() {}

  @Nullable SemWaiter first() {
    return first;
  }

  boolean isEmpty() {
    return first == null;
  }

  boolean hasOnlyOne() {
    return first == last;
  }

  void add(SemWaiter waiter) {
    waiter.prev = last;
    if (last == null) {
      first = waiter;
    } else {
      last.next = waiter;
    }
    last = waiter;
  }

  void remove(SemWaiter waiter) {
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

  /**
   * Takes out the earliest readers, passing over writers, and returns them chained, latest first.
   */
  @Nullable SemWaiter removeReaders(int limit) {
    SemWaiter batch = null;
    SemWaiter waiter = first;
    int left = limit;
    while (waiter != null && left > 0) {
      SemWaiter following = waiter.next;
      if (!waiter.writer) {
        remove(waiter);
        waiter.next = batch;
        batch = waiter;
        left--;
      }
      waiter = following;
    }
    return batch;
  }
}
