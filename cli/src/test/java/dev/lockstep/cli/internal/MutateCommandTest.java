package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.explorer.Workload;
import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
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
        "measure: flip the test; inconclusive; all cannot be checked"
      })
  void onlyACounterexampleIsACatch(String match, String result, String detail) throws IOException {
    endsAs(
        onToy(Mutable.Client.class, "mutate", "--match", match, "--format", "json"),
        result,
        detail);
  }

  /** Audits one mutant for each key, and expects its result and what caught it. */
  private static JsonNode endAs(String arguments, Map<String, String> expected) throws IOException {
    Ran ran =
        onLibrary(
            Stream.concat(
                    Stream.of(("mutate --format json " + arguments).split(" ", -1)),
                    expected.keySet().stream().flatMap(match -> Stream.of("--match", match)))
                .toArray());

    assertThat(ran.code()).as(ran.err()).isZero();
    JsonNode list = ran.json().at("/mutants/list");
    expected.forEach(
        (match, ending) ->
            assertThat(list)
                .filteredOn(each -> each.path("name").asText().contains(match))
                .map(each -> each.path("result").asText() + " " + each.path("detail").asText())
                .singleElement()
                .asString()
                .startsWith(ending));
    return ran.json().path("mutants");
  }

  @Test
  void theLibrarysMutantsAreClassedAsAnAuditWould() throws IOException {
    JsonNode mutants =
        endAs(
            "osq qspinlock --tasks 2",
            Map.of(
                "initNode: drop the call of setOpaque", "departs RefinesAlgorithm",
                ".waitNext: change 0 to 1", "survived",
                "Scheduler.expired: flip", "violated TimeIsHonoured",
                "awaitUnlock: drop the call of relax", "violated NoDeadlock in yielding",
                "awaitGrant: drop the store to spins", "violated NoDeadlock in yielding"));

    // A harmless survivor has its reason, and still counts.
    assertThat(mutants.path("survived").asInt()).isOne();
    assertThat(mutants.path("harmless").asInt()).isOne();
    assertThat(mutants.path("list").findValuesAsText("harmless"))
        .singleElement()
        .asString()
        .contains("spin");
  }

  @Tag("long")
  @Test
  void aDepartureDoesNotHideAViolationThatTakesMoreTasks() throws IOException {
    endAs("osq", Map.of("unqueue: drop the call of link", "violated NoDeadlock"));
  }

  @Tag("long")
  @Test
  void anEndlessLoopThatCountsDoesNotHoldUpTheRun() throws IOException {
    endAs("rwsem --tasks 2", Map.of("collect: drop the store to reader", "inconclusive"));
  }

  @Test
  void aWaiterThatDoesNotGiveWayIsCaught() throws IOException {
    endAs(
        "rwsem --tasks 2",
        Map.of(
            "awaitGrant: drop the call of sleep", "violated NoDeadlock",
            "beginWait: drop the store", "violated NoUncaughtException in kept-lock",
            "spinForHandOff: flip the test (2 of 3)", "violated NoUncaughtException in advice",
            "drop the store to patienceEnd", "violated NoUncaughtException in advice",
            "Permit.take: drop the call of parkNanos", "violated NoUncaughtException in sleep",
            "endWait: drop the store to signalDeferred", "violated NoUncaughtException in sleep",
            "keepSpinning: drop the store to spins", "violated NoUncaughtException in budgets",
            "give: weaken getAndSet to getAndSetAcquire", "violated NoLostWakeUp in permit"));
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
