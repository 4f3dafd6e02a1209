package dev.lockstep.bench.internal;

import dev.lockstep.refinement.Outcome;
import java.util.List;

/**
 * What one {@link Trial} came to.
 *
 * @param verdicts for each property, its outcome and the length of its counterexample
 * @param liveBytes the most that was alive on the heap, or 0 if that was not measured
 */
record Measurement(List<String> verdicts, long states, double seconds, long liveBytes) {
  /** Times are comparable only if both runs did the same work. */
  void requireSameAs(Measurement other) {
    if (!verdicts.equals(other.verdicts) || states != other.states) {
      throw new IllegalStateException("two runs disagree: " + this + " and " + other);
    }
  }

  /** For runs with and without reduction, whose states and traces differ. */
  void requireSameOutcomesAs(Measurement other) {
    if (!outcomes().equals(other.outcomes())) {
      throw new IllegalStateException("two runs disagree: " + this + " and " + other);
    }
  }

  private List<String> outcomes() {
    return verdicts.stream().map(verdict -> verdict.replaceFirst(" in \\d+ steps", "")).toList();
  }

  boolean holds() {
    return verdicts.stream().allMatch(verdict -> verdict.endsWith(Outcome.HOLDS.name()));
  }

  /** A run that was cut short would be quick for no merit. */
  Measurement requireDecided() {
    if (verdicts.stream().anyMatch(verdict -> verdict.contains(Outcome.INCONCLUSIVE.name()))) {
      throw new IllegalStateException("a run came to no verdict: " + verdicts);
    }
    return this;
  }
}
