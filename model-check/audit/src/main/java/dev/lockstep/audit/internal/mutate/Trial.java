package dev.lockstep.audit.internal.mutate;

import dev.lockstep.audit.internal.Verdict;
import dev.lockstep.audit.internal.mutate.Fate.Result;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The audit of one mutant. It glances at each scenario that runs the changed instruction, and then
 * finishes those that a glance did not. It stops at the first violation that is more than a
 * departure.
 */
final class Trial {
  // A mutant may have no end of states. It gets so many times the scenario's own, and so many more.
  private static final int GROWTH = 8;
  private static final int MORE_STATES = 200_000;
  private static final Duration MORE_TIME = Duration.ofSeconds(30);

  private final long start = System.nanoTime();
  private final Mutant mutant;
  private final byte[] classFile;
  private final Control control;
  private final Allowance allowance;

  /** Only of scenarios that hold with no fault. */
  private final List<Finding> findings = new ArrayList<>();

  /** Why some scenario has no say. */
  private @Nullable String obstacle;

  private boolean reached;
  private boolean judged;
  private boolean tooSlow;

  Trial(Mutant mutant, byte[] classFile, Control control, Allowance allowance) {
    this.mutant = mutant;
    this.classFile = classFile;
    this.control = control;
    this.allowance = allowance;
  }

  boolean isOver() {
    return findings.stream().anyMatch(Finding::breaks)
        || tooSlow
        || control.stopReason().isPresent();
  }

  void face(List<Baseline> baselines) {
    boolean weakens = mutant.operator() == Operator.WEAKEN_MODE;
    List<Baseline> ordered = new ArrayList<>(baselines);
    ordered.sort(
        Comparator.comparing((Baseline each) -> !each.reachesAtAGlance(mutant))
            .thenComparing(each -> weakens && !each.scenario.semantics.isWeak())
            .thenComparingLong(Baseline::size));
    List<Baseline> open = new ArrayList<>();
    for (Baseline baseline : ordered) {
      if (!isOver() && !(baseline.reachesAtAGlance(mutant) && settlesAtAGlance(baseline))) {
        open.add(baseline);
      }
    }
    for (Baseline baseline : open) {
      if (!isOver() && baseline.mayReach(mutant) && counts(baseline)) {
        long budget = GROWTH * baseline.states() + MORE_STATES;
        findings.addAll(
            search(baseline, (int) Math.min(budget, Integer.MAX_VALUE), baseline.time()));
      }
    }
  }

  private boolean settlesAtAGlance(Baseline baseline) {
    List<Finding> found = search(baseline, Baseline.GLANCE, baseline.timeOfGlance());
    boolean unfinished =
        found.stream().noneMatch(Finding::breaks) && Verdict.undecided(found).isPresent();
    List<Finding> kept =
        found.stream().filter(each -> !unfinished || each.outcome() == Outcome.VIOLATED).toList();
    if (!kept.isEmpty() && counts(baseline)) {
      findings.addAll(kept);
    }
    return !unfinished;
  }

  /** What goes wrong with no fault says nothing about the fault. */
  private boolean counts(Baseline baseline) {
    if (!baseline.holds()) {
      hinder(baseline.scenario.name + " is not shown to hold with no mutation");
    }
    return baseline.holds();
  }

  private void hinder(String reason) {
    obstacle = Objects.requireNonNullElse(obstacle, reason);
  }

  /** Returns no findings if the scenario cannot be checked with this fault. */
  private List<Finding> search(Baseline baseline, int maxStates, Duration usual) {
    Definition mutated = new Definition(baseline.scenario);
    mutated.generated.put(mutant.site().type() + ".class", classFile);
    mutated.maxStates = maxStates;
    // One departure says all that more of them would.
    mutated.refinesAlgorithm &= counterexample().isEmpty();
    reached = true;
    judged |= !mutated.unjudged.contains(mutant.site().shortName());
    try {
      List<Finding> found =
          allowance.within(
              usual.multipliedBy(2 * GROWTH).plus(MORE_TIME),
              () -> BytecodeCheck.run(mutated, control, new Reach(List.of())));
      if (allowance.isSpent()) {
        tooSlow = true;
        hinder(mutated.name + " takes far longer than with no mutation, as an endless loop would");
      }
      return found;
    } catch (RuntimeException | StackOverflowError e) {
      hinder(
          mutated.name
              + " cannot be checked: "
              + Objects.requireNonNullElse(e.getMessage(), e.toString()).replaceAll("\\s+", " "));
      return List.of();
    }
  }

  /** Returns the first violation that is more than a departure, or else the first departure. */
  private Optional<Finding> counterexample() {
    return findings.stream()
        .filter(finding -> finding.outcome() == Outcome.VIOLATED)
        .min(Comparator.comparing(finding -> !finding.breaks()));
  }

  Fate fate() {
    Optional<String> stop = control.stopReason();
    return switch (Verdict.of(findings, judged && obstacle == null && stop.isEmpty())) {
      case VIOLATED -> caught(Result.VIOLATED);
      case DEPARTS -> caught(Result.DEPARTS);
      case HOLDS -> fate(Result.SURVIVED, "every scenario that runs it holds", null, false);
      case INCONCLUSIVE ->
          fate(Result.INCONCLUSIVE, stop.orElseGet(this::whyOpen), null, stop.isPresent());
    };
  }

  private Fate caught(Result result) {
    Finding finding = counterexample().orElseThrow();
    return fate(result, named(finding), finding, false);
  }

  private Fate fate(Result result, String detail, @Nullable Finding caughtBy, boolean cutShort) {
    return new Fate(mutant, result, detail, caughtBy, cutShort, (System.nanoTime() - start) / 1e9);
  }

  private String whyOpen() {
    String reason =
        Optional.ofNullable(obstacle)
            .or(() -> Verdict.undecided(findings).map(each -> named(each) + ": " + each.detail()))
            .orElse(
                reached
                    ? "the scenarios that run it cannot judge " + mutant.site().shortName()
                    : "no scenario reaches it");
    return counterexample().isPresent() ? "it departs from the spec, and " + reason : reason;
  }

  private static String named(Finding finding) {
    return finding.name()
        + " in "
        + finding.bounds().subject()
        + (finding.bounds().semantics().isWeak() ? ", under weak memory" : "");
  }
}
