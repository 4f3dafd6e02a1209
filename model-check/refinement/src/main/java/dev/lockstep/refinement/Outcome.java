package dev.lockstep.refinement;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a check came to. */
public enum Outcome {
  /** The search saw every state within the stated bounds, and the property held in all. */
  HOLDS,
  /** There is a counterexample, and it has been replayed. */
  VIOLATED,
  /** Nothing is known: the search was cut short, or missed something that it had to reach. */
  INCONCLUSIVE;

  /** Returns the outcome of several checks: a violation decides, and none at all proves nothing. */
  public static Outcome of(List<? extends Result> results) {
    Set<Outcome> outcomes = results.stream().map(Result::outcome).collect(Collectors.toSet());
    return outcomes.contains(VIOLATED)
        ? VIOLATED
        : outcomes.equals(Set.of(HOLDS)) ? HOLDS : INCONCLUSIVE;
  }
}
