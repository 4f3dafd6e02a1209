package dev.lockstep.locks.internal.scheduler;

import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Linux's {@code wake_q}: tasks to wake once a list's lock has been dropped, first in, first out.
 * Null is the empty queue. Any other is its last node, in a ring, so nothing is allocated.
 *
 * <p>A task has one node. If another waker's queue has that already, adding the task does nothing,
 * and that waker sends the wake-up. <b>So it may come at any time after {@link #add}</b>, and
 * whatever it announces has to be written before.
 */
public final class WakeQueue {
  private static final VarHandle QUEUED =
      Handles.field(MethodHandles.lookup(), "queued", boolean.class);

  private final Task task;

  /** Whether some queue has the node. Any waker sets it, and that queue's owner clears it. */
  @SuppressWarnings("UnusedVariable") // Reached through QUEUED.
  private boolean queued;

  /** It belongs to whoever has set {@link #queued}. */
  private WakeQueue next = this;

  WakeQueue(Task task) {
    this.task = task;
  }

  /** Returns the queue with the task at its end, unless some queue has that task already. */
  public static @Nullable WakeQueue add(@Nullable WakeQueue queue, Task task) {
    WakeQueue node = task.wakeNode;
    // Pairs with the exchange in wakeAll. It writes even if the node is taken, so that the other
    // waker passes on what we wrote before. A compare-and-set that fails would order nothing.
    if ((boolean) QUEUED.getAndSet(node, true)) {
      return queue;
    }
    if (queue != null) {
      node.next = queue.next;
      queue.next = node;
    }
    return node;
  }

  /** Wakes the tasks. The queue must not be used again. */
  public static void wakeAll(@Nullable WakeQueue queue) {
    WakeQueue each = queue == null ? null : queue.next;
    while (each != null) {
      WakeQueue following = each == queue ? null : each.next;
      each.next = each;
      // Before the wake-up, or an add in between would get none.
      boolean unused = (boolean) QUEUED.getAndSet(each, false);
      Scheduler.wake(each.task);
      each = following;
    }
  }
}
