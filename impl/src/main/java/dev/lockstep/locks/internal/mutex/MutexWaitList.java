package dev.lockstep.locks.internal.mutex;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A mutex's waiters, earliest first. All but {@link #isFirst} needs the list's lock. */
public final class MutexWaitList {
  private static final VarHandle FIRST =
      Handles.field(MethodHandles.lookup(), "first", MutexWaiter.class);

  /** Opaque, since a waiter that wakes looks at it without the lock. */
  @SuppressWarnings("UnusedVariable") // Reached through FIRST.
  private @Nullable MutexWaiter first;

  private @Nullable MutexWaiter last;

  /** Without the lock, true is reliable, unless {@link #addBefore} is used. */
  public boolean isFirst(MutexWaiter waiter) {
    return first() == waiter;
  }

  public @Nullable Task firstTask() {
    MutexWaiter waiter = first();
    return waiter == null ? null : waiter.task;
  }

  /** Returns whether the list was empty. */
  public boolean add(MutexWaiter waiter) {
    MutexWaiter before = last;
    waiter.prev = before;
    last = waiter;
    if (before == null) {
      FIRST.setOpaque(this, waiter);
    } else {
      before.next = waiter;
    }
    return before == null;
  }

  /** For a wound-wait waiter that is older than {@code successor}. */
  public void addBefore(MutexWaiter waiter, MutexWaiter successor) {
    MutexWaiter before = successor.prev;
    waiter.prev = before;
    waiter.next = successor;
    successor.prev = waiter;
    if (before == null) {
      FIRST.setOpaque(this, waiter);
    } else {
      before.next = waiter;
    }
  }

  /** Returns whether the list is now empty. */
  public boolean remove(MutexWaiter waiter) {
    if (isFirst(waiter)) {
      FIRST.setOpaque(this, waiter.next);
    } else {
      Objects.requireNonNull(waiter.prev).next = waiter.next;
    }
    if (waiter.next == null) {
      last = waiter.prev;
    } else {
      waiter.next.prev = waiter.prev;
    }
    return last == null;
  }

  private @Nullable MutexWaiter first() {
    return (MutexWaiter) FIRST.getOpaque(this);
  }
}
