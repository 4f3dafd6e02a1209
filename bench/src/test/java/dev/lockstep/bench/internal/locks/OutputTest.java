package dev.lockstep.bench.internal.locks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.bench.internal.Main;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path scratch;

  /** The validator's JVMs each print a report, to show that they were watching. */
  @Test
  void standardOutputIsTheJsonAlone() throws IOException, InterruptedException {
    Path out = scratch.resolve("out");
    Process bench =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djmh.ignoreLock=true",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "locks",
                "--json",
                "--forks=3",
                "--millis=1",
                "--match=two nested locks")
            .redirectOutput(out.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(bench.waitFor(5, TimeUnit.MINUTES)).as("it ends").isTrue();
    } finally {
      bench.destroyForcibly();
    }

    assertThat(bench.exitValue()).isZero();
    JsonNode ratio = new ObjectMapper().readTree(out.toFile()).at("/ratios/0");
    assertThat(ratio.get("ratio").asDouble())
        .isBetween(ratio.at("/interval/low").asDouble(), ratio.at("/interval/high").asDouble());
  }

  @Test
  void aChartOfAllMatchesCanBeDrawn() throws IOException {
    Map<Match, Forks> measured = new LinkedHashMap<>();
    for (Match match : Targets.all()) {
      measured.put(match, new Forks(List.of(new Fork(1400, 0.05, 28_000, 0, 1))));
    }
    Path file = scratch.resolve("locks.png");

    Chart.draw(measured, file);

    assertThat(ImageIO.read(file.toFile()).getWidth()).isGreaterThan(2000);
  }
}
