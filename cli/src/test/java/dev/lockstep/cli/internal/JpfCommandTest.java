package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.jpf.internal.JpfHome;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code check --engine jpf}. The tests that need a real JPF are skipped where none is named. */
class JpfCommandTest {
  private static final List<Primitive> BROKEN = List.of(new Toy(Toy.Broken.class, List.of()));

  @TempDir Path folder;

  @Test
  void aFolderWithNoJpfIsBadInputAndNothingIsChecked() {
    Ran ran = Ran.inProcess(BROKEN, false, "check", "--engine", "jpf", "--jpf-home", folder);
    ran.isBadInput("is not a built jpf-core");
    assertThat(ran.err()).contains("How-to-install-JPF");
  }

  @Test
  void aViolationHasItsExitCodeAndATraceThatReplays() {
    assumeTrue(JpfHome.isNamed(), "no JPF was found");
    Ran ran = Ran.inProcess(BROKEN, false, "check", "--engine", "jpf", "--report", folder);
    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.out()).contains("(jpf)", "liveness not checked", "Exclusion is violated");
    assertThat(
            Ran.inProcess(
                    BROKEN, false, "replay", folder.resolve("toy_lock-all-Exclusion.trace.json"))
                .code())
        .isOne();
  }

  @Test
  void theResultSaysThatLivenessWasNotChecked() throws IOException {
    assumeTrue(JpfHome.isNamed(), "no JPF was found");
    Ran ran =
        Ran.inProcess(
            Primitives.all(),
            false,
            "check",
            "osq",
            "--tasks",
            "2",
            "--only",
            "contention",
            "--engine",
            "jpf",
            "--format",
            "json");
    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(
            ran.json()
                .get("checks")
                .valueStream()
                .filter(check -> !check.get("engine").asText().equals("tlc")))
        .isNotEmpty()
        .allSatisfy(
            check -> {
              assertThat(check.get("engine").asText()).isEqualTo("jpf");
              assertThat(check.get("kind").asText()).isNotEqualTo("liveness");
              assertThat(check.get("notChecked")).map(JsonNode::asText).containsExactly("liveness");
            });
  }
}
