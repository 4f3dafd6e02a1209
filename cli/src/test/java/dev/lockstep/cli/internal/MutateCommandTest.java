package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.explorer.Workload;
import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code lockstep mutate}. */
class MutateCommandTest {
  @TempDir Path folder;

  private static Ran onToy(Class<? extends Workload> client, Object... args) {
    return Ran.inProcess(List.of(new Mutable(client)), false, args);
  }

  private static Ran onLibrary(Object... args) {
    return Ran.inProcess(Primitives.all(), false, args);
  }

  private static void endsAs(Ran ran, String result, String detail) throws IOException {
    assertThat(ran.code()).as(ran.err()).isZero();
    JsonNode mutants = ran.json().path("mutants");
    assertThat(mutants.path("total").asInt()).isOne();
    assertThat(mutants.path(result).asInt()).as(mutants.toString()).isOne();
    assertThat(mutants.at("/list/0/detail").asText()).contains(detail);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "tryLock: drop the call of setOpaque; violated; Exclusion in all",
        "weaken fullFence to acquireFence; violated; Exclusion in all, under weak memory",
        "note: drop the store; survived; holds",
        "neverCalled: drop the store; inconclusive; no scenario reaches it",
        "loop: drop the store to left; violated; NoDeadlock",
        "forget: drop the store; inconclusive; more than",
        "hash: flip the test; inconclusive; all cannot be checked"
      })
  void onlyACounterexampleIsACatch(String match, String result, String detail) throws IOException {
    endsAs(
        onToy(Mutable.Client.class, "mutate", "--match", match, "--format", "json"),
        result,
        detail);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "osq --tasks 2; initNode: drop the call of setOpaque; departs; RefinesAlgorithm",
        // It departs with two tasks, and takes three to break a property.
        "osq; unqueue: drop the call of link; violated; NoDeadlock",
        "qspinlock; Scheduler.expired: flip; violated; TimeIsHonoured",
        "qspinlock; awaitUnlock: drop the call of relax; violated; NoDeadlock in yielding",
        "osq; awaitGrant: drop the store to spins; violated; NoDeadlock in yielding",
        "mutex; Permit.take: drop the call of parkNanos; violated; NoUncaughtException in sleep",
        "mutex; endWait: drop the store to signalDeferred; violated; NoUncaughtException in sleep",
        "mutex; keepSpinning: drop the store to spins; violated; NoUncaughtException in budgets",
        "mutex; give: weaken getAndSet to getAndSetAcquire; violated; NoLostWakeUp in permit"
      })
  void theLibrarysMutantsAreClassedAsAnAuditWould(
      String primitive, String match, String result, String detail) throws IOException {
    String[] words = ("mutate --format json " + primitive).split(" ", -1);
    endsAs(
        onLibrary(Stream.concat(Stream.of(words), Stream.of("--match", match)).toArray()),
        result,
        detail);
  }

  @Test
  void aScenarioThatFailsWithNoMutationCatchesNothing() throws IOException {
    Ran ran =
        onToy(Mutable.Heedless.class, "mutate", "--match", "tryLock: drop", "--format", "json");

    assertThat(ran.code()).isOne();
    assertThat(ran.violated()).contains("Exclusion");
    assertThat(ran.json().at("/mutants/list").findValuesAsText("result"))
        .containsOnly("inconclusive");
  }

  @Test
  void theTextAndThePageListSurvivorsByLine() {
    Ran ran =
        onToy(Mutable.Client.class, "mutate", "--match", "note:", "--seed", 5, "--report", folder);

    assertThat(ran.out())
        .containsPattern(
            "Survived:\n  Mutable.java:\\d+ Mutable\\$Flags.note: change 7 to 8\n  Mutable.java:")
        .contains("0 of 2 mutants caught (0%), with seed 5", "Mutants that were not drawn");
    assertThat(folder.resolve("report.html")).content().contains("change 7 to 8");
  }

  @Test
  void aHarmlessSurvivorHasItsReasonAndStillCounts() throws IOException {
    Ran ran =
        onLibrary(
            "mutate",
            "osq",
            "--tasks",
            2,
            "--match",
            "waitNext: change 0 to 1",
            "--format",
            "json");

    endsAs(ran, "survived", "holds");
    assertThat(ran.json().at("/mutants/harmless").asInt()).isOne();
    assertThat(ran.json().at("/mutants/list/0/harmless").asText()).contains("spin");
  }

  @Test
  void aRunThatIsCutShortClaimsNoSurvivorAndNoCatch() throws IOException {
    Ran ran = onLibrary("mutate", "--sample", 60, "--timeout", "0.001ms", "--format", "json");

    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.json().path("verdict").asText()).isEqualTo("inconclusive");
    JsonNode mutants = ran.json().path("mutants");
    assertThat(
            Stream.of("total", "violated", "departs", "survived", "inconclusive")
                .map(field -> mutants.path(field).asInt(-1)))
        .containsExactly(60, 0, 0, 0, 60);
    assertThat(mutants.path("primitives")).hasSameSizeAs(Primitives.all());
    assertThat(mutants.path("summary").asText()).contains("partial");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "mutate mutx; the nearest is 'mutex'",
        "mutate osq --sample 0; --sample must be 1 or more",
        "mutate osq --seed x; --seed",
        "mutate osq --tasks 0; --tasks must be from 1 to 16",
        "mutate osq --match Nothing; no mutant matches 'Nothing'"
      })
  void badInputGetsOneLine(String command, String cause) {
    onLibrary((Object[]) command.split(" ", -1)).isBadInput(cause);
  }
}
