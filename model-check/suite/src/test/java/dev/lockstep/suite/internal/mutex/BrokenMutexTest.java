package dev.lockstep.suite.internal.mutex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.search.Fairness;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Verdict;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each part of the mutex is needed, and so is each assumption that its progress rests on. */
class BrokenMutexTest {
  @TempDir Path scratch;

  private static Scenario contention(int tasks) {
    return Scenarios.named(new MutexSuite(), "contention", tasks);
  }

  private Verdict check(String file, String... edits) throws IOException {
    return contention(2).classesFrom(Mutant.java(scratch, file, edits)).check();
  }

  @Test
  void aWaiterThatSleepsAgainWithoutSettingItsFlagIsNeverWoken() throws IOException {
    Verdict verdict =
        check(
            "Mutex",
            "while (attempt(self, WAITERS)",
            "while (attempt(self, NO_FLAGS)",
            "attempt(self, WAITERS | HANDOFF)",
            "attempt(self, NO_FLAGS)");
    assertThat(verdict.violatedProperties()).contains("NoLostWakeUp");
  }

  @Test
  void aWaiterThatNeverAsksForHandOffStarves() throws IOException {
    Verdict verdict = check("Mutex", "attempt(self, WAITERS | HANDOFF)", "attempt(self, WAITERS)");
    assertThat(verdict.violatedProperties()).containsExactly("StarvationFree", "RefinesAlgorithm");
    assertThat(verdict.toString()).contains("for ever:", "sleep ends");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TRYLOCKS_SUCCEED")
  void theShippedLockStarvesWithoutAnyOneOfItsAssumptions(Fairness assumption) {
    assertThat(Scenarios.without(assumption, contention(2)).check().violatedProperties())
        .contains("StarvationFree");
  }

  @Test
  void aLastWaiterThatLeavesTheFlagsLeavesAnIdleWordSet() throws IOException {
    Verdict verdict =
        check(
            "Mutex",
            "if (empty) {",
            "if (empty && OwnerWord.owner((long) WORD.getOpaque(this)) == waiter.task.token) {");
    assertThat(verdict.violatedProperties()).contains("IdleWordIsFree", "FlagsAgreeWithList");
  }

  @Test
  void aWaiterThatGivesUpBeforeItsAttemptKeepsALockThatWasHandedToIt() throws IOException {
    Verdict verdict =
        check(
            "Mutex",
            "if (taken) { return true; }",
            "if (taken) { return true; } if (Scheduler.mustGiveUp(mode, deadline)) { return false; }");
    assertThat(verdict.violatedProperties()).contains("IdleTasksHoldNothing", "RefinesAlgorithm");
  }

  @Test
  void aLockOnItsWayThatAnyoneMayPickUpIsStolen() throws IOException {
    Verdict verdict =
        check(
            "internal/mutex/OwnerWord",
            "owner(word) == self.token ? word & ~PICKUP : word",
            "ownedBy(self) | (word & WAITERS)");
    assertThat(verdict.violatedProperties()).contains("NobodySteals");
  }

  @Test
  void anUnlockThatWakesOnlyForAHandOffLosesAWakeUp() throws IOException {
    assertThat(
            check("Mutex", "if (heir != null) {", "if (heir != null && handOff) {")
                .violatedProperties())
        .containsExactly("NoLostWakeUp", "StarvationFree", "RefinesAlgorithm");
  }

  @Test
  void aWaitThatClearsAnInterruptAndGoesOnIsCaught() throws IOException {
    Verdict verdict =
        check(
            "Mutex",
            "Scheduler.sleep(self, mode, deadline);",
            "Scheduler.sleep(self, mode, deadline); Scheduler.takeSignal();");
    assertThat(verdict.toString())
        .contains("NoUncaughtException is violated", "a signal was swallowed");
  }

  @Test
  void aHandOffWithoutReleaseIsADataRace() throws IOException {
    Verdict verdict =
        check(
            "Mutex",
            "compareAndExchangeRelease(this, seen, OwnerWord.handedTo",
            "compareAndExchangeAcquire(this, seen, OwnerWord.handedTo");
    assertThat(verdict.violatedProperties()).containsExactly("NoDataRace");
  }

  @Test
  void withTheRealSpinQueueItsLivelockCanHoldUpACall() {
    Verdict verdict =
        Scenarios.named(new MutexSuite(), "whole", 2)
            .contract(Contracts.exclusiveLock().progress("StarvationFree"))
            .check();
    assertThat(verdict.violatedProperties()).containsExactly("StarvationFree");
    assertThat(verdict.toString()).contains("need_resched", "peekTail");
  }
}
