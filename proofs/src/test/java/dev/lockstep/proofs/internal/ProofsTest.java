package dev.lockstep.proofs.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.smt.Z3;
import dev.lockstep.proofs.internal.translate.Encoding;
import dev.lockstep.proofs.internal.translate.Obligation;
import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.proofs.internal.value.Cardinalities;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The proofs go through, and each theorem's proof fails on a spec that breaks it. */
class ProofsTest {
  @TempDir Path copy;

  @ParameterizedTest
  @CsvSource({
    "qspinlock, Exclusion",
    "osq, Exclusion",
    "mutex, Exclusion NobodySteals NoLostWakeUp",
    "rwsem, Exclusion CountCoversReaders",
    "rt_mutex, Exclusion WaitersAreMarked",
    "semaphore, NeverOverdrawn PermitsAddUp NoPermitIsWithheld NoLostWakeUp",
    "bit_spinlock, Exclusion OtherBitsAreKept",
    "qrwlock, Exclusion ReadersAddUp",
    "seqlock, NoTornRead Exclusion",
    "rt_spinlock, Exclusion OrdinaryWaitIsKept",
    "rt_rwsem, Exclusion ReadersAddUp",
    "srcu, PeriodsOutlastReaders CountsAddUp",
    "percpu_rwsem, Exclusion ReadersAddUp",
    "hwspinlock, Exclusion HoldersHaveBothLocks",
    "lockdep, CacheIsSound WaitsAreKnown PathsCompose NoStrongCycle SleepsAreReported",
    "ww_mutex, Exclusion OldestNeverBacksOff AgeIsAnOrder WaitsGoOneWay SleepersOweNothing"
  })
  void theTheoremsAreProved(String name, String theorems) {
    List<Finding> findings = Projects.prove(Projects.HOME, name);

    assertThat(findings)
        .allSatisfy(
            finding -> assertThat(finding.outcome()).as(finding.detail()).isEqualTo(Outcome.HOLDS));
    assertThat(findings.stream().map(Finding::name).collect(joining(" ")))
        .isEqualTo(theorems + " Inductive");
    assertThat(findings.get(0).bounds().assumed().contains(Cardinalities.AXIOMS))
        .isEqualTo(name.matches(".*rwsem.*|srcu|rt_mutex|futex|semaphore|qrwlock"));
  }

  @Test
  @Tag("long")
  void theLargeProofsGoThrough() {
    theTheoremsAreProved("rwsem_xadd", "Exclusion ActiveAddsUp BiasesAddUp");
    theTheoremsAreProved("futex", "Exclusion HoldersAreNamed RequeuedWaiterHolds");
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      osq; Exclusion; MoveTailBack; TailIsLast; THEN tail' = prev[t]; THEN tail' = None
      mutex; Exclusion; SpinUnqueued; HoldersOwn; /\\ CanTake(t) /\\ Take(t) /\\ Finish; /\\ ~word.waiters /\\ Take(t) /\\ Finish
      mutex; NobodySteals; Release; NobodySteals; IF word.handoff THEN word ELSE [word EXCEPT !.owner = None]; [word EXCEPT !.owner = None, !.handoff = FALSE]
      rwsem; Exclusion; StealWrite; WriterIsAlone; /\\ ~Held(count) /\\ ~count.handoff; /\\ ~count.writer /\\ ~count.handoff
      rt_mutex; Exclusion; FastLock; HoldersOwn; IF word[target[t]] = Free; IF ~word[target[t]].marked
      rt_mutex; WaitersAreMarked; SetOwner; WaitersAreMarked; subject[t], queue[target[t]] # <<>>); subject[t], FALSE)
      futex; Exclusion; FastLock; BelieversAreNamed; "fast lock" /\\ word[target[t]] = Free; "fast lock" /\\ ~word[target[t]].waiters
      futex; HoldersAreNamed; MarkDead; BelieversAreNamed; {l \\in Robust : word[l].tid = t}; {l \\in Robust : word[l].tid # None}
      futex; RequeuedWaiterHolds; TakeWord; BelieversAreNamed; Word(loc[t].who, mode[t] = "broadcast"; Word(t, mode[t] = "broadcast"
      semaphore; PermitsAddUp; GiveUp; WaitersMoveOn; "await grant" /\\ t \\notin granted; "await grant"
      semaphore; NeverOverdrawn; TakeFree; PermitsAddUp; count' = count - 1; count' = count
      semaphore; NoPermitIsWithheld; Give; NoPermitIsWithheld; IF list = <<>> THEN; IF TRUE THEN
      semaphore; NoLostWakeUp; Wake; NoLostWakeUp; THEN @ ELSE "woken"; THEN @ ELSE @
      rt_spinlock; OrdinaryWaitIsKept; Leave; OrdinaryWaitIsKept; THEN @ ELSE saved[t]]; THEN @ ELSE "running"]
          rt_rwsem; Exclusion; TryRead; DrainedStaysSo; IF word.bias THEN; IF TRUE THEN
          srcu; PeriodsOutlastReaders; Flip; ScannedIndexesAreClear; Use(t, Other(mine[t])) /\\ SetScan; Use(t, mine[t]) /\\ SetScan
          percpu_rwsem; Exclusion; ReadBlocker; SumsAreSafe; IF blocker = None THEN "unpin with it"; IF TRUE THEN "unpin with it"
          hwspinlock; Exclusion; TryLocal; LocksFollowLabels; IF local = None THEN; IF TRUE THEN
          bit_spinlock; Exclusion; TestAndSet; OneHolder; "test and set" /\\ ~locked; "test and set"
      bit_spinlock; OtherBitsAreKept; Update; ReadStaysTrue; "idle" /\\ ~Guarded; "idle"
      qrwlock; Exclusion; AwaitNoWriter; WriterIsAlone; "await no writer" /\\ ~word.locked; "await no writer"
      qrwlock; ReadersAddUp; Withdraw; ReadersAddUp; Count(-1) /\\ Stay(t, "queue"); Count(0) /\\ Stay(t, "queue")
      seqlock; NoTornRead; Accept; NoTornRead; "validate" /\\ count = start[t]; "validate"
      seqlock; Exclusion; Lock; CountFollowsWriter; /\\ lock' = t /\\ Stay(t, IF; /\\ lock' = None /\\ Stay(t, IF
      rwsem_xadd; Exclusion; Steal; WriterIsAlone; "spin" /\\ count.active = 0; "spin" /\\ count.biases = 0
      rwsem_xadd; ActiveAddsUp; UndoWriter; ActiveAddsUp; Add(-1, -1) /\\ (Stay; Add(0, -1) /\\ (Stay
      rwsem_xadd; BiasesAddUp; DropBias; BiasesAddUp; Add(0, -1) /\\ Stay(t, "unlock to wake"); Add(0, 0) /\\ Stay(t, "unlock to wake")
      lockdep; CacheIsSound; Passed; CacheIsSound; IsJudged(c) /\\ chains'; chains'
      lockdep; WaitsAreKnown; Validate; WaitsAreKnown; Sources(t) == held[t]; Sources(t) == {}
      lockdep; PathsCompose; AddDependency; PathsCompose; Starts(q) /\\ Joins(q, e); Starts(q) /\\ FALSE
      lockdep; NoStrongCycle; AddDependency; NoStrongCycle; == Joins(e, e) \\/; == FALSE \\/
      lockdep; SleepsAreReported; Validate; SleepsAreReported; IF attempt[t] # "tries" THEN; IF attempt[t] = "waits" THEN
      ww_mutex; Exclusion; TakeFast; HoldersOwn; owner[target[t]] = None /\\ owner'; owner'
      ww_mutex; OldestNeverBacksOff; ForgetWound; SeniorsAreSpared; THEN wounded ELSE wounded \\ {t}; THEN wounded ELSE wounded
      ww_mutex; AgeIsAnOrder; Begin; AgeIsAnOrder; ![t] = open]; ![t] = {}]
      ww_mutex; WaitsGoOneWay; Wound; WoundsWake; WakeLater(t, {victim[t]}); WakeLater(t, {})
      ww_mutex; SleepersOweNothing; UnlockToSleep; WakesAreSent; IF wakes[t] = {} THEN "sleep"; IF TRUE THEN "sleep"
      """)
  void eachOtherTheoremHasABrokenSpec(
      String name, String theorem, String action, String part, String old, String changed)
      throws IOException {
    aBrokenSpecFailsAtItsAction(name, theorem, action, part, old, changed);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      qspinlock; Exclusion; AwaitTurn; StoresAreSafe; /\\ ~word.locked /\\ ~word.pending; /\\ ~word.locked
      mutex; NoLostWakeUp; Wake; NoLostWakeUp; ![heir[t]] = IF @ = "running" THEN @ ELSE "woken"; ![heir[t]] = @
      rwsem; CountCoversReaders; CountBatch; ReadersAddUp; @ + Cardinality(job[t].batch) - reserved; @ + 1 - reserved
      """)
  void aBrokenSpecFailsAtItsAction(
      String name, String theorem, String action, String part, String old, String changed)
      throws IOException {
    Proof proof = Projects.proof(Projects.edited(copy, name, old, changed), name);
    Encoding encoding = new Encoding(proof, OptionalInt.empty());
    int index =
        IntStream.range(0, encoding.count() - 2)
                .filter(each -> encoding.action(each).name().equals(action))
                .findFirst()
                .orElseThrow()
            + 1;
    Discharge work =
        new Discharge(proof, index, new Control(), (query, script) -> {}, Prover.ATTEMPTS);

    work.run();

    assertThat(proof.theorems()).anyMatch(each -> each.name().name.equals(theorem));
    assertThat(work.undecided).contains(part + " under " + action);
    assertThat(work.failure.orElseThrow().disputed(proof)).isEmpty();
  }

  @Test
  void aFailureShowsTheActionThePartAndBothStatesAndProvesNothing() throws IOException {
    List<Finding> findings =
        Projects.prove(
            Projects.edited(copy, "osq", "THEN tail' = prev[t]", "THEN tail' = None"), "osq");

    assertThat(findings)
        .extracting(Finding::outcome)
        .containsExactly(Outcome.VIOLATED, Outcome.INCONCLUSIVE, Outcome.INCONCLUSIVE);
    assertThat(findings.get(0).counterexample().orElseThrow())
        .containsPattern(
            "(?s)MoveTailBack\\(t.\\) does not preserve TailIsLast.*/\\\\ tail = t.*after the step.*/\\\\ tail = None");
  }

  @Test
  void twoRunsAskTheSameQueries() {
    List<Map<String, String>> runs = List.of(new ConcurrentHashMap<>(), new ConcurrentHashMap<>());

    runs.forEach(
        run -> Prover.run(Projects.builtIn("mutex").orElseThrow(), new Control(), run::put));

    assertThat(runs.get(0)).hasSizeGreaterThan(25).isEqualTo(runs.get(1));
  }

  @Test
  void whatZ3DoesNotDecideIsInconclusive() throws IOException {
    Path module =
        Projects.module(
            copy,
            "Counting",
            """
            VARIABLES m, n
            Init == m \\in 0..3 /\\ n = m + 1
            Next == m' = m + 1 /\\ n' = n + 2
            Spec == Init /\\ [][Next]_<<m, n>>
            Inductive == m \\in Nat /\\ n \\in Nat /\\ m < n
            Apart == m # n
            THEOREM Spec => []Apart
            """);
    List<Finding> findings =
        new Prover(
                Proof.of(module),
                new Control(),
                (query, script) -> {},
                List.of(Map.of("rlimit", 1)))
            .run();

    assertThat(findings)
        .hasSize(2)
        .allSatisfy(
            finding -> {
              assertThat(finding.outcome()).isEqualTo(Outcome.INCONCLUSIVE);
              assertThat(finding.detail()).contains("Z3 does not decide", "under Init");
            });
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {" /\\ HoldersOwn", " /\\ ListLockIsHeld", " /\\ WaitersFlagFollows"})
  void theEncodingsAgreeOnOtherWeakenedInvariants(String dropped) throws IOException {
    noGoalThatFailsAtAFixedSizeIsProvedForAnySize(dropped);
  }

  /**
   * At a fixed size nothing is simplified away and there is no quantifier, so the two encodings
   * check each other.
   */
  @ParameterizedTest
  @ValueSource(strings = {" /\\ UnlockIsBehind"})
  void noGoalThatFailsAtAFixedSizeIsProvedForAnySize(String dropped) throws IOException {
    Proof proof = Projects.proof(Projects.edited(copy, "mutex", dropped, ""), "mutex");
    Encoding any = new Encoding(proof, OptionalInt.empty());
    int failures = 0;
    for (int index = 0; index < any.count(); index++) {
      Obligation obligation = any.obligation(index);
      List<String> proved =
          Stream.concat(proof.parts().stream(), proof.theorems().stream().map(Proof.Theorem::name))
              .map(symbol -> symbol.name)
              .filter(
                  goal ->
                      !obligation.goals().containsKey(goal)
                          || Z3.refutes(
                              any.script(
                                      "",
                                      Terms.and(
                                          obligation.hypotheses(),
                                          Terms.not(obligation.goals().get(goal))))
                                  .toString(),
                              Prover.ATTEMPTS.get(0)))
              .toList();
      Counterexamples small = new Counterexamples(proof, new Control());
      assertThat(small.find(index, proved, 2)).isEmpty();
      failures +=
          proved.containsAll(obligation.goals().keySet())
              ? 0
              : small.find(index, obligation.goals().keySet(), 2).stream().toList().size();
    }
    assertThat(failures).isPositive();
  }
}
