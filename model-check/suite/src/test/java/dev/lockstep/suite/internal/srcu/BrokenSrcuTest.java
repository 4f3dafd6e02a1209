package dev.lockstep.suite.internal.srcu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each property of sleepable RCU has a fault that breaks it. */
class BrokenSrcuTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          PeriodsOutlastReaders # two-cpus # 2 # internal/srcu/GracePeriods # awaitReaders(1 - old); # ''
          PeriodsOutlastReaders # contention # 3 # internal/srcu/GracePeriods # cpu.readUnlocks(); } for (ReaderCounts cpu : cpus) { balance += cpu.readLocks(); # cpu.readLocks(); } for (ReaderCounts cpu : cpus) { balance += cpu.readUnlocks();
          PeriodsEnd # endless-readers # 2 # internal/srcu/GracePeriods # INDEX.setOpaque(this, 1 - old); # ''
          ReadersNeverWait # endless # 2 # internal/srcu/GracePeriods # int taken = (int) INDEX.getOpaque(this); # int taken; do { taken = (int) INDEX.getOpaque(this); } while (taken != (int) INDEX.getOpaque(this));
          OnlyPeriodsFlip # two-cpus # 2 # internal/srcu/GracePeriods # lock.lock(); int old = index; # INDEX.setOpaque(this, 1); lock.lock(); int old = index;
          CallbacksHaveAWorker # two-cpus # 2 # internal/srcu/Callbacks # working = true; # ''
          PeriodsOutlastReaders # two-cpus # 2 # internal/srcu/Callbacks # periods.synchronize(); # ''
          NoDeadlock # one-cpu # 2 # internal/srcu/GracePeriods # Scheduler.nap(spins) # Scheduler.relax(spins)
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new SrcuSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          PeriodsOutlastReaders; SrcuSafety; 2; Srcu; Use(t, Other(mine[t])) /\\ SetScan; Use(t, mine[t]) /\\ SetScan
          CountsAddUp; SrcuSafety; 2; Srcu; [unlocks EXCEPT ![mine[t]][c]; [unlocks EXCEPT ![index][c]
          RefinesContract; SrcuSafety; 2; Srcu; IF balance # 0 THEN; IF FALSE THEN
          PeriodsEnd; SrcuProgress; 2; Srcu; index' = mine[t]; index' = index
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "srcu/" + module, model, property, tasks, old, changed);
  }
}
