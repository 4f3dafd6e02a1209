package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.project.internal.Project;
import dev.lockstep.project.internal.change.Change;
import dev.lockstep.suite.internal.Regression;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every patch of the corpus applies, and one for each primitive and each wrapper is audited. {@code
 * bench/run corpus} audits all.
 */
class CorpusTest {
  static List<Regression> all() throws IOException {
    return Regression.all();
  }

  @ParameterizedTest
  @MethodSource("all")
  void aPatchAppliesAndBringsNoScenario(Regression patch) throws IOException {
    Change change = Change.ofPatch(Project.builtIn(), patch.file());

    assertThat(change.ignored()).isEmpty();
    assertThat(change.isRenamed()).isFalse();
    assertThat(change.files().stream().map(file -> file.replaceFirst("/.*", "")).distinct())
        .singleElement()
        .isIn("impl", "specs");
    assertThat(Files.readString(Specs.home().resolve("docs/audit.md")))
        .contains(
            "| "
                + patch.name()
                + " | "
                + patch.fix()
                + " | "
                + (patch.isBug() ? "`" + patch.property() + "`" : "exit " + patch.exitCode())
                + " |");
  }

  @Test
  void aWrappersFaultIsFound() throws IOException {
    anAuditEndsAsTheHeadingSays("mutex-timeout-ignores-unit");
  }

  @Test
  void aFaultIsFoundAndReplayedWithoutReductionToo() throws IOException {
    Path patch = Specs.home().resolve("model-check/regressions/mutex-flags-left-set.patch");

    Ran ran = Ran.inProcess(List.of(), false, "audit", patch, "--no-reduction", "--format", "json");

    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.violated()).contains("IdleWordIsFree");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "qspinlock-cas-loop",
        "osq-acquire-only-tail",
        "mutex-no-handoff",
        "rwsem-handoff-left-set",
        "rt_mutex-full-walk-stops-early",
        "futex-unfenced-waiter-count",
        "futex-await-does-not-wait",
        "permit-never-unparks",
        "qrwlock-acquire-in-spin",
        "seqlock-counter-read-outside",
        "rwsem_xadd-unordered-spinner-test",
        "ww_mutex-walk-reports-cycle"
      })
  void anAuditEndsAsTheHeadingSays(String name) throws IOException {
    Regression patch =
        all().stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();

    Ran ran = Ran.inProcess(List.of(), false, "audit", patch.file(), "--format", "json");

    assertThat(ran.code()).as(ran.err()).isEqualTo(patch.exitCode());
    assertThat(ran.violated()).contains(patch.property());
  }
}
