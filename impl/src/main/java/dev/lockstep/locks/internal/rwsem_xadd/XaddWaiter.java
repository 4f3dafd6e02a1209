package dev.lockstep.locks.internal.rwsem_xadd;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A task's entry in the list. It lives for one call. */
public final class XaddWaiter {
  private static final VarHandle GRANTED =
      Handles.field(MethodHandles.lookup(), "granted", boolean.class);

  final Task task;
  final boolean reads;
  final PriorityList.Entry<XaddWaiter> place = new PriorityList.Entry<>(this);

  /** The next reader of a batch that is being granted. Under the list's lock. */
  @Nullable XaddWaiter nextInBatch;

  /**
   * Set under the list's lock, by the task that has counted this reader. Volatile, since unpark is
   * ordered with no weaker access.
   */
  private boolean granted;

  XaddWaiter(Task task, boolean reads) {
    this.task = task;
    this.reads = reads;
  }

  /** The reader may return at once, so this is the last use of its entry. */
  void grant() {
    GRANTED.setVolatile(this, true);
  }

  boolean isGranted() {
    return (boolean) GRANTED.getVolatile(this);
  }

  /** For the holder of the list's lock. */
  boolean isListed() {
    return !granted;
  }
}
