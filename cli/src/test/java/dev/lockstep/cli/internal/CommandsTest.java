package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.project.internal.Catalogue;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path folder;

  private static Ran lockstep(Object... args) {
    return Ran.inProcess(Primitives.all(), false, args);
  }

  @Test
  void listNamesThePrimitives() throws IOException {
    assertThat(lockstep("list").out().lines())
        .map(line -> line.substring(0, line.indexOf(' ')))
        .startsWith("qspinlock", "osq");
    assertThat(lockstep("list", "--format", "json").json().findValuesAsText("name"))
        .startsWith("qspinlock", "osq");
  }

  @Test
  void anAliasNamesItsPrimitive() {
    Catalogue catalogue = new Catalogue(Primitives.all());
    assertThat(catalogue.select(List.of("Futex-Requeue-PI", "futex", "RTMUTEX")))
        .map(Primitive::name)
        .containsExactly("futex", "rt_mutex");
  }

  @Test
  void helpAndVersionAreThereOnEveryCommand() {
    assertThat(lockstep("--help").out()).contains("check", "replay", "3   inconclusive");
    assertThat(lockstep("check", "--help").out()).contains("--profile");
    assertThat(lockstep("torture", "--help").out())
        .contains("Default: 10s")
        .doesNotContain("Default: PT");
    assertThat(lockstep("replay", "--version").out()).matches("lockstep \\d+\\.\\d+\\S*\\s+");
  }

  @Test
  void aCheckThatHoldsStatesItsBoundsInJson() throws IOException {
    Ran ran =
        lockstep(
            "check",
            "Q-Spin_Lock",
            "qspinlock",
            "--tasks",
            2,
            "--format",
            "JSON",
            "--report",
            folder.resolve("new/report"));
    assertThat(ran.code()).isZero();
    assertThat(ran.json().path("format").asInt()).isOne();
    assertThat(ran.json().path("verdict").asText()).isEqualTo("holds");
    assertThat(ran.json().path("checks"))
        .allSatisfy(
            check -> {
              assertThat(check.fieldNames())
                  .toIterable()
                  .contains("name", "kind", "engine", "seconds", "rounds", "fairness", "standIns");
              assertThat(
                      Stream.of("primitive", "memory", "tasks", "verdict")
                          .map(field -> check.path(field).asText()))
                  .containsExactly(
                      "qspinlock",
                      "sc",
                      check.path("subject").asText().equals("free-lock") ? "1" : "2",
                      "holds");
              assertThat(check.path("states").asLong()).isPositive();
              assertThat(check.path("fairness").asText().equals("none"))
                  .isNotEqualTo(check.path("kind").asText().equals("liveness"));
            })
        .map(
            check -> Stream.of("subject", "name").map(field -> check.path(field).asText()).toList())
        .doesNotHaveDuplicates();
    assertThat(Files.readString(folder.resolve("new/report/result.json")))
        .isEqualToIgnoringNewLines(ran.out());
    assertThat(ran.err().lines())
        .isNotEmpty()
        .allMatch(line -> line.matches("\\[\\d+ s] qspinlock [ -~]+|saved .*report.html"));
  }

  @Test
  void onATerminalProgressIsOneLineThatIsErased() {
    Ran ran =
        Ran.inProcess(List.of(new Toy(Toy.Mended.class, List.of())), true, "check", "--tasks", 2);
    assertThat(ran.out()).contains("Verdict: holds").doesNotContain("\033");
    assertThat(ran.err()).contains("toy_lock all").doesNotContain("\n").endsWith("\r\033[K");
  }

  @Test
  void aTimeOutIsInconclusiveAndSaysWhatWasNotStarted() throws IOException {
    // No machine finishes the first scenario at this size.
    Ran ran = lockstep("check", "--tasks", 16, "--timeout", "1s", "--format", "json");
    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.json().findValuesAsText("verdict")).containsOnly("inconclusive");
    assertThat(ran.json().findValuesAsText("primitive")).contains("qspinlock", "osq");
    assertThat(ran.json().findValuesAsText("detail"))
        .contains("not started: the time limit was reached");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "check spinlok; the nearest is 'qspinlock'",
        "check osk; the nearest is 'osq'",
        "check --tasks 0; --tasks must be from 1 to 16",
        "check --tasks 17; --tasks must be from 1 to 16",
        "check --tasks many; 'many' is not an int",
        "check --profile slow; --profile",
        "check --timeout soon; 'soon' is not a time",
        "check --timeout 0s; '0s' is not a time",
        "check --format xml; --format",
        "check --jpf-home .; needs --engine jpf",
        "check --memory arm; --memory",
        "check --memory weak --engine jpf; JPF has no weak memory model",
        "audit; either a PATCH or --against REV",
        "audit pom.xml --against HEAD; either a PATCH or --against REV",
        "audit missing.patch; no such file",
        "audit pom.xml; has no unified diff",
        "barriers; PRIMITIVE",
        "barriers mutx; the nearest is 'mutex'",
        "barriers osq --tasks 0; --tasks must be from 1 to 16",
        "check --report pom.xml; pom.xml is a file",
        "check --frobnicate; --frobnicate",
        "chek; 'chek'",
        "replay; TRACE",
        "replay missing.json; missing.json: no such file",
        "replay src; is a folder",
        "replay pom.xml; not valid JSON, at line 1"
      })
  void badInputGetsOneLine(String command, String cause) {
    lockstep((Object[]) command.split(" ", -1)).isBadInput(cause);
  }

  @Test
  void noCommandIsBadUsage() {
    lockstep().isBadInput("subcommand");
  }

  @Test
  void codeThatCannotBeModelledIsRefused() {
    Ran.inProcess(List.of(new Toy(Toy.Unmodelled.class, List.of())), false, "check")
        .isBadInput("Runtime.freeMemory() is not modelled, at Toy.java:");
  }
}
