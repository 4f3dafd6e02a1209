package dev.lockstep.locks.internal.percpu_rwsem;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Processors;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Who holds a per-CPU semaphore: the readers' counts, and the one writer that blocks new readers.
 *
 * <p>On the slow path a reader counts itself and then looks for a writer, and a writer names itself
 * and then adds up the counts. With a fence on each side, one of the two sees the other.
 */
final class PerCpuWords {
  private static final VarHandle BLOCKER =
      Handles.field(MethodHandles.lookup(), "blocker", Task.class);

  private final CpuSlot[] slots = new CpuSlot[Processors.count()];
  final SlowSwitch slowSwitch = new SlowSwitch(slots);

  /** Where the blocker waits for the readers to leave. */
  final RcuWait drained = new RcuWait();

  @SuppressWarnings("UnusedVariable") // Reached through BLOCKER.
  private @Nullable Task blocker;

  PerCpuWords() {
    for (int cpu = 0; cpu < slots.length; cpu++) {
      slots[cpu] = new CpuSlot();
    }
  }

  /** A reader that fails takes its count back on the same CPU, so no sum is ever too low. */
  boolean tryRead() {
    CpuSlot slot = slots[Processors.current()];
    slot.pin();
    boolean slow = slowSwitch.isSlow();
    slot.add(1);
    boolean taken = !slow || !isBlocked();
    if (!taken) {
      slot.add(-1);
      drained.wake();
    }
    slot.unpin();
    return taken;
  }

  private boolean isBlocked() {
    // Pairs with the fence in RcuWait.prepare, which a writer passes before it adds up.
    VarHandle.fullFence();
    // Acquire: pairs with unblock.
    return (Task) BLOCKER.getAcquire(this) != null;
  }

  void endRead() {
    CpuSlot slot = slots[Processors.current()];
    slot.pin();
    slot.add(-1);
    if (slowSwitch.isSlow()) {
      drained.wake();
    }
    slot.unpin();
  }

  /** The task has entered the switch. */
  boolean tryBlock(Task task) {
    // Acquire: pairs with unblock.
    return (Task) BLOCKER.compareAndExchangeAcquire(this, (Task) null, task) == null;
  }

  void unblock() {
    // Release: pairs with the acquire in isBlocked and tryBlock.
    BLOCKER.setRelease(this, (Task) null);
  }

  /** For the blocker. Once it says no, no reader gets in until {@link #unblock}. */
  boolean hasReaders() {
    drained.prepare();
    int sum = 0;
    for (CpuSlot slot : slots) {
      sum += slot.read();
    }
    return sum != 0;
  }
}
