package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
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

  /** It counts in fours while the holder is leaving, and so can come to any count from afar. */
  static final class LeapsOntoACount extends Spinner {
    volatile boolean leaving;

    @Override
    void lock() {
      for (int poll = 0; poll < 60 && held.get(); poll++) {
        if (leaving) {
          poll++;
          poll++;
          poll++;
          poll++;
          if (poll == 42) {
            throw new IllegalStateException("a leap onto 42");
          }
        }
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

  /** Some turns count twice, and leave their mark only after that. */
  static final class MarksAfterCountingTwice extends Spinner {
    volatile boolean leaving;

    @Override
    void lock() {
      int marks = 0;
      for (int poll = 0; poll < 40 && held.get(); ) {
        boolean seen = leaving;
        poll++;
        if (seen) {
          poll++;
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

  static final class CountsInAHelper extends Spinner {
    private static int relax(int spins) {
      if (++spins < 100_000) {
        return spins;
      }
      Thread.onSpinWait();
      return 0;
    }

    @Override
    void lock() {
      for (int spins = 0; !tryLock(); ) {
        spins = relax(spins);
      }
    }
  }

  static final class ComparesInAHelper extends Spinner {
    private boolean isTired(long ignored, int spins) {
      return spins >= 100_000;
    }

    @Override
    void lock() {
      for (int spins = 0; !tryLock(); spins++) {
        if (isTired(0, spins)) {
          Thread.onSpinWait();
        }
      }
    }
  }

  static final class CountsInAConditional extends Spinner {
    @Override
    void lock() {
      for (int left = 100_000; !tryLock(); ) {
        left = left > 0 ? left - 1 : left;
      }
    }
  }

  static class BoundIsNotFinal extends Spinner {
    int most = 100_000;

    @Override
    void lock() {
      while (true) {
        for (int poll = 0; poll < most; poll++) {
          if (tryLock()) {
            return;
          }
        }
      }
    }
  }

  static final class FailsInAHelper extends Spinner {
    private static int relax(int spins) {
      spins++;
      if (spins == 500) {
        throw new IllegalStateException("the 500th");
      }
      return spins;
    }

    @Override
    void lock() {
      for (int spins = 0; !tryLock(); ) {
        spins = relax(spins);
      }
    }
  }

  /** The helper's copy of the count goes where no comparison shows it. */
  static final class HelperKeepsTheCount extends Spinner {
    private static void note(int spins) {
      int[] marks = new int[2];
      marks[spins * spins == 49 ? 2 : 0] = 1;
    }

    @Override
    void lock() {
      for (int spins = 0; !tryLock(); spins = spins < 20 ? spins + 1 : 0) {
        note(spins);
      }
    }
  }

  /** The count comes out of the loop through a conditional expression. */
  static final class FailsAfterAConditional extends Spinner {
    @Override
    void lock() {
      int polls = 0;
      while (!tryLock()) {
        polls++;
      }
      polls = polls > 0 ? polls + 1 : 0;
      if (polls == 500) {
        throw new IllegalStateException("the 500th");
      }
    }
  }

  /** The holder lowers the bound, to a count that a fold by the old one would have skipped. */
  static final class BoundChanges extends Spinner {
    @Unwatched int most = 40;

    @Override
    void lock() {
      int poll = 0;
      while (!tryLock()) {
        poll = poll < 40 ? poll + 1 : 0;
      }
      if (poll == most && most < 40) {
        throw new IllegalStateException("at the new bound");
      }
    }

    @Override
    void unlock() {
      Steps.pause("the bound falls");
      most = 20;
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

  @ParameterizedTest
  @ValueSource(
      classes = {
        CountsInAHelper.class,
        ComparesInAHelper.class,
        CountsInAConditional.class,
        BoundIsNotFinal.class
      })
  void otherWaysToCountAreFoldedToo(Class<? extends Workload> lock) {
    Finding finding = check(lock, MemoryModel.SC, 3, "NoDeadlock");

    assertThat(finding.outcome()).isEqualTo(Outcome.HOLDS);
    assertThat(finding.states()).isLessThan(5_000);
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
  @ValueSource(
      classes = {
        FailsAtOneCount.class,
        TurnsLeaveMarks.class,
        LeapsOntoACount.class,
        MarksAfterCountingTwice.class,
        FailsInAHelper.class,
        HelperKeepsTheCount.class,
        FailsAfterAConditional.class,
        BoundChanges.class
      })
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
