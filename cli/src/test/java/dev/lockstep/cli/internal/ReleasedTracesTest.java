package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.lockstep.report.internal.Json;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The traces in {@code released/} were saved by the first release. Never save them again. */
class ReleasedTracesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @ParameterizedTest
  @CsvSource({
    "sc.trace.json, --lock, TestThenSet.java, Exclusion",
    "weak.trace.json, --lock, NoRelease.java, NoDataRace",
    "tlc.trace.json, --spec, Anyone.tla, Exclusion"
  })
  void itShowsItsViolationAgain(String trace, String option, String source, String property) {
    Ran ran =
        Ran.inProcess(
            List.of(), false, "replay", RELEASED.resolve(trace), option, RELEASED.resolve(source));

    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.out()).contains(property + " is violated", "\nNot checked\n");
  }

  @ParameterizedTest
  @CsvSource({
    "rt_mutex.trace.json, rt_mutex-wrong-task-unblocked, QueuesAreInOrder",
    "futex.trace.json, futex-waiter-read-after-grant, NoUseAfterReturn"
  })
  void soDoesOneOfAScenarioThatIsNoLongerChecked(String trace, String patch, String property) {
    Path file = Specs.home().resolve("model-check/regressions/" + patch + ".patch");

    Ran ran = Ran.inProcess(List.of(), false, "replay", RELEASED.resolve(trace), "--patch", file);

    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.out()).contains(property + " is violated");
  }

  /** With no violation to go by, a replay has to compare the old words with today's steps. */
  @Test
  void itsBeginningStillFitsAndOtherCodeDoesNot(@TempDir Path folder) throws IOException {
    JsonNode trace = Json.MAPPER.readTree(RELEASED.resolve("sc.trace.json").toFile());
    ((ArrayNode) trace.get("steps")).remove(trace.get("steps").size() - 1);
    Path shorter = Files.writeString(folder.resolve("shorter.json"), trace.toString());

    Ran same =
        Ran.inProcess(
            List.of(), false, "replay", shorter, "--lock", RELEASED.resolve("TestThenSet.java"));
    Ran other =
        Ran.inProcess(
            List.of(), false, "replay", shorter, "--lock", RELEASED.resolve("NoRelease.java"));

    assertThat(same.code()).as(same.err()).isEqualTo(3);
    other.isBadInput("stops fitting at step 2");
  }
}
