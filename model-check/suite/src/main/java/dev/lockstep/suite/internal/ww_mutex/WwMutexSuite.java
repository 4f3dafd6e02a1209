package dev.lockstep.suite.internal.ww_mutex;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwContext;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.locks.WwTransaction;
import dev.lockstep.locks.internal.mutex.MutexWaitList;
import dev.lockstep.locks.internal.ww_mutex.WwAcquire;
import dev.lockstep.locks.internal.ww_mutex.WwLock;
import dev.lockstep.locks.internal.ww_mutex.WwOnRtMutex;
import dev.lockstep.locks.internal.ww_mutex.WwRules;
import dev.lockstep.locks.internal.ww_mutex.WwWaiter;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.ForwardingLock;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WakeQueues;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.machine.Machines;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import dev.lockstep.suite.internal.ww_mutex.WwCast.Calls;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The checks of {@link WwMutex}. Each kind of scenario runs under both policies, on both bases. */
public final class WwMutexSuite implements Primitive {
  /** A lock that is used without a context. */
  public static final class Alone extends ForwardingLock {
    public Alone() {
      super(new WwMutex(new WwClass(WwClass.Policy.WOUND_WAIT)));
    }
  }

  @Override
  public String name() {
    return "ww_mutex";
  }

  @Override
  public String summary() {
    return "WwMutex: locks that are taken in any order, by wait-die or wound-wait";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("ww_mutex/WwSafety").upTo(2), Specs.model("ww_mutex/WwProgress").upTo(2));
  }

  /** Returns one cast for each policy on each base. */
  private static Stream<WwCast> casts(Calls calls, int priorities, int overlap) {
    return Stream.of(WwMutex.Base.values())
        .flatMap(
            base ->
                Stream.of(WwClass.Policy.values())
                    .map(policy -> new WwCast(policy, base, 2, calls, priorities, overlap)));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    List<Scenario> all = new ArrayList<>();
    casts(Calls.ANY, 1, 0).forEach(cast -> all.add(anyCall(cast, few)));
    casts(Calls.ENDLESS, 1, 0).forEach(cast -> all.add(endless(cast, few)));
    casts(Calls.ALL_LOCKS, 2, 0)
        .filter(WwCast::onRtMutex)
        .forEach(cast -> all.add(bounded(cast, "priorities", few).algorithm(algorithm(cast))));
    if (tasks >= 3) {
      casts(Calls.MIXED, 1, 1)
          .forEach(
              cast ->
                  all.add(
                      calm(cast, "in-turn", 3)
                          .algorithm(algorithm(cast).witnesses(3, "QueuedInFront"))));
      casts(Calls.MIXED, 1, 2).forEach(cast -> all.add(inPairs(cast)));
      casts(Calls.MIXED, 2, 1)
          .filter(WwCast::onRtMutex)
          .forEach(cast -> all.add(callsOnly(calm(cast, "priorities-in-turn", 3))));
    }
    if (tasks >= 4) {
      casts(Calls.MIXED, 1, 1)
          .forEach(cast -> all.add(callsOnly(calm(cast, "four-in-turn", tasks))));
      casts(Calls.MIXED, 1, 0).forEach(cast -> all.add(callsOnly(bounded(cast, "contention", 3))));
    }
    casts(Calls.ALL_LOCKS, 1, 0).forEach(cast -> all.add(helper(cast, few)));
    casts(Calls.ALL_LOCKS, 1, 0)
        .forEach(
            cast ->
                all.add(
                    cast.applyTo(SleepingLocks.whole(WwMisuse.class))
                        .named(cast.word() + "-misuse")
                        .tasks(few)));
    return all;
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all = new ArrayList<>(Contracts.promises(Alone.class, tasks));
    casts(Calls.MIXED, 1, 0).forEach(cast -> all.add(onOneCpu(cast, Math.min(tasks, 3))));
    casts(Calls.ALL_LOCKS, 1, 0)
        .forEach(
            cast ->
                all.add(WakeQueues.early(callsOnly(bounded(cast, "pair", Math.min(tasks, 2))))));
    casts(Calls.ALL_LOCKS, 1, 0)
        .filter(cast -> cast.policy() == WwClass.Policy.WOUND_WAIT)
        .forEach(
            cast ->
                SchedulerScenarios.ofWaiting(WwKeepers.class, tasks)
                    .forEach(
                        each ->
                            all.add(cast.applyTo(each).named(cast.word() + "-" + each.name()))));
    return all;
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(List.of(), WwView::calls);
    List<Scenario> all = new ArrayList<>();
    casts(Calls.MIXED, 1, tasks > 2 ? 1 : 0)
        .map(
            cast ->
                cast.overlap() > 0
                    ? calm(cast, "in-turn", tasks)
                    : composed(cast, "contention", tasks))
        .forEach(each -> all.add(weak.of(each, 1).history(WeakScenarios.SHORT_HISTORY)));
    all.add(SchedulerScenarios.permit());
    return all;
  }

  /** For random runs, with any number of tasks. */
  public static List<Scenario> crowds() {
    return casts(Calls.ANY, 2, 0)
        .map(cast -> composed(cast, "crowd", 2).algorithm(algorithm(cast)))
        .toList();
  }

  private static Scenario onOneCpu(WwCast cast, int tasks) {
    return Machines.onOneCpu(
            cast.applyTo(SleepingLocks.whole(WwClient.class)), cast.word() + "-one-cpu", tasks)
        .assumeTrylocksSucceed()
        .view(new PartNames(WwView::calls))
        .contract(contract(cast).progress("EveryTransactionEnds"))
        .rounds(1);
  }

  private static Scenario anyCall(WwCast cast, int tasks) {
    Spec witnessed =
        algorithm(cast)
            .witnesses(1, "FoundHeld")
            .witnesses(2, "BackedOff", "CycleFormed", "WaitsForPlainHolder");
    if (!cast.onRtMutex()) {
      witnessed = witnessed.witnesses(2, "TakenAheadOfWaiter");
    }
    if (cast.policy() == WwClass.Policy.WOUND_WAIT) {
      witnessed = witnessed.witnesses(2, "WaiterWounded", "HolderWoundsItself");
    }
    return bounded(cast, "any-call", tasks).algorithm(witnessed);
  }

  private static Scenario endless(WwCast cast, int tasks) {
    return composed(cast, "endless", tasks)
        .contract(contract(cast).progress("OldestGetsThrough"))
        .algorithm(algorithm(cast))
        .limitedTo("transactions that keep their stamps, and begin again for ever");
  }

  /** The stamps have no end of values, so the transactions have a limit. */
  private static Scenario bounded(WwCast cast, String name, int tasks) {
    return composed(cast, name, tasks)
        .contract(contract(cast).progress("EveryTransactionEnds"))
        .rounds(1);
  }

  private static Scenario calm(WwCast cast, String name, int tasks) {
    return bounded(cast, name, tasks)
        .limitedTo(
            "calls that begin only while "
                + (cast.overlap() == 1 ? "no other runs" : "one other at most runs"))
        .limitedTo("a common start and one order of unlocking")
        .leavingOut("waiters that spin, or wake without a cause");
  }

  private static Scenario inPairs(WwCast cast) {
    return calm(cast, "in-pairs", 3)
        .observingOnly(WwView::callsAndQueues)
        .propertiesOf(withConstants("ww_mutex/WwQueues", cast).invariants("QueuesAreInStampOrder"));
  }

  /** For a scenario that is held against the contract alone. */
  private static Scenario callsOnly(Scenario scenario) {
    return scenario.observingOnly(WwView::calls);
  }

  private static Scenario composed(WwCast cast, String name, int tasks) {
    return inner(cast, WwClient.class)
        .named(cast.word() + "-" + name)
        .tasks(tasks)
        .view(new WwView())
        .contract(contract(cast));
  }

  private static Scenario helper(WwCast cast, int tasks) {
    return inner(cast, WwHelperClient.class)
        .named(cast.word() + "-helper")
        .tasks(tasks)
        .view(PartNames.ofPhases())
        .contract(Contracts.exclusiveLock().progress("StarvationFree"))
        .rounds(1);
  }

  private static Scenario inner(WwCast cast, Class<? extends Workload> workload) {
    Scenario scenario = cast.applyTo(SleepingLocks.composed(SleepingLocks.whole(workload)));
    return cast.onRtMutex() ? scenario.assumeTrylocksSucceed() : scenario;
  }

  private static Spec withConstants(String module, WwCast cast) {
    String locks =
        IntStream.range(0, cast.locks())
            .mapToObj(index -> WwView.lockName(index).name())
            .collect(Collectors.joining(", ", "{", "}"));
    return Spec.of(Specs.module(module)).constant("None", "None").constant("Locks", locks);
  }

  private static Spec contract(WwCast cast) {
    return withConstants("contracts/Transactions", cast)
        .invariants("Exclusion", "OldestNeverBacksOff");
  }

  private static Spec algorithm(WwCast cast) {
    return withConstants("ww_mutex/WwWitnesses", cast)
        .invariants("ContextIsTheOwners", "OnlyLockersWait", "OnlyWoundWaitWounds");
  }

  @Override
  public Code code() {
    String onMutex = WwMutex.class.getPackageName() + ".WwOnMutex";
    Stream<String> named =
        Stream.of(
                WwMutex.class,
                WwClass.class,
                WwContext.class,
                WwTransaction.class,
                WwLock.class,
                WwRules.class,
                WwWaiter.class,
                WwAcquire.class,
                WwOnRtMutex.class,
                MutexWaitList.class)
            .map(Class::getName);
    return Code.named(
        Stream.concat(
                named,
                Stream.of(WwOnRtMutex.class.getName() + "$Waiter", onMutex, onMutex + "$Waiter"))
            .toList());
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("ww_mutex/WwProof");
  }

  @Override
  public int weakTasks(Profile profile) {
    return profile.tasks - 1;
  }
}
