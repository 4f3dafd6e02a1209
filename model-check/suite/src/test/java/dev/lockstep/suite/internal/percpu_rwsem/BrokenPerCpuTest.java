package dev.lockstep.suite.internal.percpu_rwsem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each property of the per-CPU semaphore has a fault that breaks it. */
class BrokenPerCpuTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Exclusion # endless # 2 # internal/percpu_rwsem/SlowSwitch # SLOW.setOpaque(this, true); awaitGracePeriod(); # SLOW.setOpaque(this, true);
          WritersBlock # endless # 2 # internal/percpu_rwsem/SlowSwitch # if (--writers == 0) { # if (--writers >= 0) {
          IdleIsFast # endless # 2 # internal/percpu_rwsem/SlowSwitch # SLOW.setOpaque(this, false); # ''
          NoLostWakeUp # endless # 2 # internal/percpu_rwsem/PerCpuWords # slot.add(-1); drained.wake(); # slot.add(-1);
          NoLostWakeUp # endless # 2 # internal/percpu_rwsem/PerCpuQueue # Scheduler.wake(task); # ''
          NoDataRace # weak reuse # 2 # internal/percpu_rwsem/SlowSwitch # awaitGracePeriod(); SLOW.setOpaque(this, false); # SLOW.setOpaque(this, false);
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new PerCpuSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          Exclusion; PerCpuSafety; 2; PerCpuRwsem; IF blocker = None THEN "unpin with it"; IF TRUE THEN "unpin with it"
          NoFastReaderBesideBlocker; PerCpuSafety; 2; PerCpuRwsem; IF pc[t] = "set slow" THEN "visit to enter"; IF pc[t] = "set slow" THEN "entered"
          ReadersAddUp; PerCpuSafety; 2; PerCpuRwsem; AddHere(t, -1); AddHere(t, 0)
          RefinesContract; PerCpuSafety; 2; PerCpuRwsem; "await readers" /\\ MayGiveUp(t); "await readers"
          StarvationFreeOnceFailuresStop; PerCpuProgress; 2; PerCpuRwsem; WakeUp(heir[t]); WakeUp(t)
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "percpu_rwsem/" + module, model, property, tasks, old, changed);
  }
}
