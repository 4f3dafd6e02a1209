package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counted loops that are too long for {@link ReductionsTest} to search without folding. */
class FoldingTest {
  abstract static class Spinner implements Workload {
    final AtomicBoolean held = new AtomicBoolean();
    int data;

    abstract void lock();

    boolean tryLock() {
      return !held.get() && held.compareAndSet(false, true);
    }

    @Override
    public final void run(int task) {
      while (true) {
        Steps.idle();
        Steps.enter("lock");
        lock();
        data = 0;
        unlock();
      }
    }

    void unlock() {
      held.set(false);
    }
  }

  static class Few extends Spinner {
    int polls() {
      return 10;
    }

    @Override
    final void lock() {
      int most = polls();
      while (true) {
        for (int poll = 0; poll < most; poll++) {
          if (tryLock()) {
            return;
          }
        }
        Thread.onSpinWait();
      }
    }
  }

  static final class Many extends Few {
    @Override
    int polls() {
      return 100_000;
    }
  }

  static final class ManyAndNeverUnlocks extends Few {
    @Override
    int polls() {
      return 300;
    }

    @Override
    void unlock() {}
  }

  static final class CountsForEver extends Spinner {
    @Override
    void lock() {
      for (long spins = 0; !tryLock(); spins++) {
        if (spins > 1000 && (spins & 63) == 0) {
          Thread.onSpinWait();
        }
      }
    }
  }

  static final class BargesWhenTired extends Spinner {
    @Override
    void lock() {
      int left = 1000;
      while (!tryLock() && left > 0) {
        left--;
      }
    }
  }

  static final class FailsAtOneCount extends Spinner {
    @Override
    void lock() {
      int polls = 0;
      while (!tryLock()) {
        polls++;
      }
      if (polls == 500) {
        throw new IllegalStateException("the 500th");
      }
    }
  }

  /** Each turn in which the other task is seen to be between two calls leaves a mark. */
  static final class TurnsLeaveMarks extends Spinner {
    volatile boolean leaving;

    @Override
    void lock() {
      int marks = 0;
      for (int poll = 0; poll < 30 && held.get(); poll++) {
        if (leaving) {
          marks = Math.min(marks + 1, 9);
        }
      }
      if (marks == 8) {
        throw new IllegalStateException("eight marks");
      }
      while (!tryLock()) {}
    }

    @Override
    void unlock() {
      leaving = true;
      leaving = false;
      super.unlock();
    }
  }

  /** The bound comes by two ways, so the count's comparison cannot be read off the code. */
  static final class ChoosesItsBound extends Spinner {
    volatile boolean hurried;

    @Override
    void lock() {
      boolean soon = hurried;
      for (int poll = 0; !tryLock(); poll++) {
        if (poll == 40) {
          poll = 0;
        }
        if ((soon ? 20 : 50) == poll) {
          return;
        }
      }
    }

    @Override
    void unlock() {
      hurried = true;
      super.unlock();
    }
  }

  private static Finding check(
      Class<? extends Workload> lock, MemoryModel memory, int tasks, String property) {
    Scenario scenario = Scenario.of(lock).tasks(tasks).memory(memory);
    Definition definition =
        Definitions.of(memory == MemoryModel.WEAK ? scenario.rounds(1) : scenario);
    definition.maxStates = 100_000;
    return BytecodeCheck.run(definition, new Control(), new Reach(List.of())).stream()
        .filter(finding -> finding.name().equals(property))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(MemoryModel.class)
  void manyPollsCostNoMoreThanAFew(MemoryModel memory) {
    Finding many = check(Many.class, memory, 3, "NoDeadlock");

    assertThat(many.outcome()).isEqualTo(Outcome.HOLDS);
    assertThat(many.states()).isEqualTo(check(Few.class, memory, 3, "NoDeadlock").states());
    assertThat(many.bounds().reductions()).contains("folded spin loops");
  }

  @Test
  void aCountWithNoEndStopsAndTheResultNamesTheAssumption() {
    Finding finding = check(CountsForEver.class, MemoryModel.SC, 2, "NoDeadlock");

    assertThat(finding.outcome()).isEqualTo(Outcome.HOLDS);
    assertThat(finding.bounds().assumed()).anyMatch(words -> words.contains("does not overflow"));
  }

  @Test
  void aFaultAfterTheLastPollHasAllPollsInItsTrace() {
    Finding finding = check(BargesWhenTired.class, MemoryModel.SC, 2, "NoDataRace");

    assertThat(finding.outcome()).isEqualTo(Outcome.VIOLATED);
    assertThat(finding.trace().steps()).hasSizeGreaterThan(1000);
    assertThat(finding.counterexample().orElseThrow().lines()).hasSizeLessThan(40);
  }

  @Test
  void aHangOfSeveralSpinnersIsConfirmed() {
    assertThat(check(ManyAndNeverUnlocks.class, MemoryModel.SC, 3, "NoDeadlock").outcome())
        .isEqualTo(Outcome.VIOLATED);
  }

  @ParameterizedTest
  @ValueSource(classes = {FailsAtOneCount.class, TurnsLeaveMarks.class})
  void aFaultInTheMiddleOfALoopIsFound(Class<? extends Workload> lock) {
    assertThat(check(lock, MemoryModel.SC, 2, "NoUncaughtException").outcome())
        .isEqualTo(Outcome.VIOLATED);
  }

  @Test
  void aBoundThatComesByTwoWaysIsNotMisread() {
    assertThat(check(ChoosesItsBound.class, MemoryModel.SC, 2, "NoDataRace").outcome())
        .isEqualTo(Outcome.VIOLATED);
  }
}
