package dev.lockstep.suite.internal.rtmutex;

import dev.lockstep.locks.internal.rt.RtWaiter;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import java.util.ArrayList;
import java.util.List;

/** Puts together one scenario of rt_mutex. Its sizes have to be those that the workload sets up. */
final class Cast {
  private final String name;
  private final Class<? extends RtClient> workload;
  private final int tasks;
  private final int locks;
  private int maxDepth;
  private String minimal = "{}";
  private final List<String> progress = new ArrayList<>(List.of("CallsReturnOnceFailuresStop"));
  private Spec algorithm =
      Spec.of(Specs.module("rt_mutex/RtMutexWitnesses"))
          .invariants(
              "WordAgreesWithQueue",
              "QueuesAreInOrder",
              "DonorsAreTopWaiters",
              "OnlyLockersAreBlocked",
              "TwoLocksAtMost",
              "BestGoesFirst",
              "PrioritiesSettle",
              "CyclesAreReported");

  Cast(String name, Class<? extends RtClient> workload, int tasks, int locks) {
    this.name = name;
    this.workload = workload;
    this.tasks = tasks;
    this.locks = locks;
    maxDepth = NestedClient.maxDepth(locks);
  }

  /** All locks make minimal walks. */
  Cast minimal() {
    minimal = NestedView.locks(locks);
    return this;
  }

  Cast maxDepth(int links) {
    maxDepth = links;
    return this;
  }

  Cast starvationFree() {
    progress.add("StarvationFree");
    return this;
  }

  Cast witnesses(int fewestTasks, String... names) {
    algorithm = algorithm.witnesses(fewestTasks, names);
    return this;
  }

  /** With the spinlock's contract in its place. */
  Scenario composed() {
    return SleepingLocks.composed(whole())
        .assumeTrylocksSucceed()
        .contract(NestedView.contract(locks, maxDepth).progress(progress.toArray(String[]::new)))
        .algorithm(algorithm().progress("WalksEnd"));
  }

  /** With real spinlocks, whose steps the spec does not have. */
  Scenario whole() {
    return SleepingLocks.whole(workload)
        .named(name)
        .tasks(tasks)
        .callScoped(RtWaiter.class)
        .view(new RtView())
        .contract(NestedView.contract(locks, maxDepth))
        .propertiesOf(algorithm());
  }

  private Spec algorithm() {
    return algorithm
        .constant("None", "None")
        .constant("Locks", NestedView.locks(locks))
        .constant("Minimal", minimal)
        .constant("Priorities", "{0, 1, 2}")
        .constant("MaxDepth", String.valueOf(maxDepth));
  }
}
