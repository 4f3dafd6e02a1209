package dev.lockstep.suite.internal;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WakeQueue;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@link WakeQueue}, with a node for each wake-up: the task that adds one also sends
 * it. {@link WakeQueues} has the scenarios for what that leaves out.
 */
final class WakeQueueModel {
  private final Task task;
  private final @Nullable WakeQueueModel earlier;

  WakeQueueModel(Task task) {
    this(task, null);
  }

  private WakeQueueModel(Task task, @Nullable WakeQueueModel earlier) {
    this.task = task;
    this.earlier = earlier;
  }

  static @Nullable WakeQueueModel add(@Nullable WakeQueueModel queue, Task task) {
    for (WakeQueueModel each = queue; each != null; each = each.earlier) {
      if (each.task == task) {
        return queue;
      }
    }
    return new WakeQueueModel(task, queue);
  }

  static void wakeAll(@Nullable WakeQueueModel queue) {
    if (queue != null) {
      Task last = queue.task;
      wakeAll(queue.earlier);
      Scheduler.wake(last);
    }
  }
}
