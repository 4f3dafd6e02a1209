package dev.lockstep.cli.internal;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.suite.internal.Primitives;
import dev.lockstep.suite.internal.Specs;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the direction of the dependencies, as docs/architecture.md draws it. */
class LayoutTest {
  private static final String CLI_USES = "audit torture runner report project refinement explorer";
  private static final JavaClasses SHIPPED =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.lockstep");

  private static ArchRule usesOnly(String module, String others) {
    String[] allowed =
        Stream.of((module + " " + others).split(" ", -1))
            .map(each -> "dev.lockstep." + each + "..")
            .toArray(String[]::new);
    return noClasses()
        .that()
        .resideInAPackage("dev.lockstep." + module + "..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.lockstep..")
                .and(DescribedPredicate.not(resideInAnyPackage(allowed))));
  }

  @ParameterizedTest
  @CsvSource({
    "locks, locks",
    "tla, tla",
    "explorer, explorer",
    "jpf, explorer",
    "refinement, explorer tla",
    "proofs, refinement explorer tla",
    "suite, locks refinement explorer tla",
    "project, suite refinement explorer tla",
    "report, project refinement explorer tla",
    "runner, report project suite proofs jpf refinement explorer tla",
    "audit, runner report project suite proofs refinement explorer tla",
    "agent, locks",
    "torture, agent runner report project refinement locks",
    "cli, " + CLI_USES
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String below) {
    usesOnly(module, below).check(SHIPPED);
  }

  @Test
  void aUseOfAnotherModuleIsCaught() {
    JavaClasses reachesIntoTheSuite = new ClassFileImporter().importClasses(CorpusTest.class);

    assertThatThrownBy(() -> usesOnly("cli", CLI_USES).check(reachesIntoTheSuite))
        .hasMessageContaining("dev.lockstep.suite.internal.Specs");
  }

  @Test
  void theCommandLineKnowsNoInternalsOfTheChecker() {
    noClasses()
        .that()
        .resideInAPackage("dev.lockstep.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.lockstep.explorer.internal..", "dev.lockstep.refinement.internal..")
        .check(SHIPPED);
  }

  @Test
  void theSchedulerKnowsNoLock() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.lockstep.locks.internal.scheduler", "dev.lockstep.locks.internal")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.lockstep..")
                .and(
                    DescribedPredicate.not(
                        resideInAnyPackage(
                            "dev.lockstep.locks.internal.scheduler",
                            "dev.lockstep.locks.internal"))))
        .check(SHIPPED);
  }

  @Test
  void thePrimitivesFormNoCircle() {
    slices().matching("dev.lockstep.locks.internal.(*)").should().beFreeOfCycles().check(SHIPPED);
  }

  static List<String> primitives() {
    return Primitives.all().stream().map(Primitive::name).toList();
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void aBuiltInPrimitiveUsesNothingOfTheCheckerThatAUserCannot(String name) {
    classes()
        .that()
        .resideInAPackage("dev.lockstep.suite.internal." + name)
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackages(
            "dev.lockstep.explorer.internal..",
            "dev.lockstep.refinement.internal..",
            "dev.lockstep.tla.internal..",
            "dev.lockstep.suite.internal.own")
        .check(SHIPPED);
  }

  @ParameterizedTest
  @MethodSource("primitives")
  void aPrimitiveHasOneNameInEveryFolder(String name) {
    assertThat(
            Stream.of(
                "specs/%s",
                "impl/src/main/java/dev/lockstep/locks/internal/%s",
                "model-check/suite/src/main/java/dev/lockstep/suite/internal/%s",
                "proofs/%s",
                "docs/%s.md"))
        .allSatisfy(path -> assertThat(Specs.home().resolve(path.formatted(name))).exists());
  }
}
