package dev.lockstep.locks.internal.scheduler;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tasks to wake once a list's lock has been dropped. Null is the empty queue. */
public final class WakeQueue {
  private final Task task;
  private final @Nullable WakeQueue rest;

  public WakeQueue(Task task, @Nullable WakeQueue rest) {
    this.task = task;
    this.rest = rest;
  }

  /** Returns the queue with the task in it once. */
  public static WakeQueue with(Task task, @Nullable WakeQueue queue) {
    for (WakeQueue each = queue; each != null; each = each.rest) {
      if (each.task == task) {
        return Objects.requireNonNull(queue);
      }
    }
    return new WakeQueue(task, queue);
  }

  public static void wakeAll(@Nullable WakeQueue queue) {
    for (WakeQueue each = queue; each != null; each = each.rest) {
      Scheduler.wake(each.task);
    }
  }
}
