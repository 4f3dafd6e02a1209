package dev.lockstep.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The benchmark's own machinery. No time is asserted. */
class TrialTest {
  private static Measurement run(Trial trial, int cores) throws IOException, InterruptedException {
    return trial.fork(
        List.of(),
        "-XX:ActiveProcessorCount=" + cores,
        "-Dlockstep.home=" + System.getProperty("lockstep.home"));
  }

  @Test
  void anyNumberOfCoresGivesTheSameVerdictsAndCounterexampleLengths() throws Exception {
    Measurement one = run(Trial.of(Load.STARVING), 1);
    Measurement four = run(Trial.of(Load.STARVING), 4);
    assertThat(one.verdicts())
        .anyMatch(verdict -> verdict.matches("StarvationFree VIOLATED in \\d+ steps"))
        .isEqualTo(four.verdicts());
    assertThat(one.states()).isEqualTo(four.states());
  }

  @Test
  void aRunThatIsCutShortOrDiffersGivesNoRatio() throws Exception {
    Measurement cut = run(Trial.of(Load.LARGE).upTo(1000), 2);
    assertThatThrownBy(cut::requireDecided).hasMessageContaining("more than 1000 states");
    assertThatThrownBy(
            () -> cut.requireSameAs(new Measurement(cut.verdicts(), cut.states() + 1, 1, 0)))
        .hasMessageContaining("disagree");
    assertThat(cut.holds()).isFalse();
    assertThatThrownBy(
            () -> cut.requireSameOutcomesAs(new Measurement(List.of("Exclusion HOLDS"), 1, 1, 0)))
        .hasMessageContaining("disagree");
  }

  @ParameterizedTest
  @EnumSource
  void everyLoadIsAScenarioWithAnAlgorithmSpec(Load load) {
    assertThat(load.definition().refinesAlgorithm).isTrue();
  }

  @Test
  void coresAreTakenFromThoseThatAreAllowed() {
    assertThat(Cores.first(2, "3,8-11")).isEqualTo("3,8");
    assertThatThrownBy(() -> Cores.first(2, "5")).hasMessageContaining("needs 2 cores");
  }

  @Test
  void aMissedTargetIsShownAsMissed() throws IOException {
    Ratio ratio = new Ratio("osq", 19.9, 20, "");
    assertThat(ratio.line()).contains("MISSED");
    JsonNode first = new ObjectMapper().readTree(Ratio.json(List.of(ratio))).get("ratios").get(0);
    assertThat(first.get("name").asText()).isEqualTo("osq");
    assertThat(first.get("ratio").asDouble()).isLessThan(first.get("target").asDouble());
  }
}
