package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProveCommandTest {
  @TempDir Path folder;

  private static Ran lockstep(Object... args) {
    return Ran.inProcess(Primitives.all(), false, args);
  }

  @Test
  void aProofStatesWhatItAssumesAndWritesItsObligations() throws IOException {
    Ran ran =
        lockstep(
            "prove", "osq", "--format", "json", "--smt", folder.resolve("smt"), "--report", folder);

    assertThat(ran.code()).isZero();
    JsonNode check = ran.json().path("checks").path(0);
    assertThat(
            Stream.of("name", "kind", "engine", "tasks", "verdict")
                .map(field -> check.path(field).asText()))
        .containsExactly("Exclusion", "proof", "z3", "0", "holds");
    assertThat(check.path("assumed").path(1).asText()).isEqualTo("ASSUME IsFiniteSet(Tasks)");
    assertThat(Files.readString(folder.resolve("report.html"))).contains("Assumed: ASSUME None");
    try (Stream<Path> files = Files.list(folder.resolve("smt"))) {
      assertThat(files)
          .hasSizeGreaterThan(20)
          .allSatisfy(
              file ->
                  assertThat(Files.readString(file))
                      .startsWith("(set-logic ALL)")
                      .contains("unsat proves", "(check-sat)"));
    }
  }

  @Test
  void aTimeOutProvesNothing() {
    Ran ran = lockstep("prove", "futex", "--timeout", "1ms");

    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.out()).contains("the time limit was reached").doesNotContain("proved");
  }
}
