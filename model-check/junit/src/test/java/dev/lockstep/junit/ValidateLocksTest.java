package dev.lockstep.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import org.junit.jupiter.api.Test;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;
import samples.Validated;

class ValidateLocksTest {
  @Test
  void eachTestThatShowsAPossibleDeadlockFails() {
    // The checker's tests may share this JVM, and are not to be slowed.
    System.setProperty("lockstep.agent", "ignore=dev.,ignore=tlc2.,ignore=tla2sany.,ignore=util.");
    assertThat(Validated.EARLY_READER).isNotNull();

    EngineExecutionResults results =
        EngineTestKit.engine("junit-jupiter").selectors(selectClass(Validated.class)).execute();

    assertThat(results.testEvents().succeeded().count()).isEqualTo(3);
    assertThat(results.allEvents().failed().list())
        .allSatisfy(
            failure ->
                assertThat(
                        failure
                            .getRequiredPayload(TestExecutionResult.class)
                            .getThrowable()
                            .orElseThrow())
                    .hasMessageStartingWith("lockdep: cycle: ")
                    .hasMessageContaining("This would hang"))
        .map(failure -> failure.getTestDescriptor().getDisplayName())
        .containsExactly("t2TheOther()", "t4TheOtherAgain()", "Validated");
  }
}
