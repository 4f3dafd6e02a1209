package dev.lockstep.suite.internal.own;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Bounds;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Platforms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Checks a lock's scenarios in turn. A violation makes the larger ones pointless, but the small
 * ones of promises all run, so that one check shows each promise that the lock breaks.
 *
 * <p>The largest scenarios of a large lock do not end in reasonable time. They are searched for a
 * violation as far as a budget goes. If that finds none, they count as not checked, and results say
 * so.
 */
final class Ladder {
  private static final Set<String> LARGER = Set.of("contention-again", "pair-again", "any-call");

  /** A lock with more states than this in {@code contention} is large. */
  private static final int SMALL = 15_000;

  private static final int BUDGET_IF_LARGE = 500_000;

  /**
   * For the promises of any other, which may be small but for its conditions or its timed calls.
   */
  private static final int BUDGET_IF_SMALL = 5_000_000;

  private final boolean hasNoBudget;
  private final Control control;
  private final Consumer<List<Finding>> done;
  private final List<String> unfinished = new ArrayList<>();
  private boolean large;
  private boolean broken;

  Ladder(boolean hasNoBudget, Control control, Consumer<List<Finding>> done) {
    this.hasNoBudget = hasNoBudget;
    this.control = control;
    this.done = done;
  }

  void climb(List<Scenario> scenarios) {
    List<Definition> rungs = new ArrayList<>(scenarios.stream().map(Definitions::of).toList());
    // The last rung has no budget, so that there is a result to name those that did not end.
    int last = rungs.size() - 1;
    while (isLargePromise(rungs.get(last))) {
      last--;
    }
    rungs.add(rungs.remove(last));
    for (Definition rung : rungs) {
      boolean isSmallPromise = rung.contract == null && !isLargePromise(rung);
      if (!broken || isSmallPromise) {
        check(new Definition(rung), rung == rungs.get(rungs.size() - 1));
      }
      if (broken && (rung.contract != null || control.stopReason().isPresent())) {
        return;
      }
    }
  }

  private static boolean isLargePromise(Definition rung) {
    return rung.contract == null && rung.tasks > 2;
  }

  private void check(Definition rung, boolean isLast) {
    boolean hasBudget =
        !hasNoBudget && !isLast && (isLargePromise(rung) || (large && LARGER.contains(rung.name)));
    if (hasBudget) {
      rung.maxStates = large ? BUDGET_IF_LARGE : BUDGET_IF_SMALL;
    }
    if (isLast && !unfinished.isEmpty()) {
      rung.notChecked.add(
          Bounds.GIVEN_UP + " (--rounds lifts the limit): " + String.join(", ", unfinished) + ".");
    }
    Platforms.check(rung, control, findings -> take(findings, hasBudget ? rung.maxStates : -1));
  }

  private void take(List<Finding> findings, int budget) {
    Outcome outcome = Outcome.of(findings);
    Finding first = findings.get(0);
    if (outcome == Outcome.INCONCLUSIVE
        && budget > 0
        && first.states() >= budget
        && control.stopReason().isEmpty()) {
      unfinished.add(first.bounds().subject());
      return;
    }
    done.accept(findings);
    broken |= outcome != Outcome.HOLDS;
    large |= first.bounds().subject().equals("contention") && first.states() > SMALL;
  }
}
