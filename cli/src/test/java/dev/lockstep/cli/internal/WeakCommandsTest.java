package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.explorer.Workload;
import dev.lockstep.suite.internal.Primitives;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code check --memory weak} and {@code barriers}. */
class WeakCommandsTest {
  @TempDir Path folder;

  private static Ran on(Class<? extends Workload> lock, Object... args) {
    return Ran.inProcess(List.of(new Toy(lock, List.of())), false, args);
  }

  @Test
  void aResultStatesTheModelTheRoundsAndWhatIsLeftOut() throws IOException {
    Ran ran =
        Ran.inProcess(
            Primitives.all(), false, "check", "osq", "--memory", "weak", "--format", "json");

    assertThat(ran.code()).isZero();
    assertThat(ran.json().findValuesAsText("memory")).containsOnly("weak");
    assertThat(ran.json().findValuesAsText("rounds")).contains("2+1+1");
    assertThat(ran.json().findValuesAsText("name"))
        .containsOnly(
            "Exclusion",
            "RefinesContract",
            "NoUncaughtException",
            "NoDataRace",
            "NoDeadlock",
            "NoLostWakeUp");
    assertThat(ran.json().findValues("notChecked"))
        .allMatch(list -> list.toString().contains("load buffering"));
  }

  @Test
  void aLockThatOnlyWeakMemoryBreaksGetsATraceThatMarksTheStaleRead() {
    assertThat(on(Toy.Flags.class, "check", "--tasks", 2).code()).isZero();

    Ran check =
        on(Toy.Flags.class, "check", "--memory", "weak", "--no-reduction", "--report", folder);
    Ran replay =
        on(Toy.Flags.class, "replay", folder.resolve("toy_lock-all-Exclusion-weak.trace.json"));

    assertThat(List.of(check, replay))
        .allSatisfy(
            ran -> {
              assertThat(ran.code()).isOne();
              assertThat(ran.out())
                  .containsOnlyOnce("STALE: sees the initial value")
                  .contains("Exclusion is violated");
            });
  }

  @Test
  void barriersTellsNeededFromUnneededAndUnreached() throws IOException {
    Ran ran = on(Toy.Fenced.class, "barriers", "toy_lock", "--format", "json", "--report", folder);

    assertThat(ran.code()).isZero();
    JsonNode rows = ran.json().path("barriers");
    assertThat(rows)
        .map(
            row ->
                Stream.of("operation", "weakenedTo", "result")
                    .map(field -> row.path(field).asText())
                    .collect(Collectors.joining(", ")))
        .containsExactly(
            "fullFence, acquire, needed",
            "fullFence, release, needed",
            "write to taken, release, not shown",
            "write to taken, opaque, not shown",
            "acquireFence, opaque, not reached");
    assertThat(rows.get(0).path("check").path("name").asText()).isEqualTo("Exclusion");
    assertThat(
            on(
                    Toy.Fenced.class,
                    "replay",
                    folder.resolve(
                        "toy_lock-all-Exclusion-Toy_Fenced-separate-0-acquire.trace.json"))
                .code())
        .isOne();
  }

  @Test
  void theTextHasEachTraceAndThenTheTable() {
    assertThat(on(Toy.Fenced.class, "barriers", "toy_lock").out())
        .containsSubsequence(
            "weakened to acquire:",
            "STALE",
            "weakened to release:",
            "Weakened to",
            "needed: Exclusion, in all",
            "not shown to be needed at this size",
            "no fence",
            "2 needed, 3 not shown");
  }

  @Test
  void aLockOfTheUsersHasItsTableToo() {
    Path lock = Specs.home().resolve("examples/guides/SpinLock.java");

    Ran ran = Ran.inProcess(List.of(), false, "barriers", "--lock", lock, "--tasks", 2);

    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.out())
        .containsPattern("unlock +set +volatile +release +not shown")
        .containsPattern("unlock +set +volatile +opaque +needed: NoDataRace");
  }

  @Test
  void nothingIsWeakenedInALockThatIsBrokenAlready() {
    Ran ran = on(Toy.Flags.class, "barriers", "toy_lock");

    assertThat(ran.code()).isOne();
    assertThat(ran.out()).contains("Verdict: violated").doesNotContain("Weakened to");
  }
}
