package dev.lockstep.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.explorer.Workload;
import dev.lockstep.tla.SpecException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ScenarioTest {
  @Test
  void aRightLockHoldsOnEveryProperty() {
    Verdict verdict =
        Tickets.scenario(Tickets.Right.class)
            .algorithm(Tickets.spec().witnesses(2, "Contended"))
            .check();
    verdict.assertHolds();
    assertThat(verdict.results())
        .map(Result::name)
        .containsExactly(
            "NoUncaughtException",
            "NoDataRace",
            "NoDeadlock",
            "NoLostWakeUp",
            "Exclusion",
            "Served",
            "RefinesAlgorithm",
            "Contended");
    assertThat(verdict.result("Exclusion").states()).isGreaterThan(100);
  }

  @Test
  void aBrokenLockGetsAShortestCounterexampleThatEndsInWords() {
    Verdict verdict = Tickets.scenario(Tickets.Careless.class).tasks(2).check();
    assertThat(verdict.outcome()).isEqualTo(Outcome.VIOLATED);
    assertThat(verdict.result("Exclusion").counterexample().orElseThrow())
        .containsPattern("(?m)^ +t1 +t2$")
        .containsPattern("(?m)^  8 ")
        .doesNotContainPattern("(?m)^  9 ")
        .contains("Exclusion is violated: One holder at most.");
    assertThatThrownBy(verdict::assertHolds)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("is violated");
  }

  @Test
  void hiddenVariablesTieAStepToWhatCameBefore() {
    assertThat(
            Tickets.scenario(Tickets.Pushy.class)
                .check()
                .result("RefinesAlgorithm")
                .counterexample()
                .orElseThrow())
        .containsPattern(
            "makes phase\\[(t\\d)]' = \"held\".\nThe spec allowed \\1 no visible step here.\n"
                + "  It may stand at ticket\\[\\1] = 2");
  }

  @Test
  void aLeadsToPropertyNeedsItsFairness() {
    Verdict verdict =
        Scenario.of(Tickets.Right.class).view(Tickets.VIEW).algorithm(Tickets.spec()).check();
    assertThat(verdict.violatedProperties()).containsExactly("Served");
    assertThat(verdict.toString())
        .contains(
            "for ever:",
            "failed cas",
            "It fails for t1",
            "t1 loops at Tickets.java:",
            "t2 gets on with its calls");
  }

  @Test
  void aWitnessThatIsNeverReachedIsNoPass() {
    Verdict verdict =
        Tickets.scenario(Tickets.Right.class)
            .algorithm(Tickets.spec().witnesses(1, "Panics"))
            .check();
    assertThat(verdict.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
    assertThat(verdict).hasToString("Panics is inconclusive: never reached: A task panics.");
  }

  @Test
  void aStartThatTheSpecLacksIsAViolation() {
    View shifted = heap -> Map.of("phase", View.perTask(heap, heap::phase), "serving", 1);
    assertThat(
            Tickets.scenario(Tickets.Right.class)
                .view(shifted)
                .check()
                .result("RefinesAlgorithm")
                .counterexample()
                .orElseThrow())
        .contains("No initial state of the spec has", "serving = 1");
  }

  @Test
  void aViewThatDoesNotFitIsNamed() {
    Scenario scenario = Tickets.scenario(Tickets.Right.class);
    Map<View, String> views =
        Map.of(
            heap -> Map.of("phase", View.perTask(heap, heap::phase), "isued", 0),
            "isued, which is a variable of no spec",
            heap -> Map.of(),
            "gives none of the variables of Ticket",
            heap -> Map.of("issued", "0"),
            "the view's issued has the wrong type: it is \"0\" where Ticket starts with 0",
            heap -> Map.of("phase", View.perTask(heap, task -> false)),
            "the view's phase has the wrong type",
            heap -> Map.of("issued", 0L),
            "in the view's issued, a java.lang.Long",
            heap -> Map.of("issued", heap.workload().number("isued")),
            "has no field isued",
            heap -> Map.of("issued", heap.workload().number("issued")),
            "Right.issued is not a number");
    views.forEach(
        (view, message) ->
            assertThatThrownBy(scenario.view(view)::check).hasMessageContaining(message));
  }

  @Test
  void anInvariantOverAHiddenVariableIsRefused() {
    assertThatThrownBy(
            Tickets.scenario(Tickets.Right.class)
                    .algorithm(Tickets.spec().invariants("AboutTickets"))
                ::check)
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("identifier ticket");
  }

  static final class Counts implements Workload {
    final AtomicLong count = new AtomicLong();

    @Override
    public void run(int task) {
      while (true) {
        count.incrementAndGet();
      }
    }
  }

  @Test
  void aSearchThatRunsOutOfTimeHoldsNothing() {
    Verdict verdict = Scenario.of(Counts.class).check(Duration.ofMillis(500));
    assertThat(verdict.results())
        .isNotEmpty()
        .allMatch(result -> result.outcome() == Outcome.INCONCLUSIVE);
    assertThat(verdict.toString()).contains("the time limit was reached");
  }

  static final class RacesAndCounts implements Workload {
    final AtomicLong count = new AtomicLong();
    long plain;

    @Override
    public void run(int task) {
      while (true) {
        plain = count.incrementAndGet();
      }
    }
  }

  @Test
  void aShallowViolationIsFoundInAGraphWithoutEnd() {
    Verdict verdict = Scenario.of(RacesAndCounts.class).check();
    assertThat(verdict.violatedProperties()).containsExactly("NoDataRace");
    assertThat(verdict.result("NoDeadlock").outcome()).isEqualTo(Outcome.INCONCLUSIVE);
    assertThat(verdict.toString())
        .contains(
            "write plain = 1", "write plain = 2", "Steps 1 and 2 race on RacesAndCounts.plain.");
  }
}
