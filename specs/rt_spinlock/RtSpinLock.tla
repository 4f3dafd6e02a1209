----------------------------- MODULE RtSpinLock -----------------------------
(***************************************************************************)
(* PREEMPT_RT's spinlock (Thomas Gleixner and others), as in               *)
(* kernel/locking/spinlock_rt.c and rtmutex.c of Linux 6.12.               *)
(*                                                                         *)
(* It is one rt_mutex, so what its holder inherits makes no difference     *)
(* here; RtMutex has that. This spec has what the spinlock adds. A caller  *)
(* may be in the middle of an ordinary wait, whose state is saved          *)
(* meanwhile. And a task that is not real-time may overtake its equals.    *)
(***************************************************************************)
EXTENDS Integers, Sequences

CONSTANTS
    Tasks,
    Priorities,  \* a set of integers; those above 0 are real-time
    None         \* no task

ASSUME None \notin Tasks

VARIABLES
    \* Observed in the Java:
    phase,     \* phase[t]: t's call, as in ExclusiveLock
    prio,      \* prio[t]: t's priority, which never changes
    word,      \* the owner, and RT_MUTEX_HAS_WAITERS as "marked"
    queue,     \* the waiters, the best first
    waitLock,  \* the holder of wait_lock
    sleep,     \* sleep[t]: t's state, which is "running", "waiting" or "woken"
    saved,     \* saved[t]: its saved_state in a slow path, where "sleep" is the lock's; else "none"
    ordinary,  \* ordinary[t]: history; what the state of t's ordinary wait ought to be
    \* Hidden, and private to each task:
    pc,        \* pc[t]: t's next action
    heir       \* heir[t]: the task that t's unlock is to wake

states == <<sleep, saved, ordinary>>
vars == <<phase, prio, word, queue, waitLock, states, pc, heir>>

Word(owner, marked) == [owner |-> owner, marked |-> marked]
Free == Word(None, FALSE)
Top == IF queue = <<>> THEN None ELSE queue[1]
Queued == {queue[i] : i \in DOMAIN queue}

InitWith(priorities) ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ prio = priorities
    /\ word = Free
    /\ queue = <<>>
    /\ waitLock = None
    /\ sleep = [t \in Tasks |-> "running"]
    /\ saved = [t \in Tasks |-> "none"]
    /\ ordinary = [t \in Tasks |-> "running"]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ heir = [t \in Tasks |-> None]

Init == \E priorities \in [Tasks -> Priorities] : InitWith(priorities)

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)

Woken(state) == IF state = "running" THEN state ELSE "woken"
-----------------------------------------------------------------------------
\* An ordinary wait, for anything but this lock.

SetOwnState(t, state) ==
    /\ pc[t] = "idle"
    /\ sleep' = [sleep EXCEPT ![t] = state] /\ ordinary' = [ordinary EXCEPT ![t] = state]
    /\ UNCHANGED <<phase, prio, word, queue, waitLock, saved, pc, heir>>

\* prepare_to_wait.
PrepareToWait(t) == ordinary[t] = "running" /\ SetOwnState(t, "waiting")

\* finish_wait.
FinishWait(t) == ordinary[t] # "running" /\ SetOwnState(t, "running")

\* wake_up_process.  ttwu_state_match gives it to the saved state of a task in a slow path.
WakeOrdinarily(t) ==
    /\ pc[t] \in {"idle", "held"}
    /\ \E u \in Tasks \ {t} :
           /\ ordinary[u] = "waiting" /\ ordinary' = [ordinary EXCEPT ![u] = "woken"]
           /\ IF saved[u] = "none"
                  THEN sleep' = [sleep EXCEPT ![u] = Woken(@)] /\ UNCHANGED saved
                  ELSE saved' = [saved EXCEPT ![u] = Woken(@)] /\ UNCHANGED sleep
    /\ UNCHANGED <<phase, prio, word, queue, waitLock, pc, heir>>
-----------------------------------------------------------------------------
\* Locking.

\* rt_spin_lock or rt_spin_trylock.  Linux has no wait that can be given up.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \E call \in {"lock", "abortable", "try"} : Enter(t, call, "fast lock")
    /\ UNCHANGED <<prio, word, queue, waitLock, states, heir>>

\* rt_mutex_cmpxchg_acquire, and if that fails current_save_and_set_rtlock_wait_state.
FastLock(t) ==
    /\ pc[t] = "fast lock"
    /\ IF word = Free THEN word' = Word(t, FALSE) /\ Enter(t, "held", "held") /\ UNCHANGED <<sleep, saved>>
       ELSE IF phase[t] = "try" THEN Stay(t, "peek") /\ UNCHANGED <<word, sleep, saved>>
       ELSE /\ saved' = [saved EXCEPT ![t] = sleep[t]] /\ sleep' = [sleep EXCEPT ![t] = "running"]
            /\ Stay(t, "lock") /\ UNCHANGED word
    /\ UNCHANGED <<prio, queue, waitLock, ordinary, heir>>

\* rt_mutex_slowtrylock looks for an owner before it takes wait_lock.
Peek(t) ==
    /\ pc[t] = "peek"
    /\ IF word.owner # None THEN Enter(t, "idle", "idle") ELSE Stay(t, "lock")
    /\ UNCHANGED <<prio, word, queue, waitLock, states, heir>>

\* rtlock_slowlock or rt_mutex_slowunlock takes wait_lock, or takes it again.
LockQueue(t) ==
    /\ pc[t] \in {"lock", "relock", "unlock"}
    /\ waitLock = None /\ waitLock' = t
    /\ Stay(t, CASE pc[t] = "lock" -> "mark"
                 [] pc[t] = "relock" -> "await turn"
                 [] pc[t] = "unlock" -> IF queue = <<>> THEN "unmark" ELSE "leave to top")
    /\ UNCHANGED <<prio, word, queue, states, heir>>

\* rt_mutex_steal.
Overtakes(t) == queue = <<>> \/ prio[t] > prio[Top] \/ (prio[t] = prio[Top] /\ prio[t] <= 0)

\* try_to_take_rt_mutex by a task that is not queued.
Mark(t) ==
    /\ pc[t] = "mark"
    /\ word' = Word(word.owner, TRUE)
    /\ Stay(t, IF word.owner = None /\ Overtakes(t) THEN "set owner"
               ELSE IF phase[t] = "try" THEN "fix up" ELSE "enqueue")
    /\ UNCHANGED <<prio, queue, waitLock, states, heir>>

\* rt_mutex_set_owner.
SetOwner(t) ==
    /\ pc[t] = "set owner"
    /\ word' = Word(t, queue # <<>>) /\ Stay(t, "leave with it")
    /\ UNCHANGED <<prio, queue, waitLock, states, heir>>

\* task_blocks_on_rt_mutex.
Enqueue(t) ==
    /\ pc[t] = "enqueue"
    /\ queue' = SelectSeq(queue, LAMBDA u : prio[u] >= prio[t]) \o <<t>>
                    \o SelectSeq(queue, LAMBDA u : prio[u] < prio[t])
    /\ Stay(t, "await turn")
    /\ UNCHANGED <<prio, word, waitLock, states, heir>>

IsMyTurn(t) == word.owner = None /\ Top = t

\* try_to_take_rt_mutex by the top waiter.
TakeAsTop(t) ==
    /\ pc[t] = "await turn" /\ IsMyTurn(t)
    /\ queue' = Tail(queue) /\ Stay(t, "set owner")
    /\ UNCHANGED <<prio, word, waitLock, states, heir>>

\* set_current_state(TASK_RTLOCK_WAIT).
BeginWait(t) ==
    /\ pc[t] = "await turn" /\ ~IsMyTurn(t)
    /\ sleep' = [sleep EXCEPT ![t] = "waiting"] /\ Stay(t, "unlock to sleep")
    /\ UNCHANGED <<prio, word, queue, waitLock, saved, ordinary, heir>>

\* remove_waiter, after a signal or a time-out.
GiveUp(t) ==
    /\ pc[t] = "await turn" /\ phase[t] = "abortable" /\ ~IsMyTurn(t)
    /\ queue' = SelectSeq(queue, LAMBDA u : u # t) /\ Stay(t, "fix up")
    /\ UNCHANGED <<prio, word, waitLock, states, heir>>

\* wait_lock is dropped in the middle of a call.
UnlockQueue(t) ==
    /\ pc[t] \in {"unlock to sleep", "unlock to retry", "unlock to wake"}
    /\ waitLock' = None
    /\ Stay(t, CASE pc[t] = "unlock to sleep" -> "sleep"
                 [] pc[t] = "unlock to retry" -> "fast unlock"
                 [] pc[t] = "unlock to wake" -> "wake")
    /\ UNCHANGED <<prio, word, queue, states, heir>>

EndSleep(t) ==
    /\ sleep' = [sleep EXCEPT ![t] = "running"] /\ Stay(t, "relock")
    /\ UNCHANGED <<prio, word, queue, waitLock, saved, ordinary, heir>>

\* schedule_rtlock returns after the lock's own wake-up.
Awake(t) == pc[t] = "sleep" /\ sleep[t] = "woken" /\ EndSleep(t)

\* Or for no reason; or rtmutex_spin_on_owner sees the owner go.
AwakeUnbidden(t) == pc[t] = "sleep" /\ sleep[t] = "waiting" /\ EndSleep(t)

\* fixup_rt_mutex_waiters.
FixUp(t) ==
    /\ pc[t] = "fix up"
    /\ word' = Word(word.owner, word.marked /\ queue # <<>>) /\ Stay(t, "leave without")
    /\ UNCHANGED <<prio, queue, waitLock, states, heir>>

\* wait_lock is dropped for the last time, and current_restore_rtlock_saved_state.
Leave(t) ==
    /\ pc[t] \in {"leave with it", "leave without"}
    /\ waitLock' = None
    /\ IF pc[t] = "leave with it" THEN Enter(t, "held", "held") ELSE Enter(t, "idle", "idle")
    /\ sleep' = [sleep EXCEPT ![t] = IF saved[t] = "none" THEN @ ELSE saved[t]]
    /\ saved' = [saved EXCEPT ![t] = "none"]
    /\ UNCHANGED <<prio, word, queue, ordinary, heir>>
-----------------------------------------------------------------------------
\* Unlocking.

\* The call of rt_spin_unlock.
CallUnlock(t) ==
    /\ pc[t] = "held"
    /\ Enter(t, "unlock", "fast unlock")
    /\ UNCHANGED <<prio, word, queue, waitLock, states, heir>>

\* rt_mutex_cmpxchg_release.
FastUnlock(t) ==
    /\ pc[t] = "fast unlock"
    /\ IF word.marked THEN Stay(t, "unlock") /\ UNCHANGED word
                      ELSE word' = Free /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<prio, queue, waitLock, states, heir>>

\* unlock_rt_mutex_safe.
Unmark(t) ==
    /\ pc[t] = "unmark"
    /\ word' = Word(t, FALSE) /\ Stay(t, "unlock to retry")
    /\ UNCHANGED <<prio, queue, waitLock, states, heir>>

\* mark_wakeup_next_waiter.
LeaveToTop(t) ==
    /\ pc[t] = "leave to top"
    /\ word' = Word(None, TRUE) /\ heir' = [heir EXCEPT ![t] = Top] /\ Stay(t, "unlock to wake")
    /\ UNCHANGED <<prio, queue, waitLock, states>>

\* wake_up_state(TASK_RTLOCK_WAIT), which does nothing to an ordinary wait.
Wake(t) ==
    /\ pc[t] = "wake"
    /\ sleep' = [sleep EXCEPT ![heir[t]] = IF saved[heir[t]] = "none" THEN @ ELSE Woken(@)]
    /\ heir' = [heir EXCEPT ![t] = None] /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<prio, word, queue, waitLock, saved, ordinary>>
-----------------------------------------------------------------------------

WaitsOrdinarily(t) == PrepareToWait(t) \/ FinishWait(t) \/ WakeOrdinarily(t)

\* What t is never obliged to do.
Optional(t) == WaitsOrdinarily(t) \/ Call(t) \/ GiveUp(t) \/ AwakeUnbidden(t)

Run(t) ==
    \/ FastLock(t) \/ Peek(t) \/ Mark(t) \/ SetOwner(t) \/ Enqueue(t) \/ TakeAsTop(t)
    \/ BeginWait(t) \/ UnlockQueue(t) \/ Awake(t) \/ FixUp(t) \/ Leave(t)
    \/ CallUnlock(t) \/ FastUnlock(t) \/ Unmark(t) \/ LeaveToTop(t) \/ Wake(t)

Next == \E t \in Tasks : Optional(t) \/ LockQueue(t) \/ Run(t)

Fairness == \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(LockQueue(t))

Spec == Init /\ [][Next]_vars /\ Fairness
-----------------------------------------------------------------------------
\* Properties of the observed variables.  They are also evaluated on the Java.

\* An ordinary wait is as if the lock did not exist: it loses no wake-up, and gains none.
OrdinaryWaitIsKept ==
    \A t \in Tasks : ordinary[t] = IF saved[t] = "none" THEN sleep[t] ELSE saved[t]

\* Only a task that may sleep on the lock has a saved state.
StateIsRestored == \A t \in Tasks : saved[t] # "none" => phase[t] \in {"lock", "abortable"}

\* The lock never goes to a task that is less urgent than a waiter.
NoWorseTaskOvertakes ==
    [][word.owner = None /\ word'.owner # None /\ queue # <<>> => prio[word'.owner] >= prio[Top]]_word
-----------------------------------------------------------------------------
\* The contract.

Contract ==
    INSTANCE ExclusiveLock WITH
        hadCompany <- [t \in Tasks |-> phase[t] = "try" /\ pc[t] # "fast lock"]

\* The calls and their results are those that ExclusiveLock allows.
RefinesContract == Contract!Safety

\* No two tasks hold the lock at once.
Exclusion == Contract!Exclusion
=============================================================================
