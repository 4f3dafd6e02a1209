package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.search.Fairness;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import java.util.List;
import java.util.stream.Stream;

/** Picks scenarios for tests. */
public final class Scenarios {
  private Scenarios() {}

  public static Primitive primitive(String name) {
    return Primitives.all().stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  public static void assertAllHold(List<Finding> findings) {
    assertThat(findings)
        .allSatisfy(
            finding ->
                assertThat(finding.outcome())
                    .as("%s: %s", finding.name(), finding.counterexample().orElse(finding.detail()))
                    .isEqualTo(Outcome.HOLDS));
  }

  public static Scenario named(Primitive primitive, String name, int tasks) {
    return Stream.concat(
            primitive.scenarios(tasks).stream(), primitive.extraScenarios(tasks).stream())
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** A name that begins with "weak " is of a scenario under weak memory. */
  public static Scenario underEitherModel(Primitive primitive, String name, int tasks) {
    return Stream.concat(
            name.startsWith("weak ")
                ? primitive.weakScenarios(tasks).stream()
                : primitive.scenarios(tasks).stream(),
            primitive.extraScenarios(tasks).stream())
        .filter(each -> each.name().equals(name.replaceFirst("^weak ", "")))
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
