package dev.lockstep.suite.internal.osq;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Verdict;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.Mutant;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each step of leaving the queue is needed. */
class BrokenOsqTest {
  @TempDir Path scratch;

  private Verdict check(int tasks, String file, String... edits) throws IOException {
    return new OsqSuite()
        .scenarios(tasks)
        .get(0)
        .classesFrom(Mutant.java(scratch, file, edits))
        .check();
  }

  @Test
  void stepAWithoutItsCheckOfTheGrantDeadlocks() throws IOException {
    Verdict verdict = check(2, "OptimisticSpinQueue", "if (node.isGranted()) { return null; }", "");
    assertThat(verdict.violatedProperties())
        .containsExactly("NoDeadlock", "CallsReturnOnceFailuresStop");
  }

  @Test
  void stepAWithoutReloadingPrevWaitsForTheHolder() throws IOException {
    Path classes = Mutant.java(scratch, "OptimisticSpinQueue", "prev = node.reloadPrev();", "");
    Verdict verdict = new OsqSuite().scenarios(3).get(1).classesFrom(classes).check();
    assertThat(verdict.violatedProperties())
        .containsExactly("NoDeadlock", "CallsReturnOnceFailuresStop");
  }

  @Test
  void stepBThatEmptiesTheQueueViolatesExclusion() throws IOException {
    Verdict verdict =
        check(
            2,
            "OptimisticSpinQueue",
            "OsqNode next = waitNext(node, prev);",
            "OsqNode next = waitNext(node, null);");
    assertThat(verdict.violatedProperties())
        .contains("Exclusion", "TailShowsUse", "RefinesAlgorithm");
  }

  @Test
  void stepBThatLeavesTheLinkInPlaceLeavesAnIdleTaskLinked() throws IOException {
    Verdict verdict =
        check(
            2,
            "internal/osq/OsqNode",
            "NEXT.getAndSetAcquire(this, (OsqNode) null)",
            "NEXT.getAcquire(this)");
    assertThat(verdict.violatedProperties()).contains("IdleTasksAreUnlinked", "RefinesAlgorithm");
  }

  @Test
  void stepCInTheWrongOrderBreaksTheLinks() throws IOException {
    Verdict verdict =
        check(
            3,
            "OptimisticSpinQueue",
            "next.redirect(prev); prev.link(next);",
            "prev.link(next); next.redirect(prev);");
    assertThat(verdict.violatedProperties()).contains("LinksAgree", "RefinesAlgorithm");
  }

  @Test
  void aLinkWithoutReleaseIsADataRace() throws IOException {
    assertThat(
            check(2, "internal/osq/OsqNode", "NEXT.setRelease(", "NEXT.setOpaque(")
                .violatedProperties())
        .containsExactly("NoDataRace");
  }

  @Test
  void withoutItsAssumptionTheShippedCodeHasTheLivelockOfTheSpec() {
    Verdict verdict =
        new OsqSuite()
            .scenarios(2)
            .get(0)
            .contract(Contracts.exclusiveLock().progress("CallsReturn"))
            .check();
    assertThat(verdict.violatedProperties()).containsExactly("CallsReturn");
    assertThat(verdict.toString()).contains("need_resched", "peekTail");
  }
}
