package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Distribution;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.TlcOutcome;
import dev.lockstep.tla.internal.TlcProcess;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Has TLC check one model, and gives a finding for each property in its configuration. */
public final class SpecCheck {
  private final Model model;
  private final Evaluator evaluator;
  private final Bounds bounds;
  private final List<Claim> claims = new ArrayList<>();
  private final long start = System.nanoTime();
  private long states;

  private SpecCheck(Path module, int tasks) {
    model = Model.read(module, tasks);
    evaluator = Evaluator.load(model);
    Evaluator.Checks checks = evaluator.checks();
    bounds = bounds(module, tasks, checks.reductions());
    checks
        .invariants()
        .forEach(name -> claims.add(new Claim(name, Kind.SPEC, evaluator.wordsFor(name))));
    for (String name : checks.properties()) {
      String words = evaluator.wordsFor(name);
      claims.add(
          checks.liveness().contains(name)
              ? new Claim(name, Kind.LIVENESS, words, evaluator.wordsFor(checks.specification()))
              : new Claim(name, Kind.SPEC, words));
    }
    if (claims.isEmpty()) {
      throw new SpecException("the configuration of " + module + " checks nothing");
    }
  }

  private static Bounds bounds(Path module, int tasks, List<String> reductions) {
    return Bounds.of(new Model(module, "").name(), "tlc", tasks, List.of(), reductions);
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
    Bounds unread = bounds(module, tasks, List.of());
    try {
      control.begin(unread.subject() + ": TLC");
      return new SpecCheck(module, tasks).check(distribution, control);
    } catch (LimitException e) {
      return List.of(Finding.notStarted(unread, Kind.SPEC, Objects.requireNonNull(e.getMessage())));
    } catch (OutOfMemoryError e) {
      return List.of(Finding.notStarted(unread, Kind.SPEC, Control.HEAP_IS_FULL));
    }
  }

  /** Replays a saved trace of the spec, as {@link Replay#saved} does one of the bytecode. */
  public static Finding replay(Path module, int tasks, Trace trace) {
    SpecCheck check = new SpecCheck(module, tasks);
    List<String> behaviour =
        Stream.concat(
                Stream.of(trace.initialState()), trace.steps().stream().map(Trace.Step::state))
            .toList();
    check.states = behaviour.size();
    Claim claim = new Claim(trace.property(), Kind.SPEC, trace.words());
    return check.violations(behaviour, trace.loopStart()).stream()
        .filter(finding -> finding.name().equals(trace.property()))
        .findFirst()
        .orElseGet(
            () ->
                check.inconclusive(
                    claim, "the trace fits the spec, but does not violate the property"));
  }

  private List<Finding> check(Optional<Distribution> distribution, Control control) {
    TlcOutcome outcome;
    try {
      outcome =
          TlcProcess.check(
              model,
              distribution.filter(any -> evaluator.checks().liveness().isEmpty()),
              seen -> {
                states = seen;
                control.look(seen);
              });
    } catch (LimitException e) {
      outcome = new TlcOutcome.Unfinished(states, Objects.requireNonNull(e.getMessage()));
    }
    states = outcome.states();
    if (outcome instanceof TlcOutcome.Refuted refuted) {
      return refuted(refuted);
    }
    if (outcome instanceof TlcOutcome.Unfinished unfinished) {
      // Ctrl-C reaches TLC too, and is then the real cause.
      return allInconclusive(control.stopReason().orElse(unfinished.reason()));
    }
    if (states == 0) {
      return allInconclusive("the spec has no initial state");
    }
    return claims.stream()
        .map(claim -> Finding.holds(claim, bounds, states, System.nanoTime() - start))
        .toList();
  }

  private List<Finding> refuted(TlcOutcome.Refuted refuted) {
    List<String> behaviour = new ArrayList<>(refuted.behaviour());
    if (refuted.loopStart() >= 0 && refuted.loopStart() < behaviour.size() - 1) {
      behaviour.add(behaviour.get(refuted.loopStart()));
    }
    List<Finding> findings;
    try {
      findings = new ArrayList<>(violations(behaviour, refuted.loopStart()));
    } catch (TraceMismatchException e) {
      return allInconclusive("TLC's counterexample did not replay: " + e.getMessage());
    }
    String reason =
        findings.isEmpty()
            ? "TLC's counterexample did not replay as a violation"
            : "TLC stopped at another violation";
    Set<String> violated = findings.stream().map(Finding::name).collect(Collectors.toSet());
    claims.stream()
        .filter(claim -> !violated.contains(claim.name()))
        .forEach(claim -> findings.add(inconclusive(claim, reason)));
    return findings;
  }

  private List<Finding> violations(List<String> behaviour, int loopStart) {
    SpecReplay replay = new SpecReplay(model, evaluator, behaviour, loopStart);
    List<Claim> violated = new ArrayList<>(claims.stream().filter(replay::violates).toList());
    if (violated.isEmpty() && replay.endsInDeadlock()) {
      violated.add(new Claim("NoDeadlock", Kind.SPEC, "Some action is always enabled."));
    }
    return violated.stream()
        .map(
            claim ->
                Finding.violated(
                    claim, bounds, states, System.nanoTime() - start, replay.trace(claim)))
        .toList();
  }

  private List<Finding> allInconclusive(String reason) {
    return claims.stream().map(claim -> inconclusive(claim, reason)).toList();
  }

  private Finding inconclusive(Claim claim, String reason) {
    return Finding.inconclusive(claim, bounds, states, System.nanoTime() - start, reason);
  }
}
