package dev.lockstep.suite.internal.rt_mutex;

import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts together one scenario of rt_mutex. Its sizes have to be those that the workload sets up. */
public final class Cast {
  private final String name;
  private final Class<? extends RtClient> workload;
  private final int tasks;
  private final int locks;
  private @Nullable Rung rung;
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

  public Cast(String name, Class<? extends RtClient> workload, int tasks, int locks) {
    this.name = name;
    this.workload = workload;
    this.tasks = tasks;
    this.locks = locks;
    maxDepth = NestedClient.maxDepth(locks);
  }

  /** A rung of the ladder. */
  static Cast of(Rung rung) {
    Cast cast =
        new Cast(rung.name(), RtRungClient.class, rung.tasks, rung.locks).maxDepth(rung.maxDepth());
    cast.rung = rung;
    return rung.isMinimal() ? cast.minimal() : cast;
  }

  /** All locks make minimal walks. */
  public Cast minimal() {
    minimal = NestedView.locks(locks);
    return this;
  }

  public Cast maxDepth(int links) {
    maxDepth = links;
    return this;
  }

  public Cast starvationFree() {
    progress.add("StarvationFree");
    return this;
  }

  public Cast witnesses(int fewestTasks, String... names) {
    algorithm = algorithm.witnesses(fewestTasks, names);
    return this;
  }

  /** With the spinlock's contract in its place. */
  public Scenario composed() {
    return byContract().view(new RtView()).algorithm(algorithm().progress("WalksEnd"));
  }

  /** Likewise, against the contract alone. The reductions then leave far fewer states. */
  Scenario byContract() {
    return SleepingLocks.composed(bare())
        .assumeTrylocksSucceed()
        .view(NestedView::observe)
        .contract(NestedView.contract(locks, maxDepth).progress(progress.toArray(String[]::new)));
  }

  /** With real spinlocks, whose steps the spec does not have. */
  public Scenario whole() {
    return bare()
        .view(new RtView())
        .contract(NestedView.contract(locks, maxDepth))
        .propertiesOf(algorithm());
  }

  private Scenario bare() {
    Scenario scenario =
        SleepingLocks.whole(workload).named(name).tasks(tasks).callScoped(RtWaiter.class);
    return rung == null ? scenario : rung.fit(scenario);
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
