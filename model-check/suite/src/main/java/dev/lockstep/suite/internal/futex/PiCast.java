package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.internal.futex.FutexWaiter;
import dev.lockstep.locks.internal.futex.PiState;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.suite.internal.MutexModel;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts together one scenario of the PI futex. Its sizes have to be those that the workload sets up.
 */
public final class PiCast {
  private final String name;
  private final Class<? extends PiClient> workload;
  private final int tasks;
  private final int locks;
  private @Nullable Rung rung;
  private boolean robust = true;
  private List<String> progress = List.of("CallsReturn", "StarvationFree");
  private Spec algorithm =
      Spec.of(Specs.module("futex/FutexPiWitnesses"))
          .invariants(
              "OwnersAgree",
              "SuccessMeansOwnership",
              "NobodyIsStranded",
              "BestIsSignalled",
              "OneIsWoken",
              "NothingIsStale",
              "DeadOwnerIsReported");

  public PiCast(String name, Class<? extends PiClient> workload, int tasks, int locks) {
    this.name = name;
    this.workload = workload;
    this.tasks = tasks;
    this.locks = locks;
  }

  /** Any scenario of the futex. The lock of a task's exit is stood in for. */
  static Scenario whole(Class<? extends Workload> workload) {
    return SleepingLocks.whole(workload).standIn(Mutex.class, MutexModel.class);
  }

  /** A rung of the ladder. */
  static PiCast of(Rung rung) {
    PiCast cast = new PiCast("pi-" + rung.name(), PiRungClient.class, rung.tasks, rung.locks);
    cast.rung = rung;
    cast.robust = rung.isRobust();
    return rung.isEndless() ? cast.endless() : cast;
  }

  /**
   * No lock is on a robust list. Calls may then return errors, which the contract does not have.
   */
  public PiCast unlisted() {
    robust = false;
    return this;
  }

  /** Tasks call for ever. One of them can then lose the race for the word every time. */
  public PiCast endless() {
    progress = List.of("UnlocksReturn");
    return this;
  }

  public PiCast witnesses(int fewestTasks, String... names) {
    algorithm = algorithm.witnesses(fewestTasks, names);
    return this;
  }

  /** With the spinlock's contract in its place. */
  public Scenario composed() {
    Scenario scenario =
        SleepingLocks.composed(whole())
            .assumeTrylocksSucceed()
            .algorithm(algorithm().progress("WaitersAreServed"));
    return robust
        ? scenario.contract(contract().progress(progress.toArray(String[]::new)))
        : scenario;
  }

  /** Likewise, against the contract alone. The reductions then leave far fewer states. */
  Scenario byContract() {
    return SleepingLocks.composed(bare())
        .assumeTrylocksSucceed()
        .view(NestedView::observe)
        .contract(contract().progress(progress.toArray(String[]::new)));
  }

  /** With real spinlocks, whose steps the spec does not have. */
  public Scenario whole() {
    Scenario scenario = bare().view(new PiView(stateNames())).propertiesOf(algorithm());
    return robust ? scenario.contract(contract()) : scenario;
  }

  private Scenario bare() {
    Scenario scenario =
        whole(workload)
            .named(name)
            .tasks(tasks)
            .callScoped(FutexWaiter.class)
            .callScoped(RtWaiter.class)
            .numbered(PiState.class);
    return rung == null ? scenario : rung.fit(scenario);
  }

  private Spec contract() {
    return NestedView.contract(locks, NestedClient.maxDepth(locks));
  }

  /** Each task can keep one state from being collected, and one more is being made. */
  private int stateNames() {
    return tasks + 1;
  }

  private Spec algorithm() {
    return algorithm
        .constant("None", "None")
        .constant("Cond", "Cond")
        .constant("Locks", NestedView.locks(locks))
        .constant("Robust", NestedView.locks(robust ? locks : 0))
        .constant("Priorities", "{0, 1, 2}")
        .constant(
            "States",
            IntStream.rangeClosed(1, stateNames())
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(", ", "{", "}")));
  }
}
