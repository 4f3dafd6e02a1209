package dev.lockstep.suite.internal.futex;

import dev.lockstep.locks.internal.futex.FutexTask;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.SchedulerModel;

/**
 * Prepares the scheduler's model for futexes. It is a class of its own since an audit looks at each
 * scenario that names a changed class, and {@link FutexTask} names several locks.
 */
public final class FutexSetUp {
  private FutexSetUp() {}

  /** In place of {@link SchedulerModel#setUp}, for a workload that gets no chance signal. */
  static void withBuckets(int buckets) {
    SchedulerModel.setUp();
    giveParts();
    SchedulerModel.setFutexBuckets(buckets);
    SchedulerModel.limitLockDepth(NestedClient.maxDepth(1));
    SchedulerModel.chooseNoSignals();
  }

  /** Gives each task its part in futexes. */
  public static void giveParts() {
    SchedulerModel.give(FutexTask::of);
  }
}
