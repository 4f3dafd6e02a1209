package dev.lockstep.suite.internal.bit_spinlock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of the bit spinlock's properties has a fault that breaks it, and so has its rule of use. */
class BrokenBitSpinLockTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Exclusion # shared-word # 2 # internal/bit_spinlock/LockBit # if (found == seen) { # if ((found & ~mask) == seen) {
          OtherBitsAreKept # guarded-word # 2 # internal/bit_spinlock/LockBit # word.getOpaque() & ~mask # 0
          OtherBitsAreKept # weak shared-word # 2 # BitSpinLock # bit.clear(); # bit.storeCleared();
          RefinesContract # shared-word # 2 # internal/bit_spinlock/LockBit # seen = found; # break;
          SomebodyGetsIn # shared-word # 2 # internal/bit_spinlock/LockBit # while ((seen & mask) == 0) { # while (seen == 0) {
          NoUncaughtException # every-bit # 1 # internal/bit_spinlock/LockBit # 1L << bit # 1 << bit
          NoDeadlock # yielding # 2 # internal/scheduler/Polling # spins = Scheduler.relax(spins); # ''
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new BitSpinLockSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          Exclusion; BitSpinLock; 2; BitSpinLock; "test and set" /\\ ~locked; "test and set"
          OtherBitsAreKept; BitSpinLockGuarded; 2; BitSpinLock; others' = seen[t]; others' = 0
          BitShowsUse; BitSpinLock; 2; BitSpinLock; locked' = FALSE /\\ Enter; locked' = TRUE /\\ Enter
          RefinesContract; BitSpinLock; 2; BitSpinLock; "try" /\\ locked; "try"
          SomebodyGetsIn; BitSpinLock; 2; BitSpinLock; "test and set" /\\ ~locked; "test and set" /\\ ~locked /\\ others = 0
          CallsReturn; BitSpinLock; 2; BitSpinLock; \\/ Return(t) \\/ Fail(t); \\/ Return(t)
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "bit_spinlock/" + module, model, property, tasks, old, changed);
  }

  @Test
  void thePlainUnlockUndoesAnUpdateThatIsMadeWithoutTheLock() {
    assertThat(Mutant.finding("bit_spinlock/BitSpinLockLostBit", 2))
        .containsSubsequence(
            "Load(t", "Update(t", "StoreCleared(t", "OtherBitsAreKept is violated");
  }

  @Test
  void aWaiterCanStarve() {
    Scenario scenario = Scenarios.named(new BitSpinLockSuite(), "guarded-word", 2);

    Scenario ofCalls =
        Scenarios.withoutAlgorithm(scenario)
            .contract(Contracts.exclusiveLock().progress("StarvationFree"))
            .observingOnly(heap -> Map.of("phase", View.perTask(heap, heap::phase)));

    assertThat(ofCalls.check().violatedProperties()).containsExactly("StarvationFree");
  }
}
