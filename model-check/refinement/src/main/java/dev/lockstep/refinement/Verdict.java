package dev.lockstep.refinement;

import java.util.List;

/** The results for all properties of a {@link Scenario}. */
public final class Verdict {
  private final List<Result> results;

  Verdict(List<? extends Result> results) {
    this.results = List.copyOf(results);
  }

  /** Returns the outcome of all results together. */
  public Outcome outcome() {
    return Outcome.of(results);
  }

  /** Returns the results, with the properties whose violation says most first. */
  public List<Result> results() {
    return results;
  }

  /**
   * Returns the result for one property.
   *
   * @throws IllegalArgumentException if the scenario has no such property
   */
  public Result result(String property) {
    return results.stream()
        .filter(result -> result.name().equals(property))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    property + " is not among " + results.stream().map(Result::name).toList()));
  }

  /** Returns the names of the violated properties, in the order of {@link #results}. */
  public List<String> violatedProperties() {
    return results.stream()
        .filter(result -> result.outcome() == Outcome.VIOLATED)
        .map(Result::name)
        .toList();
  }

  /** Throws an {@link AssertionError} with the counterexample, or the reason, unless all holds. */
  public void assertHolds() {
    if (outcome() != Outcome.HOLDS) {
      throw new AssertionError(this);
    }
  }

  /** Returns the first counterexample, or else why the verdict is inconclusive, or else "holds". */
  @Override
  public String toString() {
    Outcome outcome = outcome();
    return results.stream()
        .filter(result -> outcome != Outcome.HOLDS && result.outcome() == outcome)
        .map(
            result ->
                result
                    .counterexample()
                    .orElse(result.name() + " is inconclusive: " + result.detail()))
        .findFirst()
        .orElse("holds");
  }
}
