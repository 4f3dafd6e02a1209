package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Configuration;
import dev.lockstep.tla.internal.Configuration.Section;
import dev.lockstep.tla.internal.DeepStack;
import dev.lockstep.tla.internal.Distribution;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.SpecInput;
import dev.lockstep.tla.internal.Summary;
import dev.lockstep.tla.internal.TaskSet;
import dev.lockstep.tla.internal.TlcOutcome;
import dev.lockstep.tla.internal.TlcProcess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has TLC check one model, and gives a finding for each property in its configuration. */
public final class SpecCheck {
  static final Claim NO_DEADLOCK =
      new Claim("NoDeadlock", Kind.SPEC, "Some action is always enabled.");
  static final Claim ASSUMPTIONS = new Claim("Assumptions", Kind.SPEC, "Each ASSUME is true.");
  static final Claim NO_ERROR =
      new Claim("Assert", Kind.SPEC, "Each step can be evaluated, and no Assert in it fails.");

  private final Model model;
  private final SizedSpec spec;
  private final long start = System.nanoTime();
  private @Nullable TlcProcess process;
  private @Nullable Evaluator evaluator;
  private @Nullable Summary summary;
  private long states;

  SpecCheck(SizedSpec spec) {
    this.spec = spec;
    model = spec.model();
  }

  /** Parses the spec in this process, which a model that holds can do without. */
  private Evaluator evaluator() {
    if (evaluator == null) {
      evaluator = Evaluator.loadAsItIs(model);
    }
    return evaluator;
  }

  /** Does the one thing that it was made for. */
  <T> T once(Function<SpecCheck, T> work) {
    T result = work.apply(this);
    if (evaluator != null) {
      evaluator.release();
    }
    return result;
  }

  private Summary summary() {
    if (summary == null) {
      summary =
          Optional.ofNullable(process)
              .flatMap(TlcProcess::summary)
              .orElseGet(() -> Summary.of(evaluator()));
    }
    return summary;
  }

  Evaluator.Checks checks() {
    return summary().checks();
  }

  private List<Claim> properties() {
    return Stream.concat(checks().invariants().stream(), checks().properties().stream())
        .distinct()
        .map(this::claim)
        .toList();
  }

  private Bounds bounds() {
    return spec.bounds(checks().reductions()).with(checks().assumed(), checks().notChecked());
  }

  private Claim claim(String name) {
    String words = summary().wordsFor(name);
    if (!checks().liveness().contains(name)) {
      return new Claim(name, Kind.SPEC, words);
    }
    String specification = checks().specification();
    return new Claim(
        name,
        Kind.LIVENESS,
        words,
        specification.isEmpty() ? Claim.NO_FAIRNESS : summary().wordsFor(specification));
  }

  private List<Claim> claims() {
    return claims(model.configuration(), properties());
  }

  /** The absence of deadlock gets a finding of its own only if it fails, or is all there is. */
  static List<Claim> claims(Configuration config, List<Claim> properties) {
    Claim least =
        config.names(Section.BEHAVIOUR).isEmpty()
            ? ASSUMPTIONS
            : config.checksDeadlock() ? NO_DEADLOCK : NO_ERROR;
    return Stream.concat(
            properties.isEmpty() ? Stream.of(least) : properties.stream(),
            config.names(Section.POSTCONDITION).stream()
                .map(name -> new Claim(name, Kind.SPEC, "The POSTCONDITION " + name + " is true.")))
        .toList();
  }

  /** Checks the module with the configuration of the same name, for this many tasks. */
  public static List<Finding> run(Path module, int tasks, Control control) {
    return run(module, tasks, Optional.empty(), control);
  }

  /**
   * As the other one. With a distribution, a model that has no liveness runs on TLC's server and
   * workers.
   */
  public static List<Finding> run(
      Path module, int tasks, Optional<Distribution> distribution, Control control) {
    return run(SpecInput.of(module), tasks, distribution, control);
  }

  /** As the other ones. With 0 tasks, the configuration stays as it is written. */
  public static List<Finding> run(
      SpecInput input, int tasks, Optional<Distribution> distribution, Control control) {
    return started(
        input,
        tasks,
        control,
        () ->
            new SpecCheck(SizedSpec.of(input, tasks)).once(it -> it.check(distribution, control)));
  }

  /** Does the work, unless a limit ends it before the properties are known. */
  static List<Finding> started(
      SpecInput input, int tasks, Control control, Supplier<List<Finding>> work) {
    Bounds unread = Bounds.of(input.name(), "tlc", tasks, List.of(), List.of());
    try {
      control.begin(unread.subject() + ": TLC");
      return work.get();
    } catch (LimitException e) {
      return List.of(Finding.notStarted(unread, Kind.SPEC, Objects.requireNonNull(e.getMessage())));
    } catch (OutOfMemoryError e) {
      return List.of(Finding.notStarted(unread, Kind.SPEC, Control.HEAP_IS_FULL));
    }
  }

  /** Replays a saved trace of the spec, as {@link Replay#saved} does one of the bytecode. */
  public static Finding replay(SpecInput input, int tasks, Trace trace) {
    List<String> members = input.writtenTasks();
    try {
      SizedSpec sized = SizedSpec.of(input, tasks);
      members = sized.tasks();
      return new SpecCheck(sized).once(it -> it.replay(trace));
    } catch (TraceMismatchException | SpecException e) {
      if (tasks == 0 || members.isEmpty() || !hasRenamedTasks(trace, members)) {
        throw e;
      }
      List<String> numbered = TaskSet.numbered(tasks);
      String change = "Tasks has the members t1, t2 and so on, as when the trace was written.";
      return new SpecCheck(new SizedSpec(input.model(numbered), numbered, Optional.of(change)))
          .once(it -> it.replay(trace));
    }
  }

  /** The first release called the members of every Tasks t1, t2 and so on. */
  private static boolean hasRenamedTasks(Trace trace, List<String> members) {
    return behaviourOf(trace).stream()
        .flatMap(state -> Pattern.compile("\\bt\\d+\\b").matcher(state).results())
        .anyMatch(name -> !members.contains(name.group()));
  }

  static List<String> behaviourOf(Trace trace) {
    return Stream.concat(
            Stream.of(trace.initialState()), trace.steps().stream().map(Trace.Step::state))
        .toList();
  }

  Finding replay(Trace trace) {
    List<Finding> findings = falseAssumptions();
    // The trace of a false assumption has no state.
    if (findings.isEmpty() && !trace.initialState().isEmpty()) {
      states = trace.steps().size() + 1L;
      findings = violations(behaviourOf(trace), trace.loopStart());
    }
    return findings.stream()
        .filter(finding -> finding.name().equals(trace.property()))
        .findFirst()
        .orElseGet(
            () ->
                inconclusive(
                    new Claim(trace.property(), Kind.SPEC, trace.words()),
                    "the trace fits the spec, but does not violate the property"));
  }

  List<Finding> falseAssumptions() {
    List<Finding> findings = new ArrayList<>();
    for (Evaluator.Assumption each : DeepStack.call(evaluator()::falseAssumptions)) {
      Claim claim = new Claim(each.name(), Kind.SPEC, "The ASSUME at " + each.place() + " holds.");
      findings.add(
          violated(
              claim, new Trace(claim.name(), claim.words(), "", "", List.of(), -1, List.of())));
    }
    return findings;
  }

  List<Finding> check(Optional<Distribution> distribution, Control control) {
    TlcOutcome outcome;
    try {
      outcome = search(distribution, control);
    } catch (SpecException e) {
      // TLC does not start if an assumption is false.
      List<Finding> falseAssumptions = falseAssumptions();
      if (falseAssumptions.isEmpty()) {
        throw e;
      }
      return claims().contains(ASSUMPTIONS)
          ? falseAssumptions
          : withTheRest(falseAssumptions, "an assumption is false");
    }
    states = outcome.states();
    if (outcome instanceof TlcOutcome.Refuted refuted) {
      return refuted(refuted);
    }
    if (outcome instanceof TlcOutcome.Unfinished unfinished) {
      // Ctrl-C reaches TLC too, and is then the real cause.
      return allInconclusive(control.stopReason().orElse(unfinished.reason()));
    }
    if (states == 0 && !claims().contains(ASSUMPTIONS)) {
      return allInconclusive("the spec has no initial state");
    }
    return claims().stream().map(this::afterPass).toList();
  }

  private Finding afterPass(Claim claim) {
    if (claim.kind() == Kind.LIVENESS && !checks().reductions().isEmpty()) {
      return inconclusive(claim, notUnder(checks().reductions()));
    }
    if (model.configuration().names(Section.POSTCONDITION).contains(claim.name())) {
      return inconclusive(
          claim, "Lockstep's TLC has no POSTCONDITION; give a newer one with --tla-tools");
    }
    return Finding.holds(claim, bounds(), states, System.nanoTime() - start);
  }

  static String notUnder(List<String> reductions) {
    return "liveness cannot be checked soundly under " + String.join(" and ", reductions);
  }

  private TlcOutcome search(Optional<Distribution> distribution, Control control) {
    Optional<Distribution> used =
        distribution.filter(
            any -> checks().liveness().isEmpty() && !claims().contains(ASSUMPTIONS));
    if (used.isPresent() && !falseAssumptions().isEmpty()) {
      throw new SpecException("an assumption is false");
    }
    process = new TlcProcess(!control.reductions.equals(Reductions.NONE));
    try {
      return process.run(
          model,
          used,
          seen -> {
            states = seen;
            control.look(seen);
          });
    } catch (LimitException e) {
      return new TlcOutcome.Unfinished(states, Objects.requireNonNull(e.getMessage()));
    }
  }

  List<Finding> refuted(TlcOutcome.Refuted refuted) {
    states = refuted.states();
    List<String> behaviour = new ArrayList<>(refuted.behaviour());
    int loopStart = refuted.loopStart();
    if (loopStart >= 0 && !behaviour.get(loopStart).equals(behaviour.get(behaviour.size() - 1))) {
      behaviour.add(behaviour.get(loopStart));
    }
    List<Finding> findings;
    try {
      findings = violations(behaviour, loopStart);
    } catch (TraceMismatchException e) {
      return allInconclusive("TLC's counterexample did not replay: " + e.getMessage());
    }
    if (findings.stream().anyMatch(Finding::breaks)) {
      return withTheRest(findings, "TLC stopped at another violation");
    }
    if (loopStart >= 0 && checks().weakened().isPresent()) {
      return allInconclusive(
          checks().weakened().get() + ", and weak fairness in place of strong does not decide it");
    }
    return withTheRest(
        findings,
        findings.isEmpty()
            ? "TLC's counterexample did not replay as a violation"
            : "TLC stopped at a counterexample to another property");
  }

  /** Returns a finding for each property that the states violate. */
  private List<Finding> violations(List<String> behaviour, int loopStart) {
    return DeepStack.call(
        () -> judge(new SpecReplay(evaluator(), behaviour, loopStart), loopStart));
  }

  private List<Finding> judge(SpecReplay replay, int loopStart) {
    List<Claim> broken = new ArrayList<>(properties().stream().filter(replay::violates).toList());
    if (broken.isEmpty() && replay.endsInDeadlock() && model.configuration().checksDeadlock()) {
      broken.add(NO_DEADLOCK);
    }
    if (broken.isEmpty()) {
      replay
          .failedAssert()
          .ifPresent(message -> broken.add(new Claim("Assert", Kind.SPEC, message)));
    }
    if (broken.isEmpty()) {
      return List.of();
    }
    Optional<String> unmet = replay.unmetConjunct();
    if (unmet.isPresent()) {
      String reason =
          "the counterexample may be no behaviour of the spec: it does not meet the formula at ";
      return broken.stream().map(claim -> inconclusive(claim, reason + unmet.get())).toList();
    }
    SpecTraces traces =
        SpecNarrator.tell(model, spec.tasks(), evaluator(), replay.states(), loopStart);
    return broken.stream().map(claim -> violated(claim, traces.of(claim))).toList();
  }

  /** Adds that each claim with no finding yet is inconclusive. */
  private List<Finding> withTheRest(List<Finding> findings, String reason) {
    Set<String> decided = findings.stream().map(Finding::name).collect(Collectors.toSet());
    return Stream.concat(
            findings.stream(),
            claims().stream()
                .filter(claim -> !decided.contains(claim.name()))
                .map(claim -> inconclusive(claim, reason)))
        .toList();
  }

  private List<Finding> allInconclusive(String reason) {
    return withTheRest(List.of(), reason);
  }

  private Finding violated(Claim claim, Trace trace) {
    return Finding.violated(claim, bounds(), states, System.nanoTime() - start, trace);
  }

  private Finding inconclusive(Claim claim, String reason) {
    return Finding.inconclusive(claim, bounds(), states, System.nanoTime() - start, reason);
  }
}
