package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.RandomRuns;
import dev.lockstep.suite.internal.osq.OsqSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;

/** A random run finds a broken lock, and jqwik shrinks the failure to a short schedule. */
class ShrinkingTest {
  private static RandomRuns runs;

  @net.jqwik.api.lifecycle.BeforeContainer
  static void breakTheLock() throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "shrinking"));
    Path classes = Mutant.java(folder, "OptimisticSpinQueue", "next.redirect(prev);", "");
    runs = RandomRuns.of(new OsqSuite().scenarios(8).get(0).classesFrom(classes));
  }

  @Provide
  Arbitrary<RandomRuns.Plan> plans() {
    return RandomRuns.plans(8);
  }

  @Property(
      seed = "13",
      tries = 500,
      edgeCases = EdgeCasesMode.NONE,
      shrinking = ShrinkingMode.FULL)
  @PerProperty(ExpectAShortFailure.class)
  void aMiddleNodeThatLeavesMustRedirectItsSuccessor(@ForAll("plans") RandomRuns.Plan plan) {
    runs.run(plan).assertHolds();
  }

  static final class ExpectAShortFailure implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      throw new AssertionError("no random run found the bug");
    }

    @Override
    public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
      RandomRuns.Plan shrunk =
          (RandomRuns.Plan) result.shrunkSample().orElseThrow().parameters().get(0);
      assertThat(runs.run(shrunk).violatedProperties()).contains("RefinesAlgorithm", "LinksAgree");
      assertThat(shrunk.programs()).hasSizeBetween(3, 4);
      assertThat(shrunk.schedule()).hasSizeLessThanOrEqualTo(12);
      return result.mapToSuccessful();
    }
  }
}
