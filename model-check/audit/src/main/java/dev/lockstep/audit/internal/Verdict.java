package dev.lockstep.audit.internal;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Kind;
import java.util.List;
import java.util.Optional;

/** What the checks of changed code come to. */
public enum Verdict {
  HOLDS,
  /** It breaks the contract or a named property, whether or not it also departs. */
  VIOLATED,
  INCONCLUSIVE,
  /** It leaves the algorithm spec, and all else holds. */
  DEPARTS;

  /** {@code complete} says that no part of the change has escaped the checks. */
  public static Verdict of(List<Finding> findings, boolean complete) {
    if (findings.stream().anyMatch(Finding::breaks)) {
      return VIOLATED;
    }
    if (!complete || undecided(findings).isPresent()) {
      return INCONCLUSIVE;
    }
    return hasCounterexample(findings) ? DEPARTS : HOLDS;
  }

  /**
   * Returns the first finding that keeps the verdict open. Witnesses are states of the algorithm
   * spec, so code that has left the spec need not reach them.
   */
  public static Optional<Finding> undecided(List<Finding> findings) {
    boolean departs = hasCounterexample(findings);
    return findings.stream()
        .filter(finding -> finding.outcome() == Outcome.INCONCLUSIVE)
        .filter(finding -> finding.claim().kind() != Kind.WITNESS || !departs)
        .findFirst();
  }

  private static boolean hasCounterexample(List<Finding> findings) {
    return findings.stream().anyMatch(finding -> finding.trace() != null);
  }
}
