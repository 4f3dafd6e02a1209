package dev.lockstep.suite.internal.hwspinlock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each property of the hardware spinlocks has a fault that breaks it. */
class BrokenHwSpinLockTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Exclusion # contention # 3 # internal/hwspinlock/HwLockState # if (!tryDevice(mode)) { # if (!tryDevice(mode) && mode != HwSpinLock.Mode.PLAIN) {
          HoldersHaveBothLocks # contention # 2 # HwSpinLock # return new Side(Objects.requireNonNull(mode)); # return new Side(Mode.RAW);
          Exclusion # contention # 3 # HwSpinLock # return new Side(Objects.requireNonNull(mode)); # return new Side(Mode.RAW);
          IdleLockIsFree # contention # 2 # internal/hwspinlock/HwLockState # device.bust(place, processor); # ''
          NoDataRace # contention # 2 # internal/hwspinlock/HwLockState # VarHandle.acquireFence(); # ''
          NoDataRace # contention # 2 # internal/hwspinlock/HwLockState # VarHandle.releaseFence(); try { # try {
          NoDataRace # contention # 2 # internal/hwspinlock/HwLockState # VarHandle.releaseFence(); device.bust # device.bust
          RefinesAlgorithm # shared-memory # 2 # SharedMemoryLocks # words.replace(lock, holder, FREE); # words.set(lock, FREE);
          NoUncaughtException # registry # 2 # HwSpinLocks # bank.users[user.id() - bank.firstId] == user # true
          NoDeadlock # interrupt # 3 # HwSpinLock # return new Side(Objects.requireNonNull(mode)); # return new Side(mode == Mode.IRQ ? Mode.PLAIN : mode);
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new HwSpinLockSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          Exclusion; HwSpinLock; 3; HwSpinLock; IF local = None THEN; IF TRUE THEN
          IdleLockIsFree; HwSpinLock; 2; HwSpinLock; IF device = "remote" THEN "free"; IF FALSE THEN "free"
          CallsReturn; HwSpinLock; 2; HwSpinLock; IF phase[t] = "try" THEN; IF FALSE THEN
          NoLivelock; HwSpinLock; 2; HwSpinLock; \\/ UnlockLocal(t) \\/ Bust(t); \\/ UnlockLocal(t)
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "hwspinlock/" + module, model, property, tasks, old, changed);
  }
}
