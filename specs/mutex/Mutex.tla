------------------------------- MODULE Mutex -------------------------------
(***************************************************************************)
(* Linux's mutex (Ingo Molnar, Peter Zijlstra and others), as in           *)
(* kernel/locking/mutex.c of Linux 6.12, without wound-wait.               *)
(*                                                                         *)
(* A compare-and-set loop is one action: its last round.  wait_lock is a   *)
(* lock that starves nobody.  The spin queue only limits who spins, so it  *)
(* is left out, and any number of tasks may spin.                          *)
(***************************************************************************)
EXTENDS Naturals, Sequences

CONSTANTS
    Tasks,
    None,  \* no task
    Linux  \* the rules of Linux 6.12 that take the place of the library's

ASSUME None \notin Tasks

\* In Linux WAITERS stays set for as long as anybody waits, so each unlock wakes the first waiter.
\* The library's unlock clears it, and a waiter sets it again when it next tries for the lock.
WakesAgain == "every unlock wakes" \in Linux

VARIABLES
    \* Observed in the Java:
    phase,     \* phase[t]: t's call, as in ExclusiveLock
    word,      \* the owner, and the flags WAITERS, HANDOFF and PICKUP
    list,      \* the waiting tasks, earliest first
    listLock,  \* the holder of wait_lock
    sleep,     \* sleep[t]: "running" outside the list; in it, "waiting" or "woken"
    \* Hidden, and private to each task:
    pc,        \* pc[t]: t's next action
    heir       \* heir[t]: the waiter that t's unlock is to wake

vars == <<phase, word, list, listLock, sleep, pc, heir>>

Free == [owner |-> None, waiters |-> FALSE, handoff |-> FALSE, pickup |-> FALSE]
First == IF list = <<>> THEN None ELSE list[1]
Listed == {list[i] : i \in DOMAIN list}

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ word = Free
    /\ list = <<>>
    /\ listLock = None
    /\ sleep = [t \in Tasks |-> "running"]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ heir = [t \in Tasks |-> None]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)

Owns(t) == word.owner = t /\ ~word.pickup

\* A call returns with its last access, or later if an inner lock still has steps to take.
Finish(t, p) == Enter(t, p, p) \/ Stay(t, "return")

\* __mutex_trylock_common succeeds on a free lock, and on one that was handed to t.
CanTake(t) == word.owner = None \/ (word.owner = t /\ word.pickup)
Take(t) == word' = [word EXCEPT !.owner = t, !.pickup = FALSE]
TakeListed(t) == word' = [word EXCEPT !.owner = t, !.pickup = FALSE, !.waiters = TRUE]

\* An attempt that goes on at one label or the other.
Attempt(t, taken, failed) ==
    IF CanTake(t) THEN Take(t) /\ Stay(t, taken) ELSE Stay(t, failed) /\ UNCHANGED word

\* The same by a task in the list, which sets WAITERS whether it succeeds or not.
ListedAttempt(t, taken, failed) ==
    IF CanTake(t) THEN TakeListed(t) /\ Stay(t, taken)
                  ELSE word' = [word EXCEPT !.waiters = TRUE] /\ Stay(t, failed)

TakeListLock(t) == listLock = None /\ listLock' = t

-----------------------------------------------------------------------------
\* Calls, the fast path and the middle path.

\* mutex_lock, mutex_lock_interruptible or mutex_trylock.
Call(t) ==
    /\ pc[t] = "idle"
    /\ Enter(t, "lock", "spin") \/ Enter(t, "abortable", "spin") \/ Enter(t, "try", "try")
    /\ UNCHANGED <<word, list, listLock, sleep, heir>>

\* The return from __mutex_lock_common or __mutex_unlock_slowpath, if it is still to come.
Return(t) ==
    /\ pc[t] = "return"
    /\ IF Owns(t) THEN Enter(t, "held", "held") ELSE Enter(t, "idle", "idle")
    /\ UNCHANGED <<word, list, listLock, sleep, heir>>

\* mutex_trylock.
TryLock(t) ==
    /\ pc[t] = "try"
    /\ IF CanTake(t) THEN Take(t) /\ Enter(t, "held", "held")
                     ELSE Enter(t, "idle", "idle") /\ UNCHANGED word
    /\ UNCHANGED <<list, listLock, sleep, heir>>

\* __mutex_trylock_fast, and each later attempt up to the end of mutex_optimistic_spin.
SpinUnqueued(t) ==
    /\ pc[t] = "spin"
    /\ CanTake(t) /\ Take(t) /\ Finish(t, "held")
    /\ UNCHANGED <<list, listLock, sleep, heir>>

-----------------------------------------------------------------------------
\* The slow path: __mutex_lock_common.

\* The spin ends, and __mutex_lock_common takes wait_lock.
LockList(t) ==
    /\ pc[t] = "spin"
    /\ TakeListLock(t) /\ Stay(t, "last attempt")
    /\ UNCHANGED <<word, list, sleep, heir>>

\* __mutex_lock_common: one more attempt under wait_lock, before it queues.
LastAttempt(t) ==
    /\ pc[t] = "last attempt"
    /\ Attempt(t, "unlock list", "enqueue")
    /\ UNCHANGED <<list, listLock, sleep, heir>>

\* __mutex_add_waiter and set_current_state.
Enqueue(t) ==
    /\ pc[t] = "enqueue"
    /\ list' = Append(list, t)
    /\ sleep' = [sleep EXCEPT ![t] = "waiting"]
    /\ Stay(t, IF list = <<>> THEN "set waiters" ELSE "await turn")
    /\ UNCHANGED <<word, listLock, heir>>

\* __mutex_set_flag.
SetWaiters(t) ==
    /\ pc[t] = "set waiters"
    /\ word' = [word EXCEPT !.waiters = TRUE] /\ Stay(t, "await turn")
    /\ UNCHANGED <<list, listLock, sleep, heir>>

\* __mutex_lock_common: the attempt at the top of the loop, under wait_lock.
AwaitTurn(t) ==
    /\ pc[t] = "await turn"
    /\ ListedAttempt(t, "dequeue", "unlock to sleep")
    /\ UNCHANGED <<list, listLock, sleep, heir>>

\* signal_pending_state, or a time-out: only after that attempt has failed.
GiveUp(t) ==
    /\ pc[t] = "unlock to sleep" /\ phase[t] = "abortable"
    /\ Stay(t, "dequeue")
    /\ UNCHANGED <<word, list, listLock, sleep, heir>>

\* __mutex_lock_common drops wait_lock in order to sleep.
UnlockToSleep(t) ==
    /\ pc[t] = "unlock to sleep"
    /\ listLock' = None /\ Stay(t, "sleep")
    /\ UNCHANGED <<word, list, sleep, heir>>

\* schedule_preempt_disabled returns after a wake-up.
Awake(t) ==
    /\ pc[t] = "sleep" /\ sleep[t] = "woken"
    /\ sleep' = [sleep EXCEPT ![t] = "waiting"] /\ Stay(t, "check first")
    /\ UNCHANGED <<word, list, listLock, heir>>

\* Or after a signal, a time-out, or nothing at all.
AwakeUnbidden(t) ==
    /\ pc[t] = "sleep" /\ sleep[t] = "waiting"
    /\ Stay(t, "check first")
    /\ UNCHANGED <<word, list, listLock, sleep, heir>>

\* __mutex_waiter_is_first, without wait_lock.
CheckFirst(t) ==
    /\ pc[t] = "check first"
    /\ Stay(t, IF First = t THEN "take or ask" ELSE "take if free")
    /\ UNCHANGED <<word, list, listLock, sleep, heir>>

\* __mutex_trylock_or_handoff, by a waiter that was not first.
TakeIfFree(t) ==
    /\ pc[t] = "take if free"
    /\ ListedAttempt(t, "relock list", "relock list")
    /\ UNCHANGED <<list, listLock, sleep, heir>>

\* __mutex_trylock_or_handoff, by the first waiter.
TakeOrAsk(t) ==
    /\ pc[t] = "take or ask"
    /\ IF CanTake(t) THEN TakeListed(t) /\ Stay(t, "relock list")
                     ELSE /\ word' = [word EXCEPT !.waiters = TRUE, !.handoff = TRUE]
                          /\ Stay(t, "spin as first")
    /\ UNCHANGED <<list, listLock, sleep, heir>>

\* mutex_optimistic_spin, by the first waiter.
SpinAsFirst(t) ==
    /\ pc[t] = "spin as first"
    /\ CanTake(t) /\ Take(t) /\ Stay(t, "relock list")
    /\ UNCHANGED <<list, listLock, sleep, heir>>

\* __mutex_lock_common takes wait_lock again, with the lock or without.
RelockList(t) ==
    /\ pc[t] \in {"relock list", "spin as first"}
    /\ TakeListLock(t) /\ Stay(t, IF Owns(t) THEN "dequeue" ELSE "await turn")
    /\ UNCHANGED <<word, list, sleep, heir>>

\* __mutex_remove_waiter.
Dequeue(t) ==
    /\ pc[t] = "dequeue"
    /\ list' = SelectSeq(list, LAMBDA u : u # t)
    /\ sleep' = [sleep EXCEPT ![t] = "running"]
    /\ Stay(t, IF Len(list) = 1 THEN "clear flags" ELSE "unlock list")
    /\ UNCHANGED <<word, listLock, heir>>

\* __mutex_clear_flag.
ClearFlags(t) ==
    /\ pc[t] = "clear flags"
    /\ word' = [Free EXCEPT !.owner = word.owner] /\ Stay(t, "unlock list")
    /\ UNCHANGED <<list, listLock, sleep, heir>>

\* __mutex_lock_common drops wait_lock for the last time.
UnlockList(t) ==
    /\ pc[t] = "unlock list"
    /\ listLock' = None /\ Finish(t, IF Owns(t) THEN "held" ELSE "idle")
    /\ UNCHANGED <<word, list, sleep, heir>>

-----------------------------------------------------------------------------
\* Unlocking.

\* The call of mutex_unlock.
CallUnlock(t) ==
    /\ pc[t] = "held"
    /\ Enter(t, "unlock", "release")
    /\ UNCHANGED <<word, list, listLock, sleep, heir>>

\* __mutex_unlock_fast, or the loop in __mutex_unlock_slowpath.
Release(t) ==
    /\ pc[t] = "release"
    /\ word' = IF word.handoff THEN word
               ELSE [word EXCEPT !.owner = None, !.waiters = @ /\ WakesAgain]
    /\ IF word.waiters THEN Stay(t, "pick heir") ELSE Enter(t, "idle", "idle")
    /\ UNCHANGED <<list, listLock, sleep, heir>>

\* __mutex_unlock_slowpath takes wait_lock.  The waiter that asked may have left since.
PickHeir(t) ==
    /\ pc[t] = "pick heir"
    /\ TakeListLock(t)
    /\ heir' = [heir EXCEPT ![t] = First]
    /\ Stay(t, IF Owns(t) THEN "hand off" ELSE "unlock to wake")
    /\ UNCHANGED <<word, list, sleep>>

\* __mutex_handoff: the lock never looks free, so no spinner can steal it.
HandOff(t) ==
    /\ pc[t] = "hand off"
    /\ word' = [word EXCEPT !.owner = heir[t], !.handoff = FALSE, !.pickup = heir[t] # None]
    /\ Stay(t, "unlock to wake")
    /\ UNCHANGED <<list, listLock, sleep, heir>>

\* __mutex_unlock_slowpath drops wait_lock before it wakes anybody.
UnlockToWake(t) ==
    /\ pc[t] = "unlock to wake"
    /\ listLock' = None
    /\ IF heir[t] = None THEN Finish(t, "idle") ELSE Stay(t, "wake")
    /\ UNCHANGED <<word, list, sleep, heir>>

\* wake_up_q.  The heir may have left the list, or be in it for a later call.
Wake(t) ==
    /\ pc[t] = "wake"
    /\ sleep' = [sleep EXCEPT ![heir[t]] = IF @ = "running" THEN @ ELSE "woken"]
    /\ heir' = [heir EXCEPT ![t] = None]
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<word, list, listLock>>

-----------------------------------------------------------------------------

TakesListLock(t) == LockList(t) \/ RelockList(t) \/ PickHeir(t)

\* What else t does when it runs.  It is never obliged to call, to give up, or to wake unbidden.
Run(t) ==
    \/ TryLock(t) \/ SpinUnqueued(t) \/ Return(t)
    \/ LastAttempt(t) \/ Enqueue(t) \/ SetWaiters(t) \/ AwaitTurn(t) \/ UnlockToSleep(t)
    \/ Awake(t) \/ CheckFirst(t) \/ TakeIfFree(t) \/ TakeOrAsk(t) \/ SpinAsFirst(t)
    \/ Dequeue(t) \/ ClearFlags(t) \/ UnlockList(t)
    \/ CallUnlock(t) \/ Release(t) \/ HandOff(t) \/ UnlockToWake(t) \/ Wake(t)

Next == \E t \in Tasks : Call(t) \/ GiveUp(t) \/ AwakeUnbidden(t) \/ TakesListLock(t) \/ Run(t)

\* The strong part says that wait_lock starves nobody, and with that, that a spin ends.
Fairness == \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(TakesListLock(t))

Spec == Init /\ [][Next]_vars /\ Fairness

-----------------------------------------------------------------------------
\* Properties of the observed variables.  They are also evaluated on the Java.

\* Outside wait_lock, WAITERS is set only if the list is not empty, and under Linux's rule exactly
\* then. HANDOFF needs WAITERS and an owner, and PICKUP names the first waiter.
FlagsAgreeWithList ==
    /\ listLock = None /\ word.waiters => list # <<>>
    /\ listLock = None /\ list # <<>> /\ WakesAgain => word.waiters
    /\ word.handoff => word.waiters /\ word.owner # None /\ ~word.pickup
    /\ word.pickup => word.waiters /\ word.owner = First

\* The word of a lock that nobody uses is zero.
IdleWordIsFree == (\A t \in Tasks : phase[t] = "idle") => word = Free

\* A task that has unlocked, failed or been interrupted holds nothing and waits for nothing.
IdleTasksHoldNothing ==
    \A t \in Tasks : phase[t] = "idle" => word.owner # t /\ t \notin Listed /\ listLock # t

\* While a hand-off is asked for or on its way, the lock goes to nobody but the first waiter.
NobodySteals ==
    [][(word.handoff \/ word.pickup) /\ word'.owner # word.owner
          => word.handoff /\ word'.owner = First /\ word'.pickup]_word

-----------------------------------------------------------------------------
\* The contract.  A try fails in the very step that sees company, so it remembers none.

Contract == INSTANCE ExclusiveLock WITH hadCompany <- [t \in Tasks |-> FALSE]

\* The calls and their results are those that ExclusiveLock allows.
RefinesContract == Contract!Safety

\* No two tasks hold the lock at once.
Exclusion == Contract!Exclusion
=============================================================================
