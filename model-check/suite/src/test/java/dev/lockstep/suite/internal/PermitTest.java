package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.Permit;
import dev.lockstep.refinement.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The scheduler's model loses no wake-up, and neither does the real one's {@link Permit}. */
class PermitTest {
  @TempDir Path scratch;

  /** One task sleeps until it has the news of two others. Nothing but the permit orders that. */
  static final class News implements Workload {
    private final Permit permit = new Permit();
    private final AtomicInteger[] news = {new AtomicInteger(), new AtomicInteger()};
    private volatile Thread taker;

    @Override
    public void run(int task) {
      if (task == 2) {
        taker = Thread.currentThread();
        while (news[0].getOpaque() == 0 || news[1].getOpaque() == 0) {
          permit.take(this, false, 0);
        }
        return;
      }
      while (taker == null) {
        Thread.onSpinWait();
      }
      news[task].setOpaque(1);
      permit.give(taker);
    }
  }

  private static Scenario under(MemoryModel memory) {
    return Scenario.of(News.class).memory(memory).history(3);
  }

  private Path edited(String old, String changed) throws IOException {
    return Mutant.java(scratch, "internal/Permit", old, changed);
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
