package dev.lockstep.refinement;

import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Lines;
import dev.lockstep.refinement.internal.Scope;
import dev.lockstep.refinement.internal.Search;
import java.util.List;

/**
 * The results for all properties of a {@link Scenario}, and what they cover. The wording of {@link
 * #checked}, {@link #assumed} and {@link #notChecked} is for people, and may change.
 */
public final class Verdict {
  private final List<Result> results;
  private final Scope scope;

  Verdict(List<Finding> findings) {
    results = List.copyOf(findings);
    scope = Scope.of(List.of(new Search(findings.get(0).bounds().subject(), findings)));
  }

  /**
   * Lines of your own code, of which none was run.
   *
   * @param file as in {@code com/example/MyLock.java}; for a method that was compiled without line
   *     numbers, as in {@code com/example/MyLock.unlock}, and both lines are then 0
   * @param first the first line of the range
   * @param last its last line
   */
  public record Unreached(String file, int first, int last) {}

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

  /** Says what was searched, and which properties were decided. */
  public List<String> checked() {
    return scope.checked();
  }

  /** Says what the results take for granted. */
  public List<String> assumed() {
    return scope.assumed();
  }

  /** Says what the results leave open, the {@link #unreached} lines included. */
  public List<String> notChecked() {
    return scope.notChecked();
  }

  /** Returns the lines that were never run, in the classes that are not the JDK's or Lockstep's. */
  public List<Unreached> unreached() {
    return scope.unreached().stream()
        .map(gap -> new Unreached(gap.file(), gap.first(), gap.last()))
        .toList();
  }

  /**
   * Throws an {@link AssertionError} unless all holds. Its message has the counterexample or the
   * reason, and then the blocks "Checked", "Assumed" and "Not checked".
   */
  public void assertHolds() {
    if (outcome() != Outcome.HOLDS) {
      throw new AssertionError(Lines.fitted(toString().stripTrailing()) + "\n\n" + scope.text());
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
