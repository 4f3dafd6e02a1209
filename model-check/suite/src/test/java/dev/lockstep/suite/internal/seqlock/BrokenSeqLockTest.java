package dev.lockstep.suite.internal.seqlock;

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

/**
 * Each of the sequence locks' properties has a fault that breaks it, and so has each assumption.
 */
class BrokenSeqLockTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          NoTornRead # seqcount # 2 # Sequence # return sample() & ~1L; # return sample();
          NoTornRead # weak seqcount # 2 # Sequence # VarHandle.loadLoadFence(); # VarHandle.storeStoreFence();
          NoTornRead # weak latch # 2 # SeqLatch # guard(); # ''
          NoTornRead # latch # 2 # SeqLatch # ? second : first # ? first : second
          NoUncaughtException # seqlock # 2 # Sequence # if (hasMoved(start)) { return TORN; } # ''
          OddMeansWriter # seqlock # 2 # SeqLock # holders.addReader(true); # holders.addReader(true); open();
          LockingReadsFinish # busy-writers # 2 # SeqLock # pass(sampleEven(), # pass(readBegin(),
          WritersFinish # stalled-readers # 2 # SeqLock # result = pass(readBegin(), body, Supplier::get); # result = readLocked(body);
          ReadsFinishOnceWritesStop # latch-stalled-writer # 2 # SeqLatch # sample(); # awaitEven();
          TimeNeverGoesBack # clock-again # 2 # SeqClock # time = timeAt(readCounter()); } while (lock.readRetry(start)); return time; # time = timeAt(0); } while (lock.readRetry(start)); return timeAt(readCounter());
          TimeNeverGoesBack # clock-again # 2 # SeqClock # BASE.setOpaque(this, timeAt(ticks)); # ''
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new SeqLockSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          NoTornRead; SeqLockSafety; 2; SeqLock; ELSE count - (count % 2); ELSE count - (count % 2) + 2
          NoTornRead; SeqLatchSafety; 2; SeqLock; Written == 1 - (count % 2); Written == count % 2
          Exclusion; SeqLockSafety; 2; SeqLock; "lock" /\\ lock = None; "lock"
          OddMeansWriter; SeqLockSafety; 2; SeqLock; ELSE Enter(t, "unlock", "close"); ELSE Enter(t, "unlock", "unlock")
          ReadableCopyIsWhole; SeqLatchSafety; 2; SeqLock; IF Latch THEN "write first" ELSE; IF Latch THEN "write second" ELSE
          RefinesContract; SeqLockSafety; 2; SeqLock; ![t] = seen[t]]; ![t] = Pair(0)]
          WritersFinish; SeqLockProgress; 2; SeqLock; /\\ pc[t] = "open"; /\\ pc[t] = "open" /\\ \\A u \\in Tasks : pc[u] # "validate"
          LockingReadsFinish; SeqLockProgress; 2; SeqLock; THEN "lock" ELSE "sample"; THEN "sample" ELSE "sample"
          ReadsFinishOnceWritesStop; SeqLockProgress; 2; SeqLock; ELSE count - (count % 2); ELSE 0
          ReadersNeverWait; SeqLatchProgress; 2; SeqLock; /\\ pc[t] = "sample"; /\\ pc[t] = "sample" /\\ count % 2 = 0
          TimeNeverGoesBack; SeqClockSafety; 2; SeqClock; TimeAt(local[t].ticks, local[t]); TimeAt(counter, [local[t] EXCEPT !.base = 0])
          RefinesContract; SeqClockSafety; 2; SeqClock; IF count # local[t].start THEN; IF FALSE THEN
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "seqlock/" + module, model, property, tasks, old, changed);
  }

  @Test
  void aCountThatWrapsDuringAPassLetsATornReadThrough() {
    assertThat(Mutant.finding("seqlock/SeqLockWrap", 2))
        .containsSubsequence("ReadFirst(t", "Close(t", "Accept(t", "NoTornRead is violated");
  }

  @Test
  void linuxsFirstPassCanWaitForEver() {
    assertThat(Mutant.finding("seqlock/SeqLockFirstPass", 2))
        .containsSubsequence("for ever:", "Open(t", "LockingReadsFinish is violated");
  }
}
