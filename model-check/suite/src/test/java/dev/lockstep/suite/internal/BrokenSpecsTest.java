package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.SpecCheck;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each property that TLC checks is refuted in a spec that breaks it, with a trace that the check
 * has replayed.
 */
class BrokenSpecsTest {
  @TempDir Path scratch;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          TypeOK;               QSpinLockSafety; = PendingLoops]; = PendingLoops + 1]
          Exclusion;            QSpinLockSafety; /\\ ~word.locked /\\ ~word.pending; /\\ ~word.locked
          RefinesContract;      QSpinLockSafety; IF word = Free THEN Goto(t, "try take"); IF FALSE THEN Goto(t, "try take")
          BitsHaveOneOwner;     QSpinLockSafety; # None THEN "undo pending"; # None THEN "try read"
          QueueShape;           QSpinLockSafety; IF word = Word(t, FALSE, FALSE); IF ~word.pending
          FirstInFirstOut;      QSpinLockSafety; IF word.tail = None THEN "await turn" ELSE "link"; "await turn"
          HolderHasLockedBit;   QSpinLockSafety; !.pending = FALSE, !.locked = TRUE; !.pending = FALSE
          IdleWordIsFree;       QSpinLockSafety; !.locked = FALSE; !.locked = TRUE
          OnlyLockersAreQueued; QSpinLockSafety; = TRUE, ![t] = Blank]; = TRUE]
          LinksFormAChain;      QSpinLockSafety; ![prev[t]].next = t; ![t].next = t
          StarvationFree;       QSpinLock;       ![t] = @ - 1]; ![t] = @]
          CallsReturn;          QSpinLock;       "try" -> Enter(t, "idle", "idle"); "try" -> Enter(t, "try", "try read")
          """)
  void ofQSpinLock(String property, String model, String old, String broken) throws IOException {
    isRefuted(
        Mutant.spec(scratch, "qspinlock/QSpinLock", model, property, 3, old, broken),
        property,
        model);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          TypeOK;               OsqSafety; Stay(t, "await grant"); Stay(t, "await grunt")
          Exclusion;            OsqSafety; ![t].locked = FALSE, ![t].next = None; ![t].next = None
          RefinesContract;      OsqSafety; tail' = prev[t] /\\; tail' = None /\\
          QueueShape;           OsqSafety; ![next[t]].prev = prev[t]; ![next[t]].prev = t
          PrevIsStable;         OsqSafety; "detach" /\\ IF node[prev[t]].next = t; "detach" /\\ IF TRUE
          FirstInFirstOut;      OsqSafety; /\\ node[t].locked /\\ EndWait; /\\ EndWait
          TailShowsUse;         OsqSafety; tail' = None /\\ Return; tail' = t /\\ Return
          IdleTasksAreUnlinked; OsqSafety; node' = [node EXCEPT ![t].next = None]; node' = node
          LinksAgree;           OsqSafety; ![t].prev = tail]; ![t].prev = t]
          CallsReturnOnceFailuresStop; Osq; IF node[t].locked THEN; IF FALSE THEN
          LeaversReturn;        OsqLeaving; ![t] = node[t].prev]; ![t] = t]
          """)
  void ofOsq(String property, String model, String old, String broken) throws IOException {
    isRefuted(Mutant.spec(scratch, "osq/Osq", model, property, 3, old, broken), property, model);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          TypeOK;               MutexSafety; list' = Append(list, t); list' = list \\o <<t, t>>
          Exclusion;            MutexSafety; word.owner = None \\/ (; word.owner # t \\/ (
          RefinesContract;      MutexSafety; "unlock to sleep" /\\ phase[t] = "abortable"; "unlock to sleep"
          NoLostWakeUp;         MutexSafety; ListedAttempt(t, "dequeue", "unlock to sleep"); Stay(t, "unlock to sleep") /\\ word' = word
          NoLostWakeUp;         MutexSafety; IF Len(list) = 1 THEN; IF TRUE THEN
          FlagsAgreeWithList;   MutexSafety; !.waiters = TRUE, !.handoff = TRUE; !.handoff = TRUE
          IdleWordIsFree;       MutexSafety; [Free EXCEPT !.owner = word.owner]; [word EXCEPT !.waiters = FALSE]
          IdleTasksHoldNothing; MutexSafety; IF Owns(t) THEN "held" ELSE "idle"); "idle")
          NobodySteals;         MutexSafety; IF word.handoff THEN word; IF FALSE THEN word
          StarvationFree;       MutexProgress; !.handoff = TRUE; !.handoff = FALSE
          CallsReturn;          MutexProgress; \\/ RelockList(t) \\/ PickHeir(t); \\/ RelockList(t)
          """)
  void ofMutex(String property, String model, String old, String broken) throws IOException {
    isRefuted(
        Mutant.spec(scratch, "mutex/Mutex", model, property, 2, old, broken), property, model);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          TypeOK;                RwsemSafety; owner' = t; owner' = FALSE
          Exclusion;             RwsemSafety; ~Held(count) /\\ ~count.handoff; ~count.writer
          RefinesContract;       Rwsem;       "sleep" /\\ MayGiveUp(t); "sleep"
          ReadersAddUp;          RwsemSafety; !.readers = @ - 1, !.waiters = TRUE; !.waiters = TRUE
          CountCoversHolders;    RwsemSafety; !.writer = FALSE, !.readers = @ + 1; !.writer = FALSE
          NoLostWakeUp;          RwsemSafety; WakeOrReturn(t, count.waiters, ; WakeOrReturn(t, FALSE,
          FlagsAgreeWithList;    RwsemSafety; !.waiters = Len(list) > 1; !.waiters = TRUE
          IdleWordIsFree;        RwsemSafety; !.waiters = FALSE, !.handoff = FALSE; !.waiters = FALSE
          IdleTasksHoldNothing;  RwsemSafety; owner' = None; owner' = owner
          NobodySteals;          RwsemSafety; ~Held(count) /\\ ~count.handoff; ~Held(count)
          ReadersRespectHandOff; RwsemSafety; IF count.writer \\/ count.handoff THEN; IF count.writer THEN
          StarvationFreeOnceAbortsStop; Rwsem; "try write" /\\ Held(count); "try write" /\\ FALSE
          CallsReturn;           Rwsem;       \\/ Relock(t) \\/ LockToWake(t); \\/ Relock(t)
          """)
  void ofRwsem(String property, String model, String old, String broken) throws IOException {
    isRefuted(
        Mutant.spec(scratch, "rwsem/Rwsem", model, property, 2, old, broken), property, model);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          TypeOK;                RtMutexPair;  RtMutex;      sleep' = [sleep EXCEPT ![t] = "running"]; sleep' = sleep
          Exclusion;             RtMutexPair;  RtMutex;      IF word[target[t]] = Free; IF Owner(target[t]) # t
          RefinesContract;       RtMutexPair;  RtMutex;      relock == Owner(l) = subject[t]; relock == Owner(l) # None
          NoLostWakeUp;          RtMutexPair;  RtMutex;      WakeUp(heir[t]); WakeUp(t)
          WordAgreesWithQueue;   RtMutexPair;  RtMutex;      @ /\\ queue[target[t]] # <<>>; @
          QueuesAreInOrder;      RtMutexPair;  RtMutex;      Without(@, subject[t]); @
          DonorsAreTopWaiters;   RtMutexPair;  RtMutex;      Lent(@, Top(queue[target[t]]), <<>>); @
          OnlyLockersAreBlocked; RtMutexPair;  RtMutex;      THEN "unlock to clean up" ELSE "dequeue"; THEN "unlock to clean up" ELSE "leave"
          TwoLocksAtMost;        RtMutexPair;  RtMutex;      piLock' = [piLock EXCEPT ![t] = None]; piLock' = piLock
          RoomForPiLock;         RtMutexPair;  RtMutexWalk;  /\\ DropPiLock(t) /\\ UNCHANGED <<calls, word; /\\ UNCHANGED <<piLock, calls, word
          PrioritiesSettle;      RtMutexPair;  RtMutexState; p.donors[1].key > p.base; FALSE
          CyclesAreReported;     RtMutexPair;  RtMutexWalk;  IF MustRefuse(subject[t], target[t]); IF FALSE
          BestGoesFirst;         RtMutexPair;  RtMutex;      (p.prio) > q[1].key; (p.prio) >= q[1].key
          WalksEnd;              RtMutexProgress; RtMutexWalk; THEN "relock as refused"; THEN "confirm"
          CallsReturnOnceFailuresStop; RtMutexProgress; RtMutex; Goto(t, "unlock to wake"); Goto(t, "deboost")
          """)
  void ofRtMutex(String property, String model, String module, String old, String broken)
      throws IOException {
    isRefuted(
        Mutant.spec(scratch, "rt_mutex/" + module, model, property, 2, old, broken),
        property,
        model);
  }

  @ParameterizedTest(name = "{0} of {1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ChainsAreSound;        FutexWaitRoles;    3; FutexWait;      ![e.task] = Target(t)]; ![e.task] = Source(t)]
          CountCoversChain;      FutexWaitRoles;    3; FutexWait;      Add(home[t], -1); Add(home[t], 0)
          NoLostWakeUp;          FutexWaitRoles;    3; FutexWait;      !.woken = @ \\cup {u}; !.woken = @
          RefinesContract;       FutexWaitRoles;    3; FutexWait;      IF count[Source(t)] = 0; IF chain[Source(t)] = <<>>
          WokenWaitersReturn;    FutexWaitProgress; 2; FutexWait;      THEN @ ELSE "woken"; THEN @ ELSE @
          OtherCallsReturn;      FutexWaitProgress; 2; FutexWait;      ELSE Goto(t, "lock"); ELSE Goto(t, "read count")
          Exclusion;             FutexPiPair;       2; FutexPi;        word[target[t]] = Free; ~word[target[t]].waiters
          NoErrors;              FutexPiPair;       2; FutexPiLock;    loc[t].seen THEN "retry" ELSE "error"; loc[t].seen THEN "error" ELSE "error"
          RefinesContract;       FutexPiCrossing;   2; FutexPiRt;      LeadsTo(loc[t].s, loc[t].who); TRUE
          OwnersAgree;           FutexPiPair;       2; FutexPiLock;    !.owner = loc[t].who; !.owner = t
          SuccessMeansOwnership; FutexPiPair;       2; FutexPiRequeue; Queued(target[t]) THEN Update(t, "conclude", [loc[t] EXCEPT !.got = TRUE]); Queued(target[t]) THEN Update(t, "conclude", loc[t])
          NobodyIsStranded;      FutexPiPair;       2; FutexPiLock;    IF Mine(t).waiters # {} THEN; IF FALSE THEN
          OneIsWoken;            FutexPiPair;       2; FutexPiRequeue; THEN "done" ELSE "locked"; THEN "locked" ELSE "locked"
          NothingIsStale;        FutexPiPair;       2; FutexPiLock;    SetMine(t, Unused) /\\; state' = state /\\
          DeadOwnerIsReported;   FutexPiPair;       2; FutexPi;        word[l].waiters, TRUE; word[l].waiters, FALSE
          BestIsSignalled;       FutexPiPair;       2; FutexPiRequeue; With(@, t, prio[t], 0); With(@, t, 1, 0)
          WaitersAreServed;      FutexPiProgress;   2; FutexPiRt;      loc[t].who = t /\\ Mine(t).holder = None; FALSE
          UnlocksReturn;         FutexPiProgress;   2; FutexPiLock;    IF word[target[t]] = loc[t].seen THEN SetWord(target[t], Free); IF FALSE THEN SetWord(target[t], Free)
          """)
  void ofFutex(String property, String model, int tasks, String module, String old, String broken)
      throws IOException {
    isRefuted(
        Mutant.spec(scratch, "futex/" + module, model, property, tasks, old, broken),
        property,
        model);
  }

  private void isRefuted(Finding finding, String property, String model) {
    Mutant.assertRefuted(scratch, finding, property, model);
  }

  @Test
  void prioritiesThatGoStaleWithNoWalkCutOffAreStillRefuted() throws IOException {
    String property = "PrioritiesSettleUnlessCutOff";
    isRefuted(
        Mutant.spec(
            scratch,
            "rt_mutex/RtMutexState",
            "RtMutexCycle",
            property,
            3,
            "p.donors[1].key > p.base",
            "FALSE"),
        property,
        "RtMutexCycle");
  }

  @Test
  void theOsqLivelockSurvivesStrongFairness() {
    Finding finding = SpecCheck.run(Specs.module("osq/OsqLivelock"), 2, new Control()).get(0);
    assertThat(finding.counterexample().orElseThrow())
        .contains("CallsReturn is violated", "for ever:", "GiveUp(t", "PeekTail(t");
  }
}
