package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.search.Fairness;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Definitions;

/** Picks scenarios for tests. */
public final class Scenarios {
  private Scenarios() {}

  public static Scenario named(Primitive primitive, String name, int tasks) {
    return primitive.scenarios(tasks).stream()
        .filter(each -> Definitions.of(each).name.equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Takes the algorithm spec away from a scenario that nothing else uses. */
  public static Scenario withoutAlgorithm(Scenario scenario) {
    Definitions.of(scenario).algorithm = null;
    return scenario;
  }

  /** Takes one fairness assumption away from a scenario that nothing else uses. */
  public static Scenario without(Fairness assumption, Scenario scenario) {
    assertThat(Definitions.of(scenario).fairness.remove(assumption)).isTrue();
    return scenario;
  }
}
