package dev.lockstep.suite.internal.rwsem_xadd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.Verdict;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import dev.lockstep.suite.internal.rwsem.RwsemSuite;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each of the older rwsem's properties has a fault that breaks it. It lacks one that hand-off
 * gives.
 */
class BrokenXaddTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0} in {1}: {4}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          Exclusion # any-call # 2 # internal/rwsem_xadd/XaddWaker # count.adjust(READER)) > 1 # count.adjust(READER)) > 2
          CountCoversHolders # contention # 3 # internal/rwsem_xadd/XaddWaker # biases += READER; # biases = READER;
          IdleCountIsZero # any-call # 2 # internal/rwsem_xadd/XaddQueue # if (leaves && dequeue(waiter)) { count.adjust(-WAITING); # if (leaves && dequeue(waiter)) {
          NoLostWakeUp # any-call # 2 # internal/rwsem_xadd/XaddQueue # if (!spinner.isSpinning()) { # if (false) {
          NoDeadlock # any-call # 2 # internal/rwsem_xadd/XaddQueue # seen == WAITING || (first && seen > WAITING) # first && seen > WAITING + 1
          NoLostWakeUp # contention # 3 # internal/rwsem_xadd/XaddQueue # count.adjust(-WAITING); } unlockAndWake(waker.markWake(XaddWaker.Wake.ANY)); # count.adjust(-WAITING); } unlockAndWake(null);
          NoLostWakeUp # weak any-call # 2 # internal/rwsem_xadd/XaddQueue # seen = count.adjust(0); # seen = count.peek();
          """)
  void aFaultInTheJavaIsCaught(
      String property, String name, int tasks, String file, String old, String changed)
      throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new XaddSuite(), name, tasks);

    assertThat(Mutant.violated(scratch, scenario, file, old, changed)).contains(property);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          Exclusion; XaddSafety; 2; Xadd; "spin" /\\ count.active = 0; "spin" /\\ count.biases = 0
          ActiveAddsUp; XaddSafety; 2; XaddWake; THEN 0 ELSE 1); THEN 0 ELSE 0)
          BiasesAddUp; XaddSafety; 2; Xadd; Add(0, -1) /\\ Stay(t, "unlock to wake"); Add(0, 0) /\\ Stay(t, "unlock to wake")
          CountCoversHolders; XaddSafety; 2; XaddWake; THEN 0 ELSE 1); THEN 1 ELSE 1)
          IdleCountIsZero; XaddSafety; 2; Xadd; spinners' = spinners - 1; spinners' = 1
          IdleTasksWaitForNothing; XaddSafety; 2; Xadd; IF t \\in granted THEN StartJob; IF FALSE THEN StartJob
          NoLostWakeUp; XaddSafety; 2; Xadd; IF spinners > 0 THEN; IF TRUE THEN
          RefinesContract; XaddSafety; 2; Xadd; IF count = Zero THEN Add(1, 1); IF FALSE THEN Add(1, 1)
          CallsReturn; Xadd; 2; Xadd; \\/ LookForSpinner(t); ``
          SomebodyGetsIn; Xadd; 2; Xadd; Released(t, count.biases > 1); Released(t, FALSE)
          """)
  void aFaultInTheSpecIsCaught(
      String property, String model, int tasks, String module, String old, String changed)
      throws IOException {
    Mutant.refutes(scratch, "rwsem_xadd/" + module, model, property, tasks, old, changed);
  }

  @Test
  void aWaiterStarvesInTheSpec() {
    assertThat(Mutant.finding("rwsem_xadd/XaddStarvation", 2))
        .contains("StarvationFreeOnceAbortsStop is violated", "for ever:");
  }

  /** Both scenarios have the same harness, calls, contract and fairness. */
  @Test
  void aWaiterStarvesInTheJavaAndNotWithHandOff() {
    Spec contract = Contracts.sharedLock().progress("StarvationFreeOnceAbortsStop");
    Verdict older = Scenarios.named(new XaddSuite(), "any-call", 2).contract(contract).check();
    Verdict newer = Scenarios.named(new RwsemSuite(), "any-call", 2).contract(contract).check();

    assertThat(older.violatedProperties()).containsExactly("StarvationFreeOnceAbortsStop");
    newer.assertHolds();
  }

  /** Linux 4.19 only reads the count there, if the list has other waiters. */
  @Test
  @Tag("long")
  void aSpinnerThatQueuesWithAPlainReadCanMissAnUnlock() throws IOException {
    Scenario scenario = Scenarios.underEitherModel(new XaddSuite(), "weak contention", 3);

    assertThat(
            Mutant.violated(
                scratch,
                scenario,
                "internal/rwsem_xadd/XaddQueue",
                "count.adjust(first ? WAITING : 0);",
                "first ? count.adjust(WAITING) : count.peek();"))
        .contains("NoLostWakeUp");
  }
}
