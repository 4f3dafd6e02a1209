package dev.lockstep.suite.internal.qspinlock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Verdict;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.machine.InterruptClient;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of violation is found in a lock that has it, and harmless changes pass. */
class BrokenQSpinLockTest {
  @TempDir Path scratch;

  private Verdict check(int tasks, String file, String... edits) throws IOException {
    return QSpinLockSuite.contention(tasks)
        .assumeRetriesSucceed()
        .classesFrom(Mutant.java(scratch, file, edits))
        .check();
  }

  @Test
  void aChangedProtocolThatKeepsTheContractViolatesOnlyRefinement() throws IOException {
    Verdict verdict =
        check(
            2,
            "QSpinLock",
            "if (QSpinWord.hasWaiters(seen) || !pendingPath()) { queuePath(); }",
            "queuePath();");
    assertThat(verdict.violatedProperties()).containsExactly("RefinesAlgorithm");
    assertThat(verdict.result("Exclusion").outcome()).isEqualTo(Outcome.HOLDS);
    assertThat(verdict.toString())
        .containsPattern(
            "makes word.tail' = (t\\d).\nThe spec allowed \\1 instead:\n"
                + "  SetPending\\(\\1\\): word.pending' = TRUE");
  }

  @Test
  void aHeadThatIgnoresThePendingTaskViolatesExclusion() throws IOException {
    Verdict verdict =
        check(
            3,
            "QSpinLock",
            "while (QSpinWord.isLockedOrPending(seen))",
            "while (QSpinWord.isLocked(seen))");
    assertThat(verdict.violatedProperties())
        .contains("Exclusion", "RefinesContract", "HolderHasLockedBit");
  }

  @Test
  void aPendingBitThatIsNotUndoneDeadlocks() throws IOException {
    Verdict verdict =
        check(3, "QSpinLock", "if (!QSpinWord.isPending(seen)) { undoPending(); }", "");
    assertThat(verdict.violatedProperties()).first().isEqualTo("NoDeadlock");
    assertThat(verdict.toString()).contains("runs on in vain from");
  }

  @Test
  void aWaiterThatParksWithNobodyToUnparkItLosesItsWakeUp() throws IOException {
    Verdict verdict =
        check(
            2,
            "internal/qspinlock/McsNode",
            "(this)) { spins = Scheduler.relax(spins);",
            "(this)) { java.util.concurrent.locks.LockSupport.park();");
    assertThat(verdict.violatedProperties()).containsExactly("NoLostWakeUp", "StarvationFree");
  }

  @Test
  void anUnboundedWaitForTheHandOverStarves() throws IOException {
    Verdict verdict =
        check(
            3,
            "QSpinLock",
            "for (int left = PENDING_LOOPS; seen == PENDING && left > 0; left--)",
            "while (seen == PENDING)");
    assertThat(verdict.violatedProperties()).containsExactly("StarvationFree");
    assertThat(verdict.toString()).contains("for ever:", "awaitHandOver");
  }

  @Test
  void aTestAndSetLockStarvesEvenIfRetriesSucceed() throws IOException {
    Verdict verdict = check(2, "QSpinLock", "slowPath(seen); }", "while (!tryTake()) {} }");
    assertThat(verdict.violatedProperties()).containsExactly("StarvationFree");
  }

  @Test
  void theShippedLockNeedsTheAssumptionThatRetriesSucceed() {
    Verdict verdict = QSpinLockSuite.contention(3).check();
    assertThat(verdict.violatedProperties()).containsExactly("StarvationFree");
    assertThat(verdict.toString()).contains("exchangeTail", "failed cas");
  }

  @Test
  void aTryLockThatWaitsDoesNotReturn() throws IOException {
    Verdict verdict =
        check(2, "QSpinLock", "if (!tryTake()) { return false; }", "while (!tryTake()) {}");
    assertThat(verdict.violatedProperties()).containsExactly("CallsReturn");
  }

  @Test
  void aTryLockThatFailsAloneBreaksTheContract() throws IOException {
    Verdict verdict =
        check(
            1,
            "QSpinLock",
            "== FREE && fastPath() == FREE",
            "== FREE && WORD.weakCompareAndSetAcquire(this, FREE, LOCKED)");
    assertThat(verdict.violatedProperties()).containsExactly("RefinesContract", "RefinesAlgorithm");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "QSpinLock; WORD.getAndAdd(this, -LOCKED); WORD.getAndAddAcquire(this, -LOCKED); ExclusiveClient.data",
        "QSpinLock; WORD.getAndAdd(this, LOCKED - PENDING); WORD.getAndAddRelease(this, LOCKED - PENDING); ExclusiveClient.data",
        "QSpinLock; compareAndExchangeAcquire(this, FREE; compareAndExchangeRelease(this, FREE; ExclusiveClient.data",
      })
  void aMissingOrderingIsADataRace(String file, String old, String weaker, String field)
      throws IOException {
    Verdict verdict = check(2, file, old, weaker);
    assertThat(verdict.violatedProperties()).containsExactly("NoDataRace");
    assertThat(verdict.toString()).contains("race on " + field);
  }

  @Test
  void trustingTheEarlyReadOfNextThrows() throws IOException {
    Verdict verdict =
        check(2, "QSpinLock", "next != null ? next : node.awaitNext()", "node.peekNext()");
    assertThat(verdict.violatedProperties()).containsExactly("NoUncaughtException");
    assertThat(verdict.toString())
        .contains("java.lang.NullPointerException is thrown at QSpinLock.java:");
    assertThat(verdict.results())
        .noneMatch(
            result -> result.outcome() == Outcome.HOLDS && result.name().equals("Exclusion"));
  }

  @Test
  void aTimedWaitThatGivesUpUntoldIsCaught() throws IOException {
    Verdict verdict = check(2, "QSpinLock", "timed && Scheduler.expired(deadline)", "timed");
    assertThat(verdict.toString())
        .contains("NoUncaughtException is violated", "timed out too early");
  }

  @Test
  void anUnlockThatLeavesTheBitLeavesAnIdleWordSet() throws IOException {
    assertThat(check(1, "QSpinLock", "(this, -LOCKED)", "(this, 0)").violatedProperties())
        .contains("IdleWordIsFree");
  }

  @Test
  void aNodeThatIsNotResetBreaksTheShapeOfTheQueue() throws IOException {
    assertThat(check(2, "QSpinLock", "node.reset();", "").violatedProperties())
        .contains("OnlyLockersAreQueued", "LinksFormAChain");
  }

  @Test
  void aHarmlessRefactoringStillPasses() throws IOException {
    check(
            3,
            "QSpinLock",
            "int seen = fastPath(); if (seen != FREE) { slowPath(seen); } becomeOwner(); }",
            "if (!tookAtOnce()) { throw new IllegalStateException(); } becomeOwner(); }"
                + " private boolean tookAtOnce() { int renamed = fastPath();"
                + " if (renamed == FREE) { return true; } slowPath(renamed); return true; }",
            "private void takeAsHead() {",
            "private void takeAsHead() { int anExtraRead = (int) WORD.getOpaque(this);",
            "WORD.getAndAdd(this, -LOCKED)",
            "WORD.getAndBitwiseAnd(this, ~LOCKED)")
        .assertHolds();
  }

  /** Its tasks turn only preemption off. */
  static final class InterruptsLeftOn extends QSpinLockInterrupts {
    @Override
    protected void inTask() {
      Cpus.disablePreemption();
      inHandler();
      Cpus.enablePreemption();
    }
  }

  @Test
  void aLockThatAHandlerTakesNeedsInterruptsOff() {
    Scenario scenario = InterruptClient.scenario(InterruptsLeftOn.class, Contracts.exclusiveLock());

    assertThat(scenario.check().violatedProperties()).containsExactly("NoDeadlock");
  }

  @Test
  void settingThePendingBitInTwoStepsAsX86DoesRefinesTheSpec() throws IOException {
    Path classes =
        Mutant.java(
            scratch,
            "QSpinLock",
            "return (int) WORD.getAndBitwiseOrAcquire(this, PENDING);",
            "int bit = (int) WORD.getAndBitwiseOrAcquire(this, PENDING) & PENDING;"
                + "return bit | ((int) WORD.getOpaque(this) & ~PENDING);");

    QSpinLockSuite.contention(3).assumeRetriesSucceed().classesFrom(classes).check().assertHolds();
  }
}
