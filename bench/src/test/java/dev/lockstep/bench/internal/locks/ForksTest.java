package dev.lockstep.bench.internal.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.bench.internal.Ratio;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ForksTest {
  private static Forks forks(double... speeds) {
    List<Fork> all = new ArrayList<>();
    for (int i = 0; i < speeds.length; i += 2) {
      all.add(new Fork(speeds[i], speeds[i + 1], speeds[i] / speeds[i + 1], 0, 1));
    }
    return new Forks(all);
  }

  @Test
  void theIntervalIsStudentsOfTheLogarithms() throws IOException {
    Ratio ratio = forks(1, 1, 2, 1, 4, 1).ratio("lock", 1, "");

    // The logarithms have a mean and a deviation of ln 2, and t is 4.303 with two degrees of
    // freedom.
    double factor = Math.pow(2, 4.303 / Math.sqrt(3));
    JsonNode json = new ObjectMapper().readTree(Ratio.json(List.of(ratio))).get("ratios").get(0);
    assertThat(json.get("ratio").asDouble()).isCloseTo(2, within(1e-9));
    assertThat(json.at("/interval/low").asDouble()).isCloseTo(2 / factor, within(0.01));
    assertThat(json.at("/interval/high").asDouble()).isCloseTo(2 * factor, within(0.01));
    assertThat(ratio.line()).contains("met?");
  }

  @Test
  void aTargetOutsideTheIntervalHasNoQuestionMark() {
    assertThat(forks(50, 100, 51, 100, 49, 100).ratio("lock", 1, "").line()).contains("MISSED ");
  }

  @Test
  void aForkGoesOnlyIfThePeerWasSlow() {
    assertThat(forks(100, 100, 10, 99, 100, 101).dropDisturbed()).isFalse();

    Forks disturbed = forks(100, 100, 90, 60, 100, 101);
    assertThat(disturbed.dropDisturbed()).isTrue();
    assertThat(disturbed.all()).map(Fork::theirs).containsExactly(100.0, 101.0);
  }

  @Test
  void everyMatchHasANameOfItsOwnAndEveryPartAMatch() {
    assertThat(Targets.all()).map(Match::name).doesNotHaveDuplicates();
    assertThat(Part.values())
        .allMatch(part -> Targets.all().stream().anyMatch(match -> part.includes(match.part())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--forks=2", "--millis=0", "--match=no such lock", "--chart=no/such/folder.png"})
  void badUsageIsRefusedBeforeAnythingIsMeasured(String option) {
    assertThat(new CommandLine(new LocksBenchmark()).execute(option)).isEqualTo(2);
  }
}
