package dev.lockstep.locks.internal.percpu_rwsem;

import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Linux's {@code rcu_sync}: sends readers down the slow path for as long as there are writers.
 *
 * <p>A reader looks at the switch while it is pinned to a CPU. So once a writer has been on each
 * CPU, which is a grace period, nobody still acts on what the switch said before.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the lock throws.
final class SlowSwitch {
  private static final VarHandle SLOW =
      Handles.field(MethodHandles.lookup(), "slow", boolean.class);

  private final CpuSlot[] slots;

  /** Guards {@link #writers}, and is held for each grace period. */
  private final Mutex lock = new Mutex();

  private int writers;

  @SuppressWarnings("UnusedVariable") // Reached through SLOW.
  private boolean slow;

  SlowSwitch(CpuSlot[] slots) {
    this.slots = slots;
  }

  /** The caller is pinned, which orders it with each grace period. */
  boolean isSlow() {
    return (boolean) SLOW.getOpaque(this);
  }

  /** Afterwards no reader takes the fast path, and the counts of all that did can be seen. */
  void enter() {
    lock.lock();
    if (writers++ == 0) {
      SLOW.setOpaque(this, true);
      awaitGracePeriod();
    }
    lock.unlock();
  }

  /** The grace period shows what was written to each reader that takes the fast path again. */
  void exit() {
    lock.lock();
    if (--writers == 0) {
      awaitGracePeriod();
      SLOW.setOpaque(this, false);
    }
    lock.unlock();
  }

  private void awaitGracePeriod() {
    for (CpuSlot slot : slots) {
      slot.pin();
      slot.unpin();
    }
  }
}
