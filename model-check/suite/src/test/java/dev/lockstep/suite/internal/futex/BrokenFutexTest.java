package dev.lockstep.suite.internal.futex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Verdict;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.suite.internal.Mutant;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each part of the futex is needed, and so is each place where it does more than Linux does. */
class BrokenFutexTest {
  @TempDir Path scratch;

  private static Scenario scenario(String name) {
    return Scenarios.named(new FutexSuite(), name, Profile.DEEP.tasks);
  }

  private Verdict check(String scenario, String file, String... edits) throws IOException {
    String path = List.of("PiCondition", "Futex").contains(file) ? file : "internal/futex/" + file;
    return scenario(scenario).classesFrom(Mutant.java(scratch, path, edits)).check();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          a timed lock has no limit # TimeIsHonoured # endings # Futex # lockWaiter(), WaitMode.TIMED # lockWaiter(), WaitMode.INTERRUPTIBLE
          an interrupt ends lockPi # NoUncaughtException # endings # Futex # WaitMode.UNINTERRUPTIBLE # WaitMode.INTERRUPTIBLE
          an interrupt does not end a wait # InterruptIsObeyed # endings # Futex # bitset, WaitMode.INTERRUPTIBLE # bitset, WaitMode.UNINTERRUPTIBLE
          a comparison is off by one # NoUncaughtException # wake-ops # WakeOp # old <= comparand # old < comparand
          an operation does not acquire # NoDataRace # wake-op-ordering # FutexWord # getAndBitwiseXor( # getAndBitwiseXorRelease(
          the list mixes up its kinds # NoDeadlock # robust-list # RobustEntries # isPi[index] = isPi[index + 1]; # {}
          a requeue does not count its first # NoUncaughtException # requeue-counts # RequeuePi # PiClaim.TAKEN ? 1 : 0 # PiClaim.TAKEN ? 0 : 0
          a signal wakes two # NoUncaughtException # signals # PiCondition # requeue(0); # requeue(1);
          a leaver spins and never yields # NoDeadlock # pi-2x1-race3-yielding # FutexWaiter # spins = Scheduler.relax(spins) # spins = 0
          """)
  void aCallThatBreaksItsWordIsCaught(
      String mistake, String property, String scenario, String file, String old, String broken)
      throws IOException {
    assertThat(check(scenario, file, old, broken).violatedProperties())
        .as(mistake)
        .contains(property);
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          a waiter is counted only after it has read the word # NoDeadlock # wait-2x1-race3 # PlainWait # word.bucket.enter(); if (word.get() != expected) { # word.bucket.lock.lock(); int seen = word.get(); word.bucket.announce(); if (seen != expected) {
          a wake ignores the bits # RefinesContract # wait-2x1-race3 # PlainWake # (each.bitset & bitset) != 0 # bitset != 0
          a leaver does not look again at its home # ChainsAreSound # wait-2x2-race3 # PlainWait # if (now == home) { # if (now != null) {
          a leaver stays counted # CountCoversChain # wait-2x1-race3 # FutexBucket # retract(); chain.remove(waiter.place); } void # chain.remove(waiter.place); } void
          a waker wakes nobody # WokenWaitersReturn # wait-2x1-race3 # PlainWake # WakeQueue.wakeAll(woken); # {}
          buckets are locked in any order # RefinesAlgorithm # wait-2x2-race3 # FutexBucket # (index < other.index ? this : other).lock.lock(); if (other != this) { (index < other.index ? other : this).lock.lock(); # lock.lock(); if (other != this) { other.lock.lock();
          the last chance succeeds, and reports failure # SuccessMeansOwnership # pi-3x1-race4 # PiLock # return held; } // A better # return taken; } // A better
          a loser does not notice that it is named # SuccessMeansOwnership # pi-2x1-race3 # PiLock # held == named || # !held || named ||
          a thief does not write the word # OwnersAgree # pi-2x1-race3 # PiLock # held == named || # held || !named ||
          an unlock frees the word with a leaver queued # NoUncaughtException # pi-2x1-race3 # PiUnlock # bucket.dequeue(top); state.lock.waitLock.unlock(); # state.lock.waitLock.unlock(); if (heir == null) { break; }
          a requeuer reads the task after it has granted # NoUseAfterReturn # pi-2x1-race3 # RequeuePi # Scheduler.wake(task); # Scheduler.wake(waiter.task);
          an exit after freeing a robust word wakes nobody # NoDeadlock # robust # FutexExit # wakeAfterUnlock(pending); # {}
          an ended owner gives ESRCH at once # NoUncaughtException # pi-2x1-endless # PiClaim # word.get() != seen ? RETRY : -Errno.ESRCH # -Errno.ESRCH
          a claim forgets that the owner died # DeadOwnerIsReported # pi-2x1-endless # PiClaim # (seen & PiWord.OWNER_DIED) | # 0 |
          a state is attached to an owner in its exit # NothingIsStale # pi-2x1-endless # PiClaim # = FutexTask.of(owner).life; # = FutexTask.Life.ALIVE;
          a broadcast takes the word with no waiters bit # NobodyIsStranded # pi-3x1-race2 # PiClaim # (expectWaiters ? PiWord.WAITERS : 0) # 0
          every requeued waiter is told that it has the lock # OneIsWoken # pi-3x1-race2 # RequeuePi # waiter.complete(RequeueState.DONE); # waiter.complete(RequeueState.LOCKED);
          waiters queue by arrival alone # BestIsSignalled # pi-3x1-race2 # FutexBucket # waiter.pi.base()); # 0 * waiter.pi.base());
          a roll-back strands a waiter that has woken # NoDeadlock # pi-3x2-race2-requeue # FutexWaiter # complete(RequeueState.IGNORE); # {}
          a requeue with no waiter reports a deadlock # RefinesContract # pi-2x1-race3 # RequeuePi # top == null ? 0 : # top == null ? -Errno.EDEADLK :
          an exit keeps the rt_mutex # WaitersAreServed # pi-2x1-endless # FutexExit # state.lock.abandon(PiTask.of(task)); # {}
          a waiter that times out after its signal says so # NoDeadlock # condition # PiCondition # || waiter.wasRequeued() # || false
          """)
  void aMistakeIsCaught(
      String mistake, String property, String scenario, String file, String old, String broken)
      throws IOException {
    assertThat(check(scenario, file, old, broken).violatedProperties())
        .as(mistake)
        .contains(property);
  }

  @Test
  void aRequeuedThiefThatIsNotQueuedSharesADeadOwnersLockWithANewcomer() throws IOException {
    Path mutant =
        Mutant.java(
            scratch,
            "internal/futex/RequeuePi",
            "source.bucket.move(waiter, target);",
            "if (start == RtSlowPath.Start.TAKEN) { source.bucket.dequeue(waiter); waiter.word = target; } else { source.bucket.move(waiter, target); }");
    assertThat(scenario("pi-4x1-stall4").classesFrom(mutant).check().violatedProperties())
        .contains("Exclusion");
  }

  @Tag("long")
  @Test
  void aRequeuedThiefThatPutsItsStateOnlyAfterAFixUpLeaksIt() throws IOException {
    Verdict verdict =
        check(
            "pi-3x1-race3-requeue",
            "RequeuePiWait",
            "RtLock lock = waiter.state().lock;",
            """
            RtLock lock = waiter.state().lock;
            if (outcome == RequeueState.LOCKED) {
              waiter.word.bucket.lock.lock();
              boolean named = waiter.state().owner == waiter.task;
              if (named) { waiter.word.bucket.dequeue(waiter); }
              waiter.word.bucket.lock.unlock();
              if (named) { return 0; }
            }
            """);
    assertThat(verdict.violatedProperties()).contains("NothingIsStale");
  }

  @Test
  void anUnlockThatRetriesOnlyAWordWithNoFlagFailsForAnHeir() throws IOException {
    Verdict verdict =
        check(
            "pi-3x1-calls4",
            "PiUnlock",
            "return named ? 0 : PiClaim.RETRY;",
            "return named ? 0 : seen == self.id ? PiClaim.RETRY : -Errno.EINVAL;");
    assertThat(verdict.toString()).contains("the owner could not unlock");
  }

  @Tag("long")
  @Test
  void aWalkThatCirclesUpToTheDepthLimitRefusesATaskThatHoldsNothing() throws IOException {
    Path mutant =
        Mutant.java(scratch, "internal/rt_mutex/WaitChain", "chain.has(chain.next) ? null :", "");
    assertThat(scenario("pi-3x3-race2").classesFrom(mutant).check().violatedProperties())
        .contains("RefinesContract");
  }

  @Test
  void aSpecThatRefusesBehindAnyCycleBreaksTheContract() throws IOException {
    Finding finding =
        Mutant.spec(
            scratch,
            "futex/FutexPiRt",
            "FutexPiBystander",
            "RefinesContract",
            3,
            "state[r].holder = u",
            "LeadsBack(r)",
            "LeadsTo(s, u) ==",
            "LeadsBack(s) == \\E r \\in Ahead(s) : s \\in Ahead(r)\nLeadsTo(s, u) ==");
    assertThat(finding.counterexample().orElseThrow())
        .contains("RefinesContract is violated", "RtRefuse(t3");
  }

  @Test
  void aBroadcastThatWakesEveryWaiterIsCaught() throws IOException {
    Verdict verdict =
        check(
            "pi-3x1-race2",
            "RequeuePi",
            "waiter.complete(RequeueState.DONE);",
            "Scheduler.wake(waiter.task); waiter.complete(RequeueState.DONE);");
    assertThat(verdict.toString()).contains("too many tasks are woken");
  }

  @Test
  void aClaimThatStaysCountedIsCaught() throws IOException {
    Verdict verdict =
        check(
            "pi-2x2-race2",
            "PiLock",
            "bucket.leave(); if (result",
            "bucket.lock.unlock(); bucket.retract(); bucket.announce(); if (result");
    assertThat(verdict.toString()).contains("a bucket counts a waiter too many");
  }

  @ParameterizedTest
  @CsvSource({
    "pi-2x1-endless, UnlocksReturn",
    "pi-2x2-race2, CallsReturn",
    "pi-3x1-calls4, StarvationFree"
  })
  void aHandOverThatExpectsNoWaitersBitRetriesForEver(String scenario, String property)
      throws IOException {
    Path mutant =
        Mutant.java(
            scratch,
            "internal/futex/PiUnlock",
            "state.word.compareAndSet(seen,",
            "state.word.compareAndSet(PiWord.tid(seen),");
    // The algorithm spec would stop the search before it finds the cycle.
    Scenario bare = Scenarios.withoutAlgorithm(scenario(scenario).view(NestedView::observe));
    assertThat(bare.classesFrom(mutant).check().violatedProperties()).contains(property);
  }

  @Test
  void aTryCanLoseTheRaceForTheWordEveryTime() {
    Verdict verdict =
        scenario("pi-2x1-endless")
            .contract(NestedView.contract(1, 2).progress("CallsReturnOnceFailuresStop"))
            .check();
    assertThat(verdict.violatedProperties()).containsExactly("CallsReturnOnceFailuresStop");
    assertThat(verdict.toString()).contains("for ever:", "failed cas");
  }
}
