package dev.lockstep.suite.internal.ww_mutex;

import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.Calm;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.Map;

/**
 * The constants of a scenario of {@link WwClient}.
 *
 * @param calls which calls the tasks make
 * @param overlap how many calls may run at once, as {@link Calm} has it; or 0 for no such limit
 * @param priorities how many there are for each task to choose from
 */
record WwCast(
    WwClass.Policy policy, WwMutex.Base base, int locks, Calls calls, int priorities, int overlap) {
  /** Which calls the tasks make. */
  enum Calls {
    /** Every transaction takes all the locks, in any order, with {@code lock}. */
    ALL_LOCKS,
    /** Likewise, but it keeps its stamp and begins again for ever. */
    ENDLESS,
    /** As {@link #ALL_LOCKS}, or else a task takes one lock with no context. */
    MIXED,
    /** Any locks, with any call, with a context or without. */
    ANY
  }

  /** Tells the workload the values. */
  static final class Given {
    private Given() {}

    static native boolean waitDie();

    static native boolean onRtMutex();

    static native int locks();

    static native int priorities();

    static native boolean endless();

    static native boolean mayLackContext();

    static native boolean anyCall();

    static native int overlap();
  }

  /** For a workload. */
  static WwClass newClass() {
    return new WwClass(Given.waitDie() ? WwClass.Policy.WAIT_DIE : WwClass.Policy.WOUND_WAIT);
  }

  /** For a workload's constructor. */
  static WwMutex[] newLocks(WwClass family) {
    SchedulerModel.setUp();

    if (Given.onRtMutex()) {
      SchedulerModel.give(PiTask::of);
      SchedulerModel.limitLockDepth(NestedClient.maxDepth(Given.locks()));
    }
    WwMutex[] all = new WwMutex[Given.locks()];
    for (int index = 0; index < all.length; index++) {
      all[index] =
          Given.onRtMutex() ? new WwMutex(family, WwMutex.Base.RT_MUTEX) : new WwMutex(family);
    }
    return all;
  }

  /** As in {@code die-rt}. */
  String word() {
    return (policy == WwClass.Policy.WAIT_DIE ? "die" : "wound") + (onRtMutex() ? "-rt" : "");
  }

  boolean onRtMutex() {
    return base == WwMutex.Base.RT_MUTEX;
  }

  Scenario applyTo(Scenario scenario) {
    return scenario.constants(
        Given.class,
        Map.of(
            "waitDie",
            policy == WwClass.Policy.WAIT_DIE,
            "onRtMutex",
            onRtMutex(),
            "locks",
            locks,
            "priorities",
            priorities,
            "endless",
            calls == Calls.ENDLESS,
            "mayLackContext",
            calls == Calls.MIXED || calls == Calls.ANY,
            "overlap",
            overlap,
            "anyCall",
            calls == Calls.ANY));
  }
}
