package dev.lockstep.suite.internal.rt_mutex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.search.Fairness;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.Scenarios;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each part of rt_mutex is needed, and so is each place where it does more than Linux does. */
class BrokenRtMutexTest {
  @TempDir Path scratch;

  private static Scenario scenario(String name) {
    return Scenarios.named(new RtMutexSuite(), name, Profile.DEEP.tasks);
  }

  private List<String> violated(String scenario, String file, String... edits) throws IOException {
    return scenario(scenario)
        .classesFrom(Mutant.java(scratch, "internal/" + file, edits))
        .check()
        .violatedProperties();
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the owner goes under waitLock | NoUseAfterReturn | discard | rt_mutex/RtLock | WORD.setOpaque(this, self.owning); waitLock.unlock(); if (fastUnlock(self) == self.owning) { | WORD.setRelease(this, (RtOwner) null); waitLock.unlock(); if (self != null) {
          the fix-up writes an unmarked word back | WordAgreesWithQueue | 2x2-calls4 | rt_mutex/RtLock | if (RtOwner.isMarked(seen)) { | if (waiters != null) {
          a full walk stops behind the top waiter | CyclesAreReported | 3x2-race2 | rt_mutex/ChainWalk | if (!searching) { | if (!searching ^ outranked) {
          the moved waiter is woken, not the top one | NoLostWakeUp | 3x1-race2 | rt_mutex/ChainWalk | kind.wake(top.task.task); | kind.wake(waiter.task.task);
          the slow path takes the lock with no acquire | NoDataRace | 2x1-endless | rt_mutex/RtLock | compareAndExchangeAcquire(this, seen, marked) | compareAndExchangeRelease(this, seen, marked)
          a proxy clears its own blockedOn | QueuesAreInOrder | 3x2-race2-proxy | rt_mutex/RtSlowPath | task.blockedOn = null; | PiTask.of(Scheduler.current()).blockedOn = null;
          a waiter that was never queued is removed | DonorsAreTopWaiters | misuse | rt_mutex/RtSlowPath | if (waiter.lock != null) { | if (waiter != null) {
          a relock is left to a walk that is not made | NoDeadlock | minimal-misuse | rt_mutex/RtSlowPath | if (owner == waiter.task) { | if (owner == waiter.task && fullWalk) {
          an equal steals | BestGoesFirst | 3x1-endless | rt_mutex/RtLock | kind.overtakes(task.priority, top.key()) | task.priority >= top.key()
          equals queue last in, first out | RefinesAlgorithm | 3x1-endless | rt_mutex/PriorityList | before.key < key | before.key <= key
          the walk keeps the task's piLock | NoUncaughtException | 2x2-race2 | rt_mutex/ChainWalk | exit = passOn(owner, | waiter.task.piLock.lock(); exit = passOn(owner,
          a waiter that gives up takes nothing back | PrioritiesSettle | 3x2-race2 | rt_mutex/RtSlowPath | ChainWalk.afterChange(owner, next); | {}
          the walk retries and never yields | NoDeadlock | 2x2-race2-yielding | rt_mutex/ChainWalk | spins = Scheduler.relax(spins) | Scheduler.relax(spins)
          a minimal walk is not made | PrioritiesSettle | 4x2-race1-minimal | rt_mutex/RtSlowPath | fullWalk ? owner.awaitedLock() | fullWalk ? (fullWalk ? owner.awaitedLock() : null)
          the limit is one too low | NoUncaughtException | 3x2-race1-depth1-doubt | rt_mutex/WaitChain | int depth = 0; | int depth = 1;
          a removed entry keeps its link | NoUncaughtException | priority-list | rt_mutex/PriorityList | entry.prev = null; | {}
          a new priority is not stored | NoUncaughtException | misuse | rt_mutex/PiTask | base = newBase; | {}
          the links are not looked at again | RefinesContract | 3x3-race3-doubt | rt_mutex/WaitChain | holds = link.owner.blockedOn == link.waiter; | {}
          the owner is not looked at again | RefinesContract | 3x3-race3-doubt | rt_mutex/WaitChain | next != null && lock.owner() == owner | next != null
          """)
  void aMistakeIsCaught(
      String mistake, String property, String scenario, String file, String old, String broken)
      throws IOException {
    assertThat(violated(scenario, file, old, broken)).as(mistake).contains(property);
  }

  @Tag("long")
  @Test
  void aWalkThatNamesItsDonorAfterAFallLeavesAStalePriority() throws IOException {
    assertThat(
            violated(
                "4x3-race1-minimal", "rt_mutex/ChainWalk", "lowered ? null : top.task", "top.task"))
        .contains("PrioritiesSettle");
  }

  @Test
  void aWalkThatFollowsATaskThatHasMovedOnLeavesTheSpec() throws IOException {
    assertThat(
            violated(
                "3x3-stall3", "rt_mutex/ChainWalk", "return Exit.MOVED_ON;", "lock = waiter.lock;"))
        .contains("RefinesAlgorithm");
  }

  @Test
  void aNewOwnerThatIsNotAdjustedKeepsAStalePriority() throws IOException {
    assertThat(
            violated(
                "3x1-race2",
                "rt_mutex/PiTask",
                "donors.add(after.donation, after.key()); } adjustPriority();",
                "donors.add(after.donation, after.key()); } if (before != null || after == null || after.lock.owner() != null) { adjustPriority(); }"))
        .contains("PrioritiesSettle");
  }

  /** As in Linux, the key is copied only when a waiter queues, and when a walk puts it on top. */
  @Test
  void aDonorWhoseKeyIsNotCopiedEntersWithAnOldOne() throws IOException {
    String copy = "%1$s.donors.add(%2$s.donation, %2$s.key()); %1$s.donors.remove(%2$s.donation);";
    Mutant.java(
        scratch,
        "internal/rt_mutex/RtSlowPath",
        "task.blockedOn = waiter;",
        "task.blockedOn = waiter;" + copy.formatted("task", "waiter"));
    Mutant.java(
        scratch,
        "internal/rt_mutex/ChainWalk",
        "owner.replaceDonor(oldTop, lock.top());",
        "owner.donors.remove(oldTop.donation);"
            + copy.formatted("owner", "lock.top()")
            + "owner.replaceDonor(null, lock.top());");
    assertThat(violated("3x1-race2", "rt_mutex/PiTask", "after.key()", "after.donation.key()"))
        .contains("DonorsAreTopWaiters");
  }

  @Tag("long")
  @Test
  void aWalkThatStopsAtADeadlockLeavesAStalePriority() throws IOException {
    assertThat(
            violated(
                "4x3-race2",
                "rt_mutex/ChainWalk",
                "searching = false;",
                "if (suspicious) { task.piLock.unlock(); waitLock.unlock(); return Exit.CHAIN_ENDS; } searching = false;"))
        .contains("PrioritiesSettle");
  }

  @Tag("long")
  @Test
  void aWalkThatIsBelievedReportsACycleThatNeverWas() throws IOException {
    assertThat(
            violated(
                "4x4-stall3-chain",
                "rt_mutex/RtSlowPath",
                "WaitChain.confirm(waiter)",
                "WaitChain.ofRelock(lock, owner)"))
        .contains("RefinesContract");
  }

  /** Linux refuses a task whose walk comes back to the first lock, whoever is on that cycle. */
  private void blameTheOriginForAnyCycle() throws IOException {
    Mutant.java(scratch, "internal/rt_mutex/ChainWalk", "|= owner == origin.task", "= true");
    Mutant.java(
        scratch, "internal/rt_mutex/WaitChain", "!chain.isCycle()", "!chain.has(chain.next)");
  }

  @Tag("long")
  @Test
  void aWalkThatComesBackToItsFirstLockRefusesATaskThatHoldsNothing() throws IOException {
    blameTheOriginForAnyCycle();
    assertThat(scenario("3x3-race2").classesFrom(scratch).check().violatedProperties())
        .contains("RefinesContract");
  }

  @Tag("long")
  @Test
  void aWalkThatCirclesUpToTheDepthLimitRefusesATaskThatHoldsNothing() throws IOException {
    assertThat(violated("3x3-race2", "rt_mutex/WaitChain", "chain.has(chain.next) ? null :", ""))
        .contains("RefinesContract");
  }

  @Test
  void underThatRuleARelockThatQueuesGetsAnotherTaskRefused() throws IOException {
    blameTheOriginForAnyCycle();
    assertThat(violated("misuse", "rt_mutex/RtSlowPath", "owner == waiter.task", "waiter == null"))
        .contains("RefinesContract");
  }

  @Test
  void aSpecThatRefusesBehindAnyCycleBreaksTheContract() throws IOException {
    Finding finding =
        Mutant.spec(
            scratch,
            "rt_mutex/RtMutexWalk",
            "RtMutexBystander",
            "RefinesContract",
            3,
            "@ \\/ blamed",
            "@ \\/ back",
            "MustRefuse(subject[t], target[t])",
            "IsCycle(Chain(target[t]))");
    assertThat(finding.counterexample().orElseThrow())
        .contains("RefinesContract is violated", "Confirm(t3");
  }

  @Test
  void aWalkThatTheDepthLimitCutsOffLeavesAStalePriorityInTheSpecAsItIs() {
    Finding finding =
        SpecCheck.run(Specs.module("rt_mutex/RtMutexCutOff"), 3, new Control()).get(0);
    assertThat(finding.counterexample().orElseThrow())
        .contains("PrioritiesSettle is violated", "UnlockLink(t");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          an unlock sets the bit before each retry | CallsReturnOnceFailuresStop | 2x1-endless | WORD.setOpaque(this, self.owning); | WORD.setOpaque(this, self.owningMarked);
          an equal steals every time | StarvationFree | 3x1-endless | kind.overtakes(task.priority, top.key()) | task.priority >= top.key()
          """)
  void aMistakeStopsProgress(
      String mistake, String property, String scenario, String old, String broken)
      throws IOException {
    // The algorithm spec would stop the search before it finds the cycle.
    Scenario bare = Scenarios.withoutAlgorithm(scenario(scenario).view(NestedView::observe));
    Path mutant = Mutant.java(scratch, "internal/rt_mutex/RtLock", old, broken);
    assertThat(bare.classesFrom(mutant).check().violatedProperties())
        .as(mistake)
        .contains(property);
  }

  @Test
  void withMinimalWalksACycleHangs() throws IOException {
    Path minimal = Mutant.java(scratch, "RtMutex", "== Walk.FULL;", "== null;");
    assertThat(scenario("2x2-race2").classesFrom(minimal).check().violatedProperties())
        .contains("NoDeadlock", "CyclesAreReported");
  }

  @ParameterizedTest
  @EnumSource(names = {"FAIR_WAITS", "TRYLOCKS_SUCCEED"})
  void walksDoNotEndWithoutFairInnerLocks(Fairness assumption) {
    assertThat(Scenarios.without(assumption, scenario("2x1-endless")).check().violatedProperties())
        .contains("WalksEnd");
  }
}
