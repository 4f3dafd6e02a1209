package dev.lockstep.suite.internal.rt_spinlock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each property of PREEMPT_RT's spinlocks has a fault that breaks it. */
class BrokenRtSpinLockTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          OrdinaryWaitIsKept # amid-waits # 2 # internal/rt_mutex/RtKind # Scheduler.wakeLockWaiter(task); # Scheduler.wake(task); Scheduler.wakeLockWaiter(task);
          StateIsRestored # contention # 2 # internal/rt_mutex/RtGate # lock.kind.endBlocking(self); # ''
          NoWorseTaskOvertakes # contention # 2 # internal/rt_mutex/RtKind # priority == topKey && priority <= 0 # priority <= 0
          StarvationFree # real-time # 2 # internal/rt_mutex/RtKind # priority == topKey && priority <= 0 # priority == topKey
          NoLostWakeUp # parking # 2 # internal/scheduler/Scheduler # LockSupport.unpark(self.thread); # ''
          NoLostWakeUp # parking # 2 # internal/scheduler/Scheduler # task.lockPermit.give(task.thread); # task.permit.give(task.thread);
          NoUncaughtException # pinned # 2 # RtSpinLock # Preemption.enableMigration(); # ''
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new RtSpinLockSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          Exclusion; RtSpinLockSafety; 2; RtSpinLock; IF word = Free THEN; IF ~word.marked THEN
          NoLostWakeUp; RtSpinLockSafety; 2; RtSpinLock; "none" THEN @ ELSE Woken(@); "none" THEN @ ELSE @
          OrdinaryWaitIsKept; RtSpinLockSaved; 2; RtSpinLock; IF saved[u] = "none"; IF TRUE
          NoWorseTaskOvertakes; RtSpinLockSafety; 2; RtSpinLock; (prio[t] = prio[Top] /\\ prio[t] <= 0); prio[t] <= 0
          RefinesContract; RtSpinLockSafety; 2; RtSpinLock; /\\ phase[t] = "abortable" /\\ ~IsMyTurn(t); /\\ ~IsMyTurn(t)
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "rt_spinlock/" + module, model, property, tasks, old, changed);
  }
}
