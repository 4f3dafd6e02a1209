package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.View;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import dev.lockstep.suite.Contracts;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * On seeded programs from {@link RandomLocks}, each property has the same verdict with reductions
 * and without.
 */
class ReductionsTest {
  /** A program with more states than this, without reduction, is passed over. */
  private static final int MAX_STATES = 15_000;

  @TempDir Path folder;

  private final Control reduced = control(Reductions.ALL);
  private final Control whole = control(Reductions.NONE);

  /** How often each property had each outcome, and each reduction was used. */
  private final Map<String, Integer> seen = new TreeMap<>();

  private static Control control(Reductions reductions) {
    return new Control(Duration.ofDays(1), (what, states) -> {}, reductions);
  }

  @Test
  void underSequentialConsistency() throws Exception {
    compare(MemoryModel.SC, 0, 40);

    assertThat(seen)
        .containsKeys("symmetry of tasks", "partial-order reduction", "folded spin loops");
    Stream.of(
            "Exclusion",
            "NoDataRace",
            "NoDeadlock",
            "RefinesAlgorithm",
            "StarvationFree",
            "WordClears")
        .forEach(name -> assertThat(seen).containsKeys(name + " holds", name + " violated"));
  }

  @Test
  void underWeakMemory() throws Exception {
    compare(MemoryModel.WEAK, 1000, 30);

    assertThat(seen)
        .containsKeys("symmetry of tasks", "partial-order reduction", "folded spin loops");
    Stream.of("Exclusion", "NoDataRace", "NoDeadlock")
        .forEach(name -> assertThat(seen).containsKeys(name + " holds", name + " violated"));
  }

  @Test
  @Tag("long")
  void onManyMorePrograms() throws Exception {
    compare(MemoryModel.SC, 10_000, 600);
    compare(MemoryModel.WEAK, 20_000, 300);

    assertThat(seen).containsKeys("NoLostWakeUp violated", "NoUncaughtException violated");
  }

  private void compare(MemoryModel memory, int firstSeed, int count)
      throws IOException, URISyntaxException {
    List<String> arguments =
        new ArrayList<>(
            List.of("-d", folder.toString(), "-cp", System.getProperty("java.class.path")));
    for (int seed = firstSeed; seed < firstSeed + count; seed++) {
      arguments.add(
          Files.writeString(
                  folder.resolve("G" + seed + ".java"), RandomLocks.source("G" + seed, seed))
              .toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    int compared = 0;
    for (int seed = firstSeed; seed < firstSeed + count; seed++) {
      compared += compare(scenario(memory, seed), seed) ? 1 : 0;
    }
    assertThat(compared).as("the programs that were small enough").isGreaterThan(count / 2);
  }

  private Definition scenario(MemoryModel memory, int seed) throws URISyntaxException {
    boolean favours = seed % 7 == 0;
    Spec probes =
        Spec.of(
                Path.of(
                    ReductionsTest.class
                        .getResource(favours ? "/Favourite.tla" : "/Probes.tla")
                        .toURI()))
            .invariants("NeverTwo", "QuietMeansZero", "HeldMeansSet", "NoCrowdAtOne", "OneLeaver")
            .progress("WordClears", "SomebodyGetsIn");
    boolean isWeak = memory == MemoryModel.WEAK;
    Scenario scenario =
        Scenario.of(Workload.class)
            .tasks(seed % 3 == 0 ? 3 : 2)
            .memory(memory)
            .classesFrom(folder)
            .view(
                heap ->
                    Map.of(
                        "phase",
                        View.perTask(heap, heap::phase),
                        "word",
                        (int) heap.workload().object("a").number("value")))
            .contract(Contracts.exclusiveLock().progress("StarvationFree", "CallsReturn"))
            .algorithm(
                favours
                    ? probes.invariants("FirstNeverHoldsAtTwo", "OthersNeverHoldAtOne")
                    : probes);
    if (seed % 4 == 1) {
      scenario = scenario.assumeRetriesSucceed();
    }
    if (isWeak || seed % 6 == 0) {
      scenario = (seed % 5 == 1 ? scenario.rounds(2, 1) : scenario.rounds(1)).history(2);
    }
    Definition definition = Definitions.of(scenario);
    definition.workload = "G" + seed;
    return definition;
  }

  /** Returns false if the program is too large. */
  private boolean compare(Definition scenario, int seed) {
    Definition limited = new Definition(scenario);
    limited.maxStates = MAX_STATES;
    List<Finding> expected = BytecodeCheck.run(limited, whole, new Reach(List.of()));
    if (expected.get(0).states() >= MAX_STATES) {
      return false;
    }
    List<Finding> found = BytecodeCheck.run(scenario, reduced, new Reach(List.of()));
    assertThat(verdicts(found))
        .as(() -> RandomLocks.source("G" + seed, seed))
        .isEqualTo(verdicts(expected));
    Stream.concat(verdicts(found).stream(), found.get(0).bounds().reductions().stream())
        .forEach(each -> seen.merge(each, 1, Integer::sum));
    return true;
  }

  private static List<String> verdicts(List<Finding> findings) {
    return findings.stream()
        .map(each -> each.name() + " " + each.outcome().name().toLowerCase(Locale.ROOT))
        .toList();
  }
}
