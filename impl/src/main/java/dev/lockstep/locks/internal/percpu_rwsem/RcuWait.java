package dev.lockstep.locks.internal.percpu_rwsem;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Linux's {@code rcuwait}: a place where one task at a time waits, with no lock. The waiter names
 * itself and then tests; a waker changes what is tested and then looks for a name.
 */
final class RcuWait {
  private static final VarHandle WAITER =
      Handles.field(MethodHandles.lookup(), "waiter", Task.class);

  @SuppressWarnings("UnusedVariable") // Reached through WAITER.
  private @Nullable Task waiter;

  void begin(Task self, Object name) {
    Scheduler.beginWait(self, name);
    WAITER.setOpaque(this, self);
  }

  /** Comes before each test. */
  void prepare() {
    // Pairs with the fence in wake: our test sees the change, or the waker sees our name.
    VarHandle.fullFence();
  }

  void end(Task self) {
    WAITER.setOpaque(this, (Task) null);
    Scheduler.endWait(self);
  }

  void wake() {
    // Pairs with the fence in prepare. It orders a write before a read, so it has to be a full one.
    VarHandle.fullFence();
    Task task = (Task) WAITER.getOpaque(this);
    if (task != null) {
      Scheduler.wake(task);
    }
  }
}
