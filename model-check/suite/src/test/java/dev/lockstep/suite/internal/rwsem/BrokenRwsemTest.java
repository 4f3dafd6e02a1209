package dev.lockstep.suite.internal.rwsem;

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

/** Each part of the semaphore is needed. Four of these mistakes are ones that Linux has had. */
class BrokenRwsemTest {
  @TempDir Path scratch;

  private static Scenario scenario(String name) {
    return Scenarios.named(new RwsemSuite(), name, 3);
  }

  private Verdict check(String scenario, String file, String... edits) throws IOException {
    return scenario(scenario).classesFrom(Mutant.java(scratch, file, edits)).check();
  }

  @Test
  void aHoldThatMovesWithoutItsCountIsCaught() throws IOException {
    Verdict verdict =
        check("nesting", "internal/rwsem/Holds", "others[index + 1] = others[end + 1];", "");
    assertThat(verdict.violatedProperties()).containsExactly("NoUncaughtException");
  }

  @Test
  void aWriterThatNeverRaisesHandOffStarves() throws IOException {
    Verdict verdict =
        check("any-call", "internal/rwsem/RwsemQueue", "held && !waiter.isOutOfPatience()", "held");
    assertThat(verdict.violatedProperties()).containsExactly("StarvationFreeOnceAbortsStop");
    assertThat(verdict.toString()).contains("for ever:", "sleep ends");
  }

  @Test
  void aReaderForWhomNobodyRaisesHandOffStarves() throws IOException {
    Verdict verdict =
        check(
            "two-writers",
            "internal/rwsem/RwsemWaker",
            "if (first.isOutOfPatience())",
            "if (false)");
    assertThat(verdict.violatedProperties()).containsExactly("StarvationFreeOnceAbortsStop");
    assertThat(verdict.toString()).contains("It fails for t2", "[read abortable]");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TRYLOCKS_SUCCEED")
  void theShippedLockStarvesWithoutAnyOneOfItsAssumptions(Fairness assumption) {
    assertThat(Scenarios.without(assumption, scenario("any-call")).check().violatedProperties())
        .containsAnyOf("StarvationFreeOnceAbortsStop", "CallsReturn");
  }

  @Test
  void aWaiterThatLowersOnlyItsOwnHandOffLeavesAnIdleCountSet() throws IOException {
    Verdict verdict =
        check(
            "two-writers",
            "internal/rwsem/RwsemQueue",
            "words.clear(WAITERS | HANDOFF);",
            "words.clear(waiter.handOffIsMine ? WAITERS | HANDOFF : WAITERS);");
    assertThat(verdict.violatedProperties()).contains("FlagsAgreeWithList");
  }

  @Test
  void readersThatAreReleasedBeforeTheyAreCountedLetAWriterIn() throws IOException {
    Verdict verdict =
        check(
            "stolen-batch",
            "internal/rwsem/RwsemWaker",
            "if (delta != 0) { words.add(delta); }",
            "late = delta;",
            "return grant(collect(0));",
            "return countLate(grant(collect(0)));",
            "grant(collect(READER))",
            "countLate(grant(collect(READER)))",
            "/** The second pass. */",
            "private long late; private WakeQueue countLate(WakeQueue woken) { words.add(late); late = 0; return woken; }");
    assertThat(verdict.violatedProperties()).contains("CountCoversHolders");
  }

  @Test
  void anEarlyReturnWithoutAcquireIsADataRace() throws IOException {
    Verdict verdict =
        check("any-call", "internal/rwsem/RwsemQueue", "words.acquireCount()", "words.count()");
    assertThat(verdict.violatedProperties()).containsExactly("NoDataRace");
  }

  @Test
  void aSpinnerThatIgnoresHandOffSteals() throws IOException {
    Verdict verdict =
        check(
            "any-call",
            "internal/rwsem/RwsemWords",
            "-READER | WRITER | HANDOFF",
            "-READER | WRITER");
    assertThat(verdict.violatedProperties()).contains("NobodySteals");
  }

  @Test
  void aReaderThatIgnoresTheWriterViolatesExclusion() throws IOException {
    Verdict verdict =
        check(
            "any-call",
            "RwSemaphore",
            "!CountWord.has(count, WRITER | HANDOFF)",
            "!CountWord.has(count, HANDOFF)");
    assertThat(verdict.violatedProperties()).contains("Exclusion", "RefinesContract");
  }

  @Test
  void aFirstWaiterThatLeavesWithoutWakingTheNextLosesAWakeUp() throws IOException {
    Verdict verdict =
        check(
            "two-writers",
            "internal/rwsem/RwsemQueue",
            "wasFirst ? waker.markWake(Wake.ANY) : null",
            "null");
    assertThat(verdict.violatedProperties()).contains("NoLostWakeUp");
  }

  @Test
  void aReaderThatGivesUpWithoutLookingAgainKeepsItsCount() throws IOException {
    Path mutant =
        Mutant.java(
            scratch,
            "internal/rwsem/RwsemQueue",
            "if (!waiter.isGranted()) { leave(waiter); return false; } listLock.unlock();",
            "if (!waiter.isGranted()) { leave(waiter); return false; } Scheduler.endWait(waiter.task); listLock.unlock(); return false;");
    Verdict verdict =
        Scenarios.named(new RwsemSuite(), "two-writers", 3).tasks(2).classesFrom(mutant).check();
    assertThat(verdict.violatedProperties()).contains("IdleWordIsFree", "CountCoversHolders");
  }

  @Test
  void aWriterThatLeavesItsEntryBehindHoldsSomething() throws IOException {
    Verdict verdict =
        check(
            "any-call",
            "internal/rwsem/RwsemQueue",
            "listLock.lock(); leave(waiter); return false;",
            "Scheduler.endWait(self); return false;");
    assertThat(verdict.violatedProperties()).contains("IdleTasksHoldNothing", "NoUseAfterReturn");
  }

  @Test
  void aWakerThatReadsAnEntryAfterGrantingItUsesADeadOne() throws IOException {
    Verdict verdict =
        check(
            "any-call",
            "internal/rwsem/RwsemWaker",
            "WakeQueue.add(woken, task);",
            "WakeQueue.add(woken, reader.task);");
    assertThat(verdict.violatedProperties()).containsExactly("NoUseAfterReturn");
  }

  @Test
  void aReaderThatKeepsGivingUpCanStarveAWriterInTheShippedCode() {
    Verdict verdict =
        scenario("any-call").contract(Contracts.sharedLock().progress("StarvationFree")).check();
    assertThat(verdict.violatedProperties()).containsExactly("StarvationFree");
    assertThat(verdict.toString()).contains("[write]", "[read abortable]");
  }
}
