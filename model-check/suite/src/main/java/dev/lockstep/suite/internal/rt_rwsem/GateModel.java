package dev.lockstep.suite.internal.rt_rwsem;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.rt_mutex.RtGate;
import dev.lockstep.locks.internal.rt_mutex.RtKind;
import dev.lockstep.locks.internal.rt_mutex.WaitChain;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.Misuse;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stands in for {@link RtGate}: a sleeping lock that starves nobody, and lends no priority. */
final class GateModel {
  private static final VarHandle OWNER = Handles.field(MethodHandles.lookup(), "owner", Task.class);

  private final QSpinLock waitLock = new QSpinLock();

  @SuppressWarnings("UnusedVariable") // Reached through OWNER.
  private @Nullable Task owner;

  GateModel(Object name, RtKind kind, Function<WaitChain, RuntimeException> refusal) {}

  boolean lock(WaitMode mode, long deadline) {
    if (tryLock()) {
      Steps.awaitFairly(true);
      return true;
    }
    Steps.await(Scheduler.mustGiveUp(mode, deadline));
    return false;
  }

  boolean tryLock() {
    return (Task) OWNER.compareAndExchangeAcquire(this, (Task) null, Scheduler.current()) == null;
  }

  boolean unlock() {
    Misuse.require(
        (Task) OWNER.getAndSetRelease(this, (Task) null) == Scheduler.current(),
        "a stranger unlocks the gate");
    return true;
  }

  @Nullable Task owner() {
    return (Task) OWNER.getOpaque(this);
  }

  QSpinLock waitLock() {
    return waitLock;
  }
}
