package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.classes.LineCoverage;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a search covered.
 *
 * @param subject the scenario or the TLA+ model
 * @param engine "tlc", or the name of an {@link Engine}
 * @param rounds how many calls each task makes, in words
 * @param standIns the classes that were replaced
 * @param reductions what was folded together or left out
 * @param notChecked what the subject may have, and this search leaves out
 * @param assumed what the result takes for granted
 * @param lines which of the user's lines the search has run
 */
public record Bounds(
    String subject,
    String engine,
    int tasks,
    Semantics semantics,
    String rounds,
    List<String> standIns,
    List<String> reductions,
    List<String> notChecked,
    List<String> assumed,
    LineCoverage lines) {
  /** In place of a number of tasks. */
  public static final int ANY_NUMBER = 0;

  /** The engine of a proof. */
  public static final String PROVER = "z3";

  /** The entries of {@code notChecked} that come from the memory model or the engine. */
  public static final List<String> GENERAL_OMISSIONS =
      List.of("liveness", "algorithm spec", "load buffering");

  /** Begins an entry of {@code notChecked} that speaks of other scenarios too. */
  public static final String RUNGS = "These rungs of the ladder: ";

  // Values of rounds.
  static final String ONE_TRACE = "those of one trace";
  static final String ONE_PLAN = "those of one plan";
  private static final String OWN_ROUNDS = "those of the workload";
  private static final String UNBOUNDED = "unbounded";

  /** Under sequential consistency, with no limit on rounds. */
  static Bounds of(
      String subject, String engine, int tasks, List<String> standIns, List<String> reductions) {
    return new Bounds(
        subject,
        engine,
        tasks,
        Semantics.DEFAULT,
        UNBOUNDED,
        standIns,
        reductions,
        List.of(),
        List.of(),
        LineCoverage.NONE);
  }

  /** Of a search that Lockstep has no part in. */
  public static Bounds ofOtherEngine(String subject, String engine, int tasks) {
    return of(subject, engine, tasks, List.of(), List.of()).withRounds(OWN_ROUNDS);
  }

  public static Bounds ofProof(String subject, String engine, List<String> assumed) {
    return new Bounds(
        subject,
        engine,
        ANY_NUMBER,
        Semantics.DEFAULT,
        UNBOUNDED,
        List.of(),
        List.of(),
        List.of(),
        assumed,
        LineCoverage.NONE);
  }

  static Bounds of(Definition scenario) {
    Semantics semantics = scenario.semantics;
    List<String> standIns =
        scenario.standIns.keySet().stream()
            .map(name -> name.substring(name.lastIndexOf('.') + 1))
            .toList();
    String rounds =
        semantics.rounds().isEmpty()
            ? (semantics.surroundings().threads().isProgram() ? OWN_ROUNDS : UNBOUNDED)
            : IntStream.range(0, scenario.tasks)
                .mapToObj(task -> String.valueOf(semantics.roundsOf(task)))
                .collect(Collectors.joining("+"));
    List<String> notChecked =
        semantics.isWeak()
            ? GENERAL_OMISSIONS
            : scenario.checksProgress() ? List.of() : List.of("liveness");
    return new Bounds(
        scenario.name,
        scenario.engine.name(),
        scenario.tasks,
        semantics,
        rounds,
        standIns,
        scenario.reductions,
        Stream.concat(notChecked.stream(), scenario.notChecked.stream()).toList(),
        List.copyOf(scenario.assumed),
        LineCoverage.NONE);
  }

  /** Of a single run that the subject's machine has just made. */
  static Bounds ofOneRun(Subject subject, String rounds, UserCode code) {
    return of(subject.definition)
        .after(subject.space)
        .withRounds(rounds)
        .withLines(code.coverage(subject.space.classes()));
  }

  Bounds withRounds(String words) {
    return new Bounds(
        subject, engine, tasks, semantics, words, standIns, reductions, notChecked, assumed, lines);
  }

  Bounds withLines(LineCoverage run) {
    return new Bounds(
        subject, engine, tasks, semantics, rounds, standIns, reductions, notChecked, assumed, run);
  }

  /** Returns it with more assumptions and omissions. */
  public Bounds with(List<String> moreAssumed, List<String> moreNotChecked) {
    return new Bounds(
        subject,
        engine,
        tasks,
        semantics,
        rounds,
        standIns,
        reductions,
        Stream.concat(notChecked.stream(), moreNotChecked.stream()).distinct().toList(),
        Stream.concat(assumed.stream(), moreAssumed.stream()).distinct().toList(),
        lines);
  }

  /** Returns the machine in words, unless each task has a CPU. */
  public Optional<String> machine() {
    return Optional.ofNullable(semantics.surroundings().machine()).map(Machine::toString);
  }

  public boolean isProof() {
    return tasks == ANY_NUMBER && !engine.equals("tlc");
  }

  /** Whether an assumption is a statement of the spec's, word for word. */
  public static boolean isQuoted(String assumption) {
    return assumption.startsWith("ASSUME ");
  }

  boolean isOneRun() {
    return rounds.equals(ONE_TRACE) || rounds.equals(ONE_PLAN);
  }

  boolean isEndless() {
    return rounds.equals(UNBOUNDED);
  }

  /**
   * Returns the greatest limit on a task's calls, unless there is none or some search is endless.
   */
  static OptionalInt mostCalls(List<Bounds> searches) {
    return searches.stream().noneMatch(Bounds::isEndless)
        ? searches.stream()
            .filter(each -> each.rounds.matches("[\\d+]+"))
            .flatMapToInt(each -> IntStream.range(0, each.tasks).map(each.semantics::roundsOf))
            .max()
        : OptionalInt.empty();
  }

  /** Adds what only the search can tell. */
  Bounds after(Space space) {
    List<String> used = new ArrayList<>(reductions);
    used.addAll(space.reductionsUsed());

    if (space.anyLabel(label -> label.has(StepLog.JOINED))) {
      used.add("early release of inner locks");
    }
    if (space.anyLabel(label -> label.has(StepLog.FORGOT))) {
      used.add("a limit of " + semantics.history() + " old writes to a field");
    }
    // A limit on rounds does nothing to a workload that never idles.
    boolean limited =
        !semantics.rounds().isEmpty() && space.anyLabel(label -> label.has(StepLog.CALL));
    boolean ends = space.someTaskFinished() && !limited;
    return new Bounds(
        subject,
        engine,
        tasks,
        semantics,
        ends ? OWN_ROUNDS : rounds,
        standIns.stream()
            .filter(
                name ->
                    !name.equals("ReentrantLock") || space.classes().assumes(Assumption.INNER_LOCK))
            .toList(),
        used.stream().distinct().toList(),
        notChecked,
        Stream.concat(assumed.stream(), space.classes().assumptions().stream()).distinct().toList(),
        lines);
  }
}
