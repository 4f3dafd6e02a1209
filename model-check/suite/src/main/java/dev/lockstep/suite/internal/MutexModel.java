package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Latest;
import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Stands in for an inner {@link Mutex}: its contract, with starvation freedom. Waiters sleep. */
public final class MutexModel {
  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", Thread.class);

  @SuppressWarnings("UnusedVariable") // Reached through OWNER.
  @Latest
  private @Nullable Thread owner;

  private final boolean releasesEarly = SpinLockModel.newLockReleasesEarly();

  public void lock() {
    SchedulerModel.offerStall();
    SchedulerModel.awaitInnerLock(
        (Thread) OWNER.getAndSetAcquire(this, Thread.currentThread()) == null);
  }

  public void unlock() {
    if (releasesEarly) {
      Steps.joinNext();
    }
    Misuse.require(
        (Thread) OWNER.getAndSetRelease(this, (Thread) null) == Thread.currentThread(),
        "a task unlocks a mutex that it does not hold");
    SchedulerModel.countInnerLocks(-1);
  }
}
