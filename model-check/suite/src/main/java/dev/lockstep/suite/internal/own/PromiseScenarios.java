package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Timeouts;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Promise;
import dev.lockstep.suite.internal.own.shape.Making;
import dev.lockstep.suite.internal.own.shape.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** The scenarios for a lock's {@link LockPromise}s. Each comes from what the lock offers. */
public final class PromiseScenarios {
  /** Where a task may rightly wait for ever, a promise says who must not. */
  private static final List<String> HANGS = List.of("NoDeadlock", "NoLostWakeUp");

  private static final int MOST_TASKS = 3;

  private final Bench bench;
  private final Abilities lock;
  private final List<Scenario> all = new ArrayList<>();

  private PromiseScenarios(Bench bench) {
    this.bench = bench;
    lock = bench.lock();
  }

  /**
   * Returns those of a lock that has every call. They have two tasks at most: the primitive's own
   * scenarios have more.
   */
  public static List<Scenario> of(
      Class<?> type, boolean hasConditions, boolean reentrant, int tasks) {
    Classes classes = new Classes(Program.ofLoader(type.getClassLoader()));
    VmClass loaded = classes.named(Type.getInternalName(type));
    boolean shared = ReadWriteLock.class.isAssignableFrom(type);
    int calls = (1 << (shared ? 2 * Call.COUNT : Call.COUNT)) - 1;
    int conditionCalls = hasConditions ? ConditionCall.WAITS | ConditionCall.SIGNALS : 0;
    Abilities lock = new Abilities(type.getName(), shared, calls, conditionCalls, 0, reentrant);
    Options interrupting = new Options(0, false, true, false, Timeouts.DEFAULT, Set.of(), Set.of());
    return of(
        new Bench(
            new Shape(classes, loaded, Making.PLAIN),
            lock,
            List.of(),
            interrupting,
            new Dependencies(classes, loaded).library(),
            false),
        Math.min(tasks, 2));
  }

  /** Returns those of up to so many tasks, the smaller ones first. */
  static List<Scenario> of(Bench bench, int tasks) {
    PromiseScenarios scenarios = new PromiseScenarios(bench);
    if (bench.usesLibrary() && tasks >= 2) {
      // Elsewhere only a model of the scheduler shows that a sleeper is woken.
      scenarios.add("wake-up", TurnsClient.class, 0, 2, LockPromise.EXCLUSION);
    }
    scenarios.addAlone();
    for (int size = 2; size <= Math.min(tasks, MOST_TASKS); size++) {
      scenarios.addHeldLock(size);
      scenarios.addSignals(size);
      if (size == 2) {
        scenarios.addReentry();
        scenarios.addQueries();
      }
    }
    return scenarios.all;
  }

  /** Returns those that have a meaning under weak memory, where there is no common time. */
  static List<Scenario> weak(Bench bench, int tasks) {
    PromiseScenarios scenarios = new PromiseScenarios(bench);
    if (tasks >= 2) {
      scenarios.addSignals(2);
      scenarios.addReentry();
    }
    return scenarios.all;
  }

  private Scenario add(
      String name,
      Class<? extends LockClient> client,
      int chosen,
      int tasks,
      LockPromise... promises) {
    Scenario scenario =
        bench.scenario(name + (tasks == MOST_TASKS ? "-of-three" : ""), client, chosen, tasks);
    Stream.of(promises).forEach(promise -> Bench.promise(scenario, promise, Promise.NOBODY));
    all.add(scenario);
    return scenario;
  }

  private static void watch(
      Scenario scenario, LockPromise promise, BiPredicate<List<String>, Integer> mustGetOn) {
    Definitions.of(scenario).skipped.addAll(HANGS);
    Bench.promise(scenario, promise, mustGetOn);
  }

  private static BiPredicate<List<String>, Integer> inPhase(String beginning) {
    return (phases, task) -> phases.get(task).startsWith(beginning);
  }

  private int abortable() {
    return lock.calls() & (Call.INTERRUPTIBLE.bits() | Call.TIMED.bits());
  }

  private boolean checksConditions() {
    return lock.conditionsHave(ConditionCall.WAITS) && !bench.waives(LockPromise.AWAIT_RETAKES);
  }

  private void addAlone() {
    if (abortable() != 0) {
      add(
          "free-lock",
          FreeLockClient.class,
          abortable(),
          1,
          LockPromise.TAKES_FREE_LOCK,
          LockPromise.TESTS_ON_ENTRY);
    }
    if (checksConditions() && lock.conditionsHave(ConditionCall.INTERRUPTIBLE_WAITS)) {
      Scenario scenario =
          add(
              "lone-waiter",
              LoneWaiterClient.class,
              ConditionCall.INTERRUPTIBLE_WAITS,
              1,
              LockPromise.AWAIT_RETAKES);
      watch(
          scenario,
          LockPromise.TESTS_ON_ENTRY,
          (phases, task) -> phases.get(task).endsWith("already interrupted"));
      watch(scenario, LockPromise.OBEYS_INTERRUPT, inPhase(LoneWaiterClient.INTERRUPTED));
      if (bench.timesCalls() && lock.conditionsHave(ConditionCall.TIMED_WAITS)) {
        watch(scenario, LockPromise.HONOURS_TIME, inPhase(LoneWaiterClient.TIMED));
      }
    }
  }

  private void addHeldLock(int tasks) {
    addHeldLock(
        "try", HeldLockClient.Trying.class, Call.TRY.bits(), tasks, LockPromise.TRY_NEVER_WAITS);
    if (bench.timesCalls()) {
      addHeldLock(
          "timed", HeldLockClient.Timing.class, Call.TIMED.bits(), tasks, LockPromise.HONOURS_TIME);
    }
    addHeldLock(
        "interrupted",
        HeldLockClient.Interrupted.class,
        abortable(),
        tasks,
        LockPromise.OBEYS_INTERRUPT);
  }

  private void addHeldLock(
      String name, Class<? extends LockClient> client, int calls, int tasks, LockPromise promise) {
    if (lock.has(calls) && !bench.waives(promise)) {
      watch(
          add(name, client, lock.calls() & calls, tasks, LockPromise.EXCLUSION),
          promise,
          inPhase(CountingClient.CALL));
    }
  }

  private void addSignals(int tasks) {
    if (checksConditions() && lock.conditionsHave(ConditionCall.SIGNALS)) {
      add("signalled", SignalClient.class, ConditionCall.WAITS, tasks, LockPromise.AWAIT_RETAKES);
      if (tasks == MOST_TASKS) {
        add("two-conditions", TwoConditionsClient.class, 0, tasks, LockPromise.AWAIT_RETAKES);
      }
    }
  }

  private void addReentry() {
    if (!bench.waives(LockPromise.REENTRY) && !bench.shape().isNumbered()) {
      watch(
          add("re-entry", ReentryClient.class, 0, 2),
          LockPromise.REENTRY,
          ReentryClient::mustGetOn);
    }
  }

  /** Many a lock reads its owner in a race to answer, and the answer is what is checked. */
  private void addQueries() {
    if (lock.queries() != 0 && !bench.waives(LockPromise.QUERIES)) {
      Definition scenario =
          Definitions.of(
              add("queries", QueryClient.class, 0, 2, LockPromise.EXCLUSION, LockPromise.QUERIES));
      scenario.skipped.add("NoDataRace");
      scenario.notChecked.add("data races");
    }
  }
}
