package dev.lockstep.suite.internal.semaphore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each of the semaphore's properties has a fault that breaks it. */
class BrokenSemaphoreTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          NeverOverdrawn # one-permit # 2 # CountingSemaphore # first.granted = true; # first.granted = true; count++;
          PermitsAreConserved # one-permit # 2 # CountingSemaphore # while (!waiter.granted) { # while (!waiter.granted || Scheduler.mustGiveUp(mode, deadline)) { if (waiter.granted) return false;
          NoPermitIsWithheld # one-permit # 2 # CountingSemaphore # boolean taken = takeFree(); if (!taken) { # boolean taken = false; if (!taken) {
          FirstInFirstOut # one-permit # 3 # CountingSemaphore # list.add(waiter.place, 0); # list.add(waiter.place, list.first() == null ? 0 : 1);
          NoLostWakeUp # one-permit # 2 # CountingSemaphore # Scheduler.wake(heir); # ''
          WaitersAreServed # signalling # 2 # CountingSemaphore # Scheduler.wake(heir); # ''
          NoPermitIsWithheld # one-permit # 2 # CountingSemaphore # if (list.first() == null) { # if (true) {
          NoUseAfterReturn # one-permit # 2 # CountingSemaphore # list.remove(first.place); # ''
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new SemaphoreSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          TypeOK; SemaphoreSafety; 2; Semaphore; list' = Append(list, t); list' = list \\o <<t, t>>
          NeverOverdrawn; SemaphoreSafety; 2; Semaphore; Shut(t) /\\ count' = count - 1; Shut(t) /\\ count' = count
          PermitsAddUp; SemaphoreSafety; 2; Semaphore; "await grant" /\\ t \\notin granted; "await grant"
          PermitsAreConserved; SemaphoreSafety; 2; Semaphore; THEN count' = count + 1; THEN count' = count
          NoPermitIsWithheld; SemaphoreSafety; 2; Semaphore; IF list = <<>> THEN; IF TRUE THEN
          NoLostWakeUp; SemaphoreSafety; 2; Semaphore; THEN @ ELSE "woken"; THEN @ ELSE @
          FirstInFirstOut; SemaphoreSafety; 2; Semaphore; list' = Append(list, t); list' = <<t>> \\o list
          RefinesContract; SemaphoreSafety; 2; Semaphore; /\\ phase[t] = "abortable"; /\\ TRUE
          WaitersAreServed; SemaphoreProgress; 2; Semaphore; THEN @ ELSE "woken"; THEN @ ELSE @
          StarvationFree; SemaphoreProgress; 3; Semaphore; list' = Append(list, t); list' = <<t>> \\o list
          CallsReturn; SemaphoreProgress; 2; Semaphore; \\/ UnlockToWake(t) \\/ Wake(t); \\/ UnlockToWake(t)
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "semaphore/" + module, model, property, tasks, old, changed);
  }
}
