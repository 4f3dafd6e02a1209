package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.refinement.internal.primitive.Jobs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick profile holds, and TLC finds what {@code expected.txt} beside the models records. */
class SuiteTest {
  static Stream<String> primitives() {
    return Primitives.all().stream().map(Primitive::name);
  }

  /** The primitives whose quick profile takes over a minute. */
  static Stream<String> large() {
    return Stream.of("rt_mutex", "futex", "ww_mutex");
  }

  static Stream<String> small() {
    return primitives().filter(name -> large().noneMatch(name::equals));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("large")
  void theQuickProfileOfALargePrimitiveHolds(String name) throws IOException {
    theQuickProfileHolds(name);
  }

  @ParameterizedTest
  @MethodSource("small")
  void theQuickProfileHolds(String name) throws IOException {
    Primitive primitive = Scenarios.primitive(name);
    List<Finding> findings = new ArrayList<>();
    new Jobs(primitive, Profile.QUICK.tasks, MemoryModel.SC).run(new Control(), findings::addAll);
    Scenarios.assertAllHold(findings);
    assertThat(findings)
        .map(finding -> finding.claim().kind())
        .hasSameElementsAs(EnumSet.complementOf(EnumSet.of(Kind.PROOF)));

    Path expected = primitive.models().get(0).module().resolveSibling("expected.txt");
    List<String> recorded =
        Files.readAllLines(expected).stream().map(line -> line.replaceAll(" +", " ")).toList();
    assertThat(findings.stream().filter(finding -> finding.bounds().engine().equals("tlc")))
        .map(
            finding ->
                finding.bounds().subject()
                    + " "
                    + finding.bounds().tasks()
                    + " holds "
                    + finding.states())
        .isSubsetOf(recorded);
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void aTraceNamesOneScenario(String name) {
    Primitive primitive = Scenarios.primitive(name);
    int tasks = Profile.DEEP.tasks;

    assertThat(
            Stream.of(
                    primitive.scenarios(tasks),
                    primitive.extraScenarios(tasks),
                    primitive.retiredScenarios(tasks, MemoryModel.SC))
                .flatMap(List::stream))
        .map(scenario -> Definitions.of(scenario).name)
        .doesNotHaveDuplicates();
    assertThat(
            Stream.of(
                    primitive.weakScenarios(tasks),
                    primitive.retiredScenarios(tasks, MemoryModel.WEAK))
                .flatMap(List::stream))
        .map(scenario -> Definitions.of(scenario).name)
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void withFewerTasksEveryWitnessThatIsAskedForIsReached(int tasks) {
    Primitives.all().forEach(primitive -> primitive.scenarios(tasks).get(0).check().assertHolds());
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void eachSpecFolderSeesTheSharedContractsAndNoCopyOfThem(String name) throws IOException {
    try (Stream<Path> contracts = Files.list(Specs.module("contracts/any").getParent())) {
      List<Path> beside =
          contracts
              .map(contract -> Specs.module(name + "/any").resolveSibling(contract.getFileName()))
              .filter(Files::exists)
              .toList();
      assertThat(beside).isNotEmpty().allMatch(Files::isSymbolicLink);
    }
  }
}
