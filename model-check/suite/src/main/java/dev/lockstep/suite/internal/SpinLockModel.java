package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Latest;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Preemption;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for an inner {@link QSpinLock}: its contract, with starvation freedom. As in Linux, it
 * turns preemption off.
 */
public final class SpinLockModel {
  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", Thread.class);

  /** Has the name of the real lock's field, so that one view serves both. */
  @SuppressWarnings("UnusedVariable") // Reached through OWNER.
  @Latest
  private @Nullable Thread owner;

  @Unwatched private static boolean newLocksReleaseEarly;

  /** Whether a release is part of the step before it, as {@link Steps#joinNext} has it. */
  private final boolean releasesEarly = newLockReleasesEarly();

  /** On a machine a release lets others onto the CPU, so it is always a step. */
  public static boolean newLockReleasesEarly() {
    return newLocksReleaseEarly && !Steps.hasMachine();
  }

  /**
   * Says whether the locks that are made from now on release early. That saves states, and loses
   * none that matter as long as nobody tries such a lock. Returns the earlier setting.
   */
  public static boolean releaseEarly(boolean early) {
    boolean before = newLocksReleaseEarly;
    newLocksReleaseEarly = early;
    return before;
  }

  public void lock() {
    Preemption.disable();
    SchedulerModel.offerStall();
    SchedulerModel.awaitInnerLock(take());
  }

  private boolean take() {
    return (Thread) OWNER.getAndSetAcquire(this, Thread.currentThread()) == null;
  }

  public boolean tryLock() {
    if (releasesEarly) {
      throw new AssertionError("a lock that releases early was tried");
    }
    Preemption.disable();
    // The real lock may find an old word, in which it is still taken.
    boolean taken =
        !(Steps.isWeak() && Steps.mayHappen("the next trylock sees an old word"))
            && (Thread) OWNER.compareAndExchangeAcquire(this, (Thread) null, Thread.currentThread())
                == null;
    if (!SchedulerModel.runsAlone()) {
      Steps.tried(taken);
    }
    SchedulerModel.countInnerLocks(taken ? 1 : 0);
    if (!taken) {
      Preemption.enable();
    }
    return taken;
  }

  public void unlock() {
    if (releasesEarly) {
      Steps.joinNext();
    }
    if ((Thread) OWNER.getAndSetRelease(this, (Thread) null) != Thread.currentThread()) {
      throw new IllegalMonitorStateException("this thread does not hold the lock");
    }
    SchedulerModel.countInnerLocks(-1);
    Preemption.enable();
  }
}
