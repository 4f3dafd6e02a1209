package dev.lockstep.locks.internal.rwsem;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A task's entry in a semaphore's list. It lives for one call. */
public final class RwsemWaiter {
  private static final VarHandle GRANTED =
      Handles.field(MethodHandles.lookup(), "granted", boolean.class);

  final Task task;
  final boolean writer;
  private final long patienceEnd;

  /** Whether HANDOFF was raised while this waiter was first. Under the list's lock. */
  boolean handOffIsMine;

  // Under the list's lock. In a batch of readers, next leads to the rest of the batch.
  @Nullable RwsemWaiter prev;
  @Nullable RwsemWaiter next;

  /** Set by the task that has counted this reader. */
  @SuppressWarnings("UnusedVariable") // Reached through GRANTED.
  private boolean granted;

  RwsemWaiter(Task task, boolean writer) {
    this.task = task;
    this.writer = writer;
    patienceEnd = Scheduler.startPatience(task);
  }

  boolean isOutOfPatience() {
    return Scheduler.isOutOfPatience(task, patienceEnd);
  }

  /** The reader may return at once, so this is the last use of its entry. */
  void grant() {
    // Pairs with isGranted. Volatile, since unpark is ordered with no weaker access: the reader
    // could use up its wake-up, miss the grant, and sleep for ever.
    GRANTED.setVolatile(this, true);
  }

  boolean isGranted() {
    // Volatile: pairs with grant.
    return (boolean) GRANTED.getVolatile(this);
  }
}
