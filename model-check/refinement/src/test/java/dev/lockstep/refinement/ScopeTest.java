package dev.lockstep.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Lines;
import dev.lockstep.refinement.internal.Scope;
import dev.lockstep.refinement.internal.Search;
import java.util.List;
import org.junit.jupiter.api.Test;
import stranger.Sometimes;

/** What a verdict says that it covers. */
class ScopeTest {
  private static Scenario scenario(String name, int tasks) {
    return Scenario.of(Sometimes.class).named(name).tasks(tasks);
  }

  private static Search search(String primitive, Scenario scenario) {
    return new Search(
        primitive, scenario.check().results().stream().map(Finding.class::cast).toList());
  }

  @Test
  void aVerdictHasTheBlocksAndTheUnreachedLines() {
    Scenario scenario = scenario("one", 1);
    Definitions.of(scenario).assumed.add("The moon is up.");

    Verdict verdict = scenario.check();

    assertThat(verdict.checked()).first().asString().contains("every interleaving", "1 task");
    assertThat(verdict.assumed()).contains("The moon is up.");
    assertThat(verdict.unreached())
        .containsExactly(new Verdict.Unreached("stranger/Sometimes.java", 13, 16));
    assertThat(verdict.notChecked()).last().asString().endsWith("Sometimes.java:13-16");
    assertThat(verdict).hasToString("holds");
  }

  @Test
  void aFailedAssertionHasThemToo() {
    assertThatThrownBy(scenario("three", 3).check()::assertHolds)
        .hasMessageContainingAll("NoUncaughtException is violated", "\nNot checked\n");
  }

  @Test
  void whatOneScenarioCoversIsNotListedAsUnchecked() {
    Scenario small = scenario("small", 1);
    Definitions.of(small).notChecked.addAll(List.of("interrupts", "conditions"));
    Scenario weak = scenario("weak", 2).memory(MemoryModel.WEAK);
    Definitions.of(weak).notChecked.add("conditions");

    Scope scope = Scope.of(List.of(search("a", small), search("a", weak)));

    assertThat(scope.notChecked())
        .contains("In small: interrupts", "conditions")
        .anyMatch(entry -> entry.contains("more than 2 tasks"))
        .noneMatch(entry -> entry.startsWith("Weak memory"))
        .endsWith("Lines that no scenario reached: Sometimes.java:16");
    assertThat(Scope.of(List.of(search("a", small), search("b", weak))).notChecked())
        .anyMatch(entry -> entry.startsWith("Weak memory") && entry.endsWith("(in a)"));
  }

  @Test
  void aSearchThatWasCutShortIsNotListedAsChecked() {
    Scenario scenario = scenario("cut", 2);
    Definitions.of(scenario).maxStates = 1;

    Verdict verdict = scenario.check();

    assertThat(verdict.checked()).isEmpty();
    assertThat(verdict.notChecked()).first().asString().startsWith("Left undecided in cut: ");
  }

  @Test
  void longLinesAreBrokenAndLoseNothing() {
    String text = "  " + "word ".repeat(60) + "x".repeat(400) + " end";

    String fitted = Lines.fitted(text);

    assertThat(fitted.lines()).allMatch(line -> line.length() <= Lines.WIDTH);
    assertThat(fitted).isEqualToIgnoringWhitespace(text);
  }
}
