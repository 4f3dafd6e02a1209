package dev.lockstep.refinement;

import dev.lockstep.explorer.Events;
import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.Timeouts;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.search.Fairness;
import dev.lockstep.refinement.internal.ConstantsClass;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Defined;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.NarrowedView;
import dev.lockstep.refinement.internal.Platforms;
import dev.lockstep.refinement.internal.Promise;
import dev.lockstep.tla.SpecException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A workload, and the specs that it has to keep to.
 *
 * <pre>{@code
 * Scenario.of(TicketClient.class)
 *     .view(heap -> Map.of("phase", View.perTask(heap, heap::phase)))
 *     .contract(Spec.of(Path.of("ExclusiveLock.tla")).invariants("Exclusion"))
 *     .check()
 *     .assertHolds();
 * }</pre>
 *
 * <p>With or without specs, a check looks for uncaught exceptions, data races, deadlocks and lost
 * wake-ups. Instances are immutable: each method returns a new one.
 */
public final class Scenario extends Defined<Definition> {
  private Scenario(Definition definition) {
    super(definition);
  }

  /** Runs the workload in three tasks. Class files come from its class loader. */
  public static Scenario of(Class<? extends Workload> workload) {
    return new Scenario(new Definition(workload));
  }

  private Scenario with(Consumer<Definition> change) {
    Definition copy = new Definition(Definitions.of(this));
    change.accept(copy);
    return new Scenario(copy);
  }

  /** Gives the scenario a name for reports. */
  public Scenario named(String name) {
    return with(it -> it.name = name);
  }

  /** Returns its name, which is that of the workload's class unless it was given one. */
  public String name() {
    return Definitions.of(this).name;
  }

  /** Sets the number of tasks, from 1 to 16. */
  public Scenario tasks(int tasks) {
    return with(it -> it.tasks = tasks);
  }

  /**
   * Sets the memory model. Under {@link MemoryModel#WEAK} a check leaves out progress and the
   * algorithm spec, which are claims about sequential consistency.
   */
  public Scenario memory(MemoryModel memory) {
    return with(it -> it.semantics = it.semantics.withMemory(memory));
  }

  /**
   * Ends each task when it comes to {@link Steps#idle} after so many calls: the first number is the
   * first task's, and so on, and the last also holds for all later tasks.
   */
  public Scenario rounds(int... calls) {
    return with(it -> it.semantics = it.semantics.withRounds(IntStream.of(calls).boxed().toList()));
  }

  /**
   * Under weak memory, keeps at most so many old writes of each field, from 1 to the default of 40.
   * A loop that writes has no end of states without a limit. Results say if it was reached.
   */
  public Scenario history(int writes) {
    return with(it -> it.semantics = it.semantics.withHistory(writes));
  }

  /**
   * Sets the longest time-out that counts as polling, which is one second by default. A sleeper
   * that only a longer one would rescue violates {@code NoLostWakeUp}.
   */
  public Scenario polling(Duration longest) {
    return with(it -> it.surround(before -> before.with(Timeouts.upTo(longest))));
  }

  /** Lets no timed wait run out, so that even a short one cannot hide a lost wake-up. */
  public Scenario withoutTimeouts() {
    return with(it -> it.surround(before -> before.with(Timeouts.NEVER)));
  }

  /**
   * Searches every interleaving, with no symmetry, partial order or folded loops. Verdicts are the
   * same.
   */
  public Scenario withoutReduction() {
    return with(it -> it.reduces = false);
  }

  /**
   * Has the tasks share the CPUs of a machine, in place of having one each. Results state it, and
   * have one more property, {@code NoSleepWhileAtomic}. No reduction applies, and JPF refuses it.
   */
  public Scenario on(Machine machine) {
    return with(it -> it.runOn(machine));
  }

  /** Sets the view. Each variable that it gives belongs to one of the specs at least. */
  public Scenario view(View view) {
    return with(it -> it.view = view);
  }

  /**
   * Takes the variables from another view, and keeps the present one for traces. Under weak memory
   * only the contract is checked, and a view that shows less is faster. With no contract, nothing
   * is observed.
   */
  public Scenario observingOnly(View observed) {
    return with(
        it ->
            it.view = new NarrowedView(it.contract == null ? heap -> Map.of() : observed, it.view));
  }

  /** Sets the spec of what callers may rely on. Refining it is {@code RefinesContract}. */
  public Scenario contract(Spec contract) {
    return with(it -> it.contract = Definitions.of(contract));
  }

  /** Sets the spec of the protocol. Refining it is {@code RefinesAlgorithm}. */
  public Scenario algorithm(Spec algorithm) {
    return propertiesOf(algorithm).with(it -> it.refinesAlgorithm = true);
  }

  /**
   * In place of {@link #algorithm}: checks the spec's invariants, progress and witnesses, but not
   * its steps. That is for code whose steps are finer than the spec's, or whose calls are unseen.
   */
  public Scenario propertiesOf(Spec algorithm) {
    return with(
        it -> {
          it.algorithm = Definitions.of(algorithm);
          it.refinesAlgorithm = false;
        });
  }

  /** Runs {@code standIn} under the name of {@code real}. Results say so. */
  public Scenario standIn(Class<?> real, Class<?> standIn) {
    return with(it -> it.standIns.put(real.getName(), standIn.getName()));
  }

  /**
   * Treats the objects of a class as if they lay on the stack: they die when the task that made
   * them next changes its phase. A later use violates {@code NoUseAfterReturn}.
   */
  public Scenario callScoped(Class<?> type) {
    return with(it -> it.mark(type, VmClass.Trait.CALL_SCOPED));
  }

  /**
   * Gives each object of this class that a task makes a {@link HeapObject#serial}, so that a view
   * has a lasting name for it.
   */
  public Scenario numbered(Class<?> type) {
    return with(it -> it.mark(type, VmClass.Trait.NUMBERED));
  }

  /** Looks for class files in this folder before anywhere else. */
  public Scenario classesFrom(Path folder) {
    return with(it -> it.classPath.add(0, folder));
  }

  /**
   * Gives a workload its parameters. {@code type} declares a static native method for each name,
   * which returns an {@code int} or a {@code boolean}. Under the explorer it returns the value
   * given here.
   */
  public Scenario constants(Class<?> type, Map<String, ?> values) {
    return with(
        it -> it.generated.put(ConstantsClass.fileOf(type), ConstantsClass.of(type, values)));
  }

  /**
   * Limits how often the clock leaps ahead by itself, which keeps a scenario with a {@link
   * Events#startTiming timed} call small. Results state the limit.
   */
  public Scenario clockMoves(int moves) {
    return with(it -> it.surround(before -> before.withClockMoves(moves)));
  }

  /**
   * Adds a property: a task in this phase can always get on, whatever the others do. A workload can
   * also break it by name, through {@link Events#startTiming}.
   *
   * @param property its name
   * @param words what it says, for results
   * @param phase as given to {@link Steps#enter}
   */
  public Scenario mustLeave(String property, String words, String phase) {
    return with(
        it ->
            it.promises.add(
                new Promise(property, words, (phases, task) -> phases.get(task).equals(phase))));
  }

  /**
   * For a workload in which nobody has to end a wait: looks for no deadlock or lost wake-up.
   * Results say so.
   */
  public Scenario lettingWaitsLast() {
    return leavingOut("deadlocks and lost wake-ups, since a wait may last for ever there")
        .with(it -> it.skipped.addAll(List.of("NoDeadlock", "NoLostWakeUp")));
  }

  /** Has results state a limit that the workload sets, as in "locks are taken in their order". */
  public Scenario limitedTo(String limit) {
    return with(it -> it.reductions.add(limit));
  }

  /** Has results list something under "Not checked", as in "waiters that spin". */
  public Scenario leavingOut(String omission) {
    return with(it -> it.notChecked.add(omission));
  }

  /** Has results list a sentence under "Assumed". */
  public Scenario assuming(String sentence) {
    return with(it -> it.assumed.add(sentence));
  }

  /**
   * Names methods, as in {@code TicketLock.backOff}, that the scenario runs although it could not
   * tell if they were wrong. An audit of a change to one is inconclusive, unless another scenario
   * judges it.
   */
  public Scenario notJudging(String... methods) {
    return with(it -> it.unjudged.addAll(List.of(methods)));
  }

  /**
   * Lets progress rest on one more assumption, which results state: no task loses the race of a
   * compare-and-set loop every time. It never helps a task that waits for a lock to be free.
   */
  public Scenario assumeRetriesSucceed() {
    return with(it -> it.fairness.add(Fairness.RETRIES_SUCCEED));
  }

  /** Lets progress rest on the assumption of {@link Steps#runsOut}. Results state it. */
  public Scenario assumeTimersRunOut() {
    return with(it -> it.fairness.add(Fairness.TIMERS_RUN_OUT));
  }

  /** Lets progress rest on the assumption of {@link Steps#awaitFairly}. Results state it. */
  public Scenario assumeFairWaits() {
    return with(it -> it.fairness.add(Fairness.FAIR_WAITS));
  }

  /** Lets progress rest on the assumption of {@link Steps#tried}. Results state it. */
  public Scenario assumeTrylocksSucceed() {
    return with(it -> it.fairness.add(Fairness.TRYLOCKS_SUCCEED));
  }

  /**
   * Explores every behaviour, for as long as it takes.
   *
   * @throws RefusedException if the code cannot be found or modelled
   * @throws SpecException if a spec is faulty, or the view does not fit it
   */
  public Verdict check() {
    return check(new Control());
  }

  /** As {@link #check()}, but whatever is not decided in time is inconclusive. */
  public Verdict check(Duration timeout) {
    return check(new Control(timeout, (what, states) -> {}));
  }

  private Verdict check(Control control) {
    return new Verdict(Platforms.check(Definitions.of(this), control, findings -> {}));
  }
}
