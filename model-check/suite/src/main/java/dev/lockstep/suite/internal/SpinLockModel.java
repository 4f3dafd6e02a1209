package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Stands in for an inner {@link QSpinLock}: its contract, with starvation freedom. */
public final class SpinLockModel {
  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", Thread.class);

  /** Has the name of the real lock's field, so that one view serves both. */
  @SuppressWarnings("UnusedVariable") // Reached through OWNER.
  private @Nullable Thread owner;

  public void lock() {
    Steps.awaitFairly((Thread) OWNER.getAndSetAcquire(this, Thread.currentThread()) == null);
  }

  public void unlock() {
    if ((Thread) OWNER.getAndSetRelease(this, (Thread) null) != Thread.currentThread()) {
      throw new IllegalMonitorStateException("this thread does not hold the lock");
    }
  }
}
