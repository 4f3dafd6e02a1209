package dev.lockstep.suite.internal.rt_rwsem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each property of PREEMPT_RT's semaphore has a fault that breaks it. */
class BrokenRtRwsemTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Exclusion # contention # 2 # internal/rt_rwsem/RwBase # while (seen < 0) { # while (seen != 1) {
          WordCoversHolders # contention # 2 # internal/rt_rwsem/RwBase # restoreBias(1 - WRITER); # restoreBias(-WRITER);
          BiasIsTheGates # contention # 2 # internal/rt_rwsem/RwBase # restoreBias(0); # gate.unlock();
          IdleWordIsFree # contention # 2 # internal/rt_rwsem/RwBase # restoreBias(0); # restoreBias(1);
          NoNewReaders # contention # 2 # internal/rt_rwsem/RwBase # while (seen < 0) { # while (seen < WRITER) {
          NoLostWakeUp # contention # 2 # internal/rt_rwsem/RwBase # kind.wake(writer); # ''
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new RtRwsemSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          Exclusion; RwBaseSafety; 2; RwBase; IF word.bias THEN; IF TRUE THEN
          ReadersAddUp; RwBaseSafety; 2; RwBase; THEN 1 ELSE 0; THEN 0 ELSE 0
          NoLostWakeUp; RwBaseSafety; 2; RwBase; word.readers = 1 THEN; word.readers = 2 THEN
          RefinesContract; RwBaseSafety; 2; RwBase; "begin wait" /\\ MayGiveUp(t); "begin wait"
          StarvationFree; RwBaseProgress; 2; RwBase; THEN @ ELSE "woken"; THEN @ ELSE @
          CallsReturn; RwBaseProgress; 2; RwBase; \\/ FindWriter(t) \\/ Wake(t); \\/ FindWriter(t)
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "rt_rwsem/" + module, model, property, tasks, old, changed);
  }

  @Test
  void aWriterStarvesBehindAPreemptedReader() {
    assertThat(
            RtRwsemSuite.ranked(RtRwsemClients.BehindReader.class, "behind-reader")
                .check()
                .violatedProperties())
        .containsExactlyInAnyOrder("BoundedInversion", "MostUrgentWaitEnds");
  }
}
