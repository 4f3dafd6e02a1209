package dev.lockstep.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import samples.Samples;

/** Runs the annotated methods of {@link Samples} as a build would, and looks at what it reports. */
class LockstepCheckTest {
  @TempDir Path reports;

  private List<TestExecutionResult> run(String method) {
    return EngineTestKit.engine("junit-jupiter")
        .configurationParameter("lockstep.reports", reports.toString())
        .selectors(DiscoverySelectors.selectMethod(Samples.class, method))
        .execute()
        .testEvents()
        .finished()
        .map(event -> event.getRequiredPayload(TestExecutionResult.class))
        .toList();
  }

  private Throwable failureOf(String method) {
    List<TestExecutionResult> results = run(method);
    assertThat(results)
        .extracting(TestExecutionResult::getStatus)
        .containsExactly(TestExecutionResult.Status.FAILED);
    return results.get(0).getThrowable().orElseThrow();
  }

  @Test
  void aRightLockPassesUnderEachMemoryModel() {
    assertThat(run("right"))
        .containsExactly(TestExecutionResult.successful(), TestExecutionResult.successful());
  }

  @Test
  void theMethodsBodyRunsToo() {
    assertThat(failureOf("body")).hasMessage("the body has run");
  }

  @Test
  void aViolationShowsItsTraceAsFramesAndSavesThePage() {
    Throwable failure = failureOf("broken");

    Path page = reports.resolve(Samples.class.getName() + ".broken-sc/report.html");
    assertThat(failure)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("Exclusion is violated", "[held]", page.toUri().toString());
    assertThat(page).content().contains("Exclusion");
    assertThat(failure.getStackTrace())
        .allMatch(frame -> frame.getFileName().equals("Samples.java"))
        .allMatch(frame -> frame.getLineNumber() > 0)
        .extracting(frame -> frame.getClassName() + "." + frame.getMethodName())
        .contains(Samples.CarelessLock.class.getName() + ".tryLock")
        .endsWith(Samples.class.getName() + ".broken");
  }

  @Test
  void starvationIsCheckedIfAskedFor() {
    assertThat(failureOf("unfair")).hasMessageStartingWith("StarvationFree is violated");
  }

  @ParameterizedTest
  @CsvSource({"workload", "primitive"})
  void aFaultOfWeakMemoryFailsThatTestAlone(String method) {
    List<TestExecutionResult> results = run(method);

    assertThat(results).hasSize(2).startsWith(TestExecutionResult.successful());
    assertThat(results.get(1).getThrowable().orElseThrow())
        .hasMessageContainingAll("NoUncaughtException is violated", "STALE");
  }

  @Test
  void anInconclusiveCheckFails() {
    assertThat(failureOf("endless")).hasMessageContaining("is inconclusive");
  }

  @ParameterizedTest
  @CsvSource({
    "nothing, exactly one of",
    "noLock, cannot check java.lang.String",
    "unknownProperty, Nonsense"
  })
  void aMistakeInTheAnnotationIsNamed(String method, String cause) {
    assertThat(failureOf(method))
        .isInstanceOf(ExtensionConfigurationException.class)
        .hasMessageContaining(cause);
  }
}
