package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.search.StateGraph;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.property.BytecodeProperty;
import dev.lockstep.tla.SpecException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks one scenario exhaustively. The graph grows in stages, and each stage is searched for
 * violations, so a shallow bug is found early even if the whole graph is too large.
 */
public final class BytecodeCheck {
  private static final int FIRST_STAGE = 16_000;
  private static final int GROWTH = 40;

  private final Definition definition;
  private final Control control;

  // These outlive the search, whose memory may have to be given up.
  private final List<Claim> claims = new ArrayList<>();
  private final Map<Claim, Finding> decided = new HashMap<>();
  private final Map<Claim, Long> nanosOf = new HashMap<>();
  private Bounds bounds;
  private long states;
  private long sharedNanos;

  private BytecodeCheck(Definition definition, Control control) {
    this.definition = definition;
    this.control = control;
    bounds = Subject.bounds(definition, Bounds.UNBOUNDED);
  }

  /** Returns a finding for each property and witness, and tells {@code reach} what was reached. */
  public static List<Finding> run(Definition definition, Control control, Reach reach) {
    BytecodeCheck check = new BytecodeCheck(definition, control);
    String reason = "the search stopped at another violation";
    try {
      check.search(reach);
    } catch (LimitException e) {
      reason = Objects.requireNonNull(e.getMessage());
    } catch (OutOfMemoryError e) {
      // One of them may have been stopped half-way.
      control.evaluators.clear();
      reason = Control.HEAP_IS_FULL;
    }
    List<Finding> findings = check.findings(reason);
    reach.count(findings);
    return findings;
  }

  private List<Finding> findings(String reason) {
    if (claims.isEmpty()) {
      return List.of(Finding.notStarted(bounds, Kind.REFINEMENT, reason));
    }
    return claims.stream()
        .map(
            claim ->
                decided.getOrDefault(
                    claim, Finding.inconclusive(claim, bounds, states, nanos(claim), reason)))
        .toList();
  }

  private void search(Reach reach) {
    long start = System.nanoTime();
    control.begin(definition.name + ": loading");
    Subject subject = new Subject(definition, definition.engine.open(definition.program()), control, control.evaluators);
    subject.properties.forEach(property -> claims.add(property.claim()));
    subject.witnesses.forEach(witness -> claims.add(witness.claim()));
    StateGraph graph = new StateGraph(subject.space);
    sharedNanos = System.nanoTime() - start;
    for (long limit = FIRST_STAGE;
        !graph.isComplete() && !hasDecisiveViolation();
        limit *= GROWTH) {
      LimitException cutShort = explore(graph, (int) Math.min(limit, Integer.MAX_VALUE));
      subject.properties.forEach(property -> judge(subject, graph, property));
      if (cutShort != null) {
        throw cutShort;
      }
    }
    if (graph.isComplete()) {
      subject.witnesses.forEach(witness -> judge(graph, witness));
      reach.add(subject.space.classes(), subject.actionsUsed());
    }
  }

  /**
   * Code that has only left the algorithm spec may still keep its contract, so that search goes on.
   */
  private boolean hasDecisiveViolation() {
    return decided.keySet().stream().anyMatch(claim -> claim.kind() != Kind.REFINEMENT);
  }

  /** Returns the limit that it ran into, if any. What was explored until then is still searched. */
  private @Nullable LimitException explore(StateGraph graph, int limit) {
    control.begin(definition.name + ": exploring");
    long start = System.nanoTime();
    try {
      graph.explore(limit, control);
      return null;
    } catch (LimitException e) {
      return e;
    } finally {
      states = graph.nodes();
      sharedNanos += System.nanoTime() - start;
      bounds = bounds.after(graph.space);
    }
  }

  private void judge(Subject subject, StateGraph graph, BytecodeProperty property) {
    Claim claim = property.claim();
    if (decided.containsKey(claim)) {
      return;
    }
    Optional<Trace> trace;
    try {
      trace =
          timed(
              claim,
              () ->
                  property
                      .find(graph, control)
                      .map(found -> Replay.confirm(subject, claim, found.schedule(), control)));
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

  private void judge(StateGraph graph, Subject.Witness witness) {
    Claim claim = witness.claim();
    boolean reached = timed(claim, () -> witness.isReached(graph, control));
    decided.put(
        claim,
        reached
            ? Finding.holds(claim, bounds, states, nanos(claim))
            : Finding.inconclusive(
                claim, bounds, states, nanos(claim), "never reached: " + claim.words()));
  }

  private <T> T timed(Claim claim, Supplier<T> work) {
    control.begin(definition.name + ": " + claim.name());
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      nanosOf.merge(claim, System.nanoTime() - start, Long::sum);
    }
  }

  private long nanos(Claim claim) {
    return sharedNanos + nanosOf.getOrDefault(claim, 0L);
  }
}
