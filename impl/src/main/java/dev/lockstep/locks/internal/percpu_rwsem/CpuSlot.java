package dev.lockstep.locks.internal.percpu_rwsem;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Padded;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * One CPU's count of readers. A reader may leave on another CPU, so only the sum means anything.
 */
@SuppressWarnings("LockNotBeforeTry") // The caller unpins.
final class CpuSlot extends Padded {
  private static final VarHandle COUNT = Handles.field(MethodHandles.lookup(), "count", int.class);

  /** In place of turning preemption off: one task at a time runs on this CPU. */
  private final QSpinLock pin = new QSpinLock();

  /** Written under {@link #pin}, and read by writers without it. */
  private int count;

  void pin() {
    pin.lock();
  }

  void unpin() {
    pin.unlock();
  }

  void add(int readers) {
    // Release: pairs with read, for a reader that leaves.
    COUNT.setRelease(this, count + readers);
  }

  int read() {
    // Acquire: pairs with add.
    return (int) COUNT.getAcquire(this);
  }
}
