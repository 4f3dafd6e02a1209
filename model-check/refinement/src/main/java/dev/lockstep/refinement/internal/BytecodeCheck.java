package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.explorer.internal.Threads;
import dev.lockstep.explorer.internal.Workers;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.reduction.ReducedSpace;
import dev.lockstep.explorer.internal.search.StateGraph;
import dev.lockstep.explorer.internal.state.Refuted;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.property.BytecodeProperty;
import dev.lockstep.refinement.internal.property.Violation;
import dev.lockstep.tla.SpecException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks one scenario exhaustively. The graph grows in stages, and each stage is searched for
 * violations, so a shallow bug is found early even if the whole graph is too large.
 */
public final class BytecodeCheck {
  /** The number of nodes after which each stage ends. Each stage's searches begin anew. */
  private static final List<Integer> STAGES =
      List.of(16_000, 200_000, 8_000_000, 128_000_000, Integer.MAX_VALUE);

  private static final List<Integer> GLANCES = List.of(0, 1000);

  // If the graph seems to be near its end, a stage goes on for so many times its nodes, or so many.
  private static final int OVERRUN = 15;
  private static final int MAX_OVERRUN = 4_000_000;

  private final Definition definition;
  private final Control control;
  private final Evaluators evaluators;

  // These outlive the search, whose memory may have to be given up.
  private final List<Claim> claims = new ArrayList<>();
  private final Map<Claim, Finding> decided = new HashMap<>();
  private final Map<Claim, Long> nanosOf = new HashMap<>();
  private Bounds bounds;
  private long states;
  private long sharedNanos;
  private @Nullable LimitException cutShort;
  private @Nullable Classes classes;

  private BytecodeCheck(Definition definition, Control control) {
    this.definition = definition;
    this.control = control;
    evaluators = new Evaluators(control.command);
    bounds = Bounds.of(definition);
  }

  /** Returns a finding for each property and witness, and tells {@code reach} what was reached. */
  public static List<Finding> run(Definition definition, Control control, Reach reach) {
    return run(definition, control, reach, classes -> {});
  }

  /**
   * Also hands over the program's classes, whose instructions record what the search then runs. If
   * the code starts a thread for which no task is spare, the search begins again with one more.
   */
  public static List<Finding> run(
      Definition definition, Control control, Reach reach, Consumer<Classes> loaded) {
    for (Definition sized = definition; ; sized = sized.withSpareTask()) {
      List<Finding> findings = runOnce(sized, control, reach, loaded);
      boolean lacksTasks =
          findings.stream().noneMatch(Finding::breaks)
              && findings.stream().anyMatch(each -> each.detail().endsWith(Threads.TOO_MANY));
      if (lacksTasks && sized.tasks == Program.MAX_TASKS) {
        findings = faultsOfFirstThreads(sized, control, reach).orElse(findings);
      }
      if (!lacksTasks || sized.tasks == Program.MAX_TASKS) {
        reach.count(findings);
        return findings;
      }
    }
  }

  /**
   * The reduced search starts all threads in one edge, and so meets their limit before any has run.
   * This one takes single steps, and finds what the first threads do wrong early on.
   */
  private static Optional<List<Finding>> faultsOfFirstThreads(
      Definition definition, Control control, Reach reach) {
    Definition stepwise = new Definition(definition);
    stepwise.reduces = false;
    stepwise.maxStates = STAGES.get(1);
    return Optional.of(runOnce(stepwise, control, reach, classes -> {}))
        .filter(findings -> findings.stream().anyMatch(Finding::breaks));
  }

  private static List<Finding> runOnce(
      Definition definition, Control control, Reach reach, Consumer<Classes> loaded) {
    BytecodeCheck check = new BytecodeCheck(definition, control);
    String reason = "the search stopped at another violation";
    try {
      check.search(reach, loaded);
    } catch (LimitException e) {
      reason = Objects.requireNonNull(e.getMessage());
    } catch (OutOfMemoryError e) {
      check.evaluators.discard();
      reason = Control.HEAP_IS_FULL;
    } finally {
      check.evaluators.close();
    }
    return check.findings(reason);
  }

  private List<Finding> findings(String reason) {
    if (classes != null) {
      bounds = bounds.withLines(new UserCode(definition.program()).coverage(classes));
    }
    if (claims.isEmpty()) {
      return List.of(Finding.notStarted(bounds, Kind.REFINEMENT, reason));
    }
    return claims.stream()
        .map(
            claim ->
                decided.getOrDefault(
                    claim, Finding.inconclusive(claim, bounds, states, nanos(claim), reason)))
        .map(finding -> finding.within(bounds))
        .toList();
  }

  private void search(Reach reach, Consumer<Classes> loaded) {
    long start = System.nanoTime();
    control.begin(definition.name + ": loading");
    Space program = load();
    classes = program.classes();
    loaded.accept(classes);
    sharedNanos = System.nanoTime() - start;
    Reductions reductions = definition.reduces ? control.reductions : Reductions.NONE;
    while (true) {
      try {
        search(ReducedSpace.of(program, definition.program(), reductions), reach);
        return;
      } catch (Refuted refuted) {
        // What was decided stands: a violation has been replayed, and nothing holds before the end.
        reductions = refuted.retreat.apply(reductions);
        cutShort = null;
      }
    }
  }

  private void search(Space space, Reach reach) {
    StateGraph graph = new StateGraph(space);
    Subject subject = new Subject(definition, space, control, evaluators);
    claims.clear();
    subject.properties.forEach(property -> claims.add(property.claim()));
    subject.witnesses.forEach(witness -> claims.add(witness.claim()));
    subject.requireEvenHandedSpecs();
    // What a reduction has to know about the view mostly shows in the first states.
    for (int nodes : space.equals(space.unreduced()) ? List.<Integer>of() : GLANCES) {
      explore(subject, graph, nodes);
    }
    for (int stage = 0; stage == 0 || (!graph.isComplete() && !hasDecisiveViolation()); stage++) {
      explore(subject, graph, STAGES.get(stage));
      judge(subject, graph);
      if (cutShort != null) {
        throw cutShort;
      }
    }
    if (graph.isComplete()) {
      reach.add(subject.space.classes(), subject.actionsUsed());
    }
  }

  /** Sets up the program while the specs are parsed. */
  private Space load() {
    AtomicReference<Space> space = new AtomicReference<>();
    List<Runnable> jobs = new ArrayList<>();
    jobs.add(() -> space.set(definition.engine.open(definition.program())));
    Stream.of(definition.contract, definition.checkedAlgorithm())
        .filter(Objects::nonNull)
        .map(use -> use.model(definition))
        .distinct()
        .forEach(model -> jobs.add(() -> evaluators.of(model)));
    Workers.run(jobs);
    return Objects.requireNonNull(space.get());
  }

  /**
   * Code that has only left the algorithm spec may still keep its contract, so that search goes on.
   */
  private boolean hasDecisiveViolation() {
    return decided.values().stream().anyMatch(Finding::breaks);
  }

  /** If it runs into a limit, what was explored until then is still searched. */
  private void explore(Subject subject, StateGraph graph, long limit) {
    control.begin(definition.name + ": exploring");
    long start = System.nanoTime();
    try {
      graph.explore((int) Math.min(limit, definition.maxStates), control);
      if (graph.isNarrow()) {
        graph.explore(
            (int) Math.min(limit + Math.min(OVERRUN * limit, MAX_OVERRUN), definition.maxStates),
            control);
      }
      if (graph.expanded() == definition.maxStates && !graph.isComplete()) {
        throw new LimitException("more than " + definition.maxStates + " states");
      }
    } catch (LimitException e) {
      cutShort = e;
    } finally {
      states = graph.nodes();
      sharedNanos += System.nanoTime() - start;
      start = System.nanoTime();
    }
    try {
      control.begin(definition.name + ": observing");
      subject.observations.observe(graph, control);
    } finally {
      sharedNanos += System.nanoTime() - start;
      bounds = Bounds.of(definition).after(graph.space);
    }
  }

  /** Searches for all undecided properties side by side, and then takes the results in order. */
  private void judge(Subject subject, StateGraph graph) {
    List<Attempt<?>> attempts = new ArrayList<>();
    List<Runnable> conclusions = new ArrayList<>();
    for (BytecodeProperty property : subject.properties) {
      Claim claim = property.claim();
      if (!decided.containsKey(claim)) {
        Attempt<Optional<Violation>> attempt =
            new Attempt<>(activity(claim), property.lane(), watch -> property.find(graph, watch));
        attempts.add(attempt);
        conclusions.add(() -> conclude(subject, graph, claim, attempt));
      }
    }
    for (Subject.Witness witness :
        graph.isComplete() ? subject.witnesses : List.<Subject.Witness>of()) {
      Attempt<Boolean> attempt =
          new Attempt<>(
              activity(witness.claim()),
              witness.images().spec.evaluator,
              watch -> witness.isReached(graph, watch));
      attempts.add(attempt);
      conclusions.add(() -> conclude(witness.claim(), attempt));
    }
    Attempt.runAll(attempts, control);
    subject.requireEvenHandedSpecs();
    Refuted refuted = null;
    for (Runnable conclusion : conclusions) {
      try {
        conclusion.run();
      } catch (LimitException e) {
        cutShort = cutShort != null ? cutShort : e;
      } catch (Refuted e) {
        refuted = refuted != null ? refuted : e;
      }
    }
    if (refuted != null) {
      // Each violation has been replayed. Nothing else of the reduced search is to be trusted now.
      decided.values().removeIf(finding -> finding.outcome() != Outcome.VIOLATED);
      throw refuted;
    }
  }

  private String activity(Claim claim) {
    return definition.name + ": " + claim.name();
  }

  private void conclude(
      Subject subject, StateGraph graph, Claim claim, Attempt<Optional<Violation>> attempt) {
    nanosOf.merge(claim, attempt.nanos, Long::sum);
    Optional<Trace> trace;
    try {
      trace =
          attempt.result().map(found -> Replay.confirm(subject, claim, found.schedule(), control));
    } catch (SpecException e) {
      // A formula may have no value where an earlier one is false. That must not hide the earlier.
      if (decided.values().stream().noneMatch(finding -> finding.outcome() == Outcome.VIOLATED)) {
        throw e;
      }
      decided.put(
          claim,
          Finding.inconclusive(
              claim, bounds, states, nanos(claim), Objects.requireNonNull(e.getMessage())));
      return;
    }
    if (trace.isPresent()) {
      decided.put(claim, Finding.violated(claim, bounds, states, nanos(claim), trace.get()));
    } else if (graph.isComplete()) {
      decided.put(
          claim,
          graph.space.anyLabel(label -> label.failure() != null)
              ? Finding.inconclusive(
                  claim,
                  bounds,
                  states,
                  nanos(claim),
                  "what follows a step that failed was not explored")
              : Finding.holds(claim, bounds, states, nanos(claim)));
    }
  }

  private void conclude(Claim claim, Attempt<Boolean> witness) {
    nanosOf.merge(claim, witness.nanos, Long::sum);
    decided.put(
        claim,
        witness.result()
            ? Finding.holds(claim, bounds, states, nanos(claim))
            : Finding.inconclusive(
                claim, bounds, states, nanos(claim), "never reached: " + claim.words()));
  }

  private long nanos(Claim claim) {
    return sharedNanos + nanosOf.getOrDefault(claim, 0L);
  }
}
