package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.locks.internal.scheduler.Permit;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The scheduler's model loses no wake-up, and neither does the real one's {@link Permit}. */
class PermitTest {
  @TempDir Path scratch;

  private static Scenario under(MemoryModel memory) {
    return SchedulerScenarios.permit().memory(memory);
  }

  private Path edited(String old, String changed) throws IOException {
    return Mutant.java(scratch, "internal/scheduler/Permit", old, changed);
  }

  @ParameterizedTest
  @EnumSource
  void noWakeUpIsLost(MemoryModel memory) {
    under(memory).check().assertHolds();
  }

  @Test
  void aTakeThatOverlooksAnEarlierGiveSleepsForEver() throws IOException {
    Path classes = edited("AWAITED) != GIVEN", "AWAITED) != AWAITED");

    assertThat(under(MemoryModel.SC).classesFrom(classes).check().violatedProperties())
        .containsExactly("NoLostWakeUp");
  }

  @Test
  void aTakeThatEndsInAStoreFailsOnlyUnderWeakMemory() throws IOException {
    Path classes =
        edited("int unused = (int) STATE.getAndSet(this, NONE);", "STATE.setRelease(this, NONE);");

    under(MemoryModel.SC).classesFrom(classes).check().assertHolds();
    assertThat(under(MemoryModel.WEAK).classesFrom(classes).check().violatedProperties())
        .containsExactly("NoLostWakeUp");
  }
}
