--------------------------------- MODULE Ww ---------------------------------
(***************************************************************************)
(* Linux's wound/wait mutex, as in kernel/locking/ww_mutex.h of Linux      *)
(* 6.12, on a mutex or on an rt_mutex. WwState has its variables.          *)
(*                                                                         *)
(* Those two have their own specs. Here the lock beneath is what both have *)
(* in common: an owner, a wait_lock, and a queue that serves its oldest    *)
(* transaction in the end. An attempt may fail although it has no owner,   *)
(* since it may be meant for another waiter. Its own wake-ups may go to    *)
(* anybody.                                                                *)
(***************************************************************************)
EXTENDS WwState

\* ww_acquire_init draws a stamp.
Begin(t) ==
    /\ pc[t] = "idle" /\ Contract!Begin(t)
    /\ UNCHANGED <<waitDie, marks, listLock, sleep, pc, locals>>

\* ww_acquire_fini.
End(t) ==
    /\ pc[t] = "idle" /\ Contract!End(t)
    /\ wounded' = wounded \ {t}
    /\ UNCHANGED <<waitDie, owner, holder, waiting, listLock, sleep, pc, locals>>

\* ww_mutex_lock, its slow and interruptible forms, or ww_mutex_trylock; with a context or without.
Call(t) ==
    /\ pc[t] = "idle" /\ Contract!Call(t)
    /\ Goto(t, IF t \in open THEN "start" ELSE "lock beneath")
    /\ UNCHANGED <<waitDie, marks, listLock, sleep, locals>>

\* The call finds its own context in the lock, and returns -EALREADY.
AlreadyHeld(t) ==
    /\ pc[t] = "start" /\ holder[target[t]] = t /\ phase[t] # "try"
    /\ Return(t, "idle", holds[t])
    /\ UNCHANGED <<ages, marks, listLock, sleep, locals>>

\* A context that holds nothing forgets its wound.
ForgetWound(t) ==
    /\ pc[t] = "start" /\ (holder[target[t]] # t \/ phase[t] = "try")
    /\ wounded' = IF HoldsLocks(t) THEN wounded ELSE wounded \ {t}
    /\ Stay(t, "take fast")
    /\ UNCHANGED <<ages, owner, holder, waiting, listLock, sleep, locals>>

\* The fast path of the lock beneath, or its optimistic spin.
TakeFast(t) ==
    /\ pc[t] = "take fast"
    /\ Take(t) /\ Stay(t, "set context")
    /\ UNCHANGED <<ages, holder, waiting, wounded, listLock, sleep, locals>>

\* A trylock fails, or a signal is there on entry.
Fail(t) ==
    /\ \/ pc[t] = "take fast" /\ phase[t] = "try"
       \/ pc[t] = "start" /\ phase[t] = "abortable"
       \/ pc[t] = "lock beneath" /\ phase[t] # "lock"
    /\ Return(t, "idle", holds[t])
    /\ UNCHANGED <<ages, marks, listLock, sleep, locals>>

\* rt_mutex_slowtrylock takes wait_lock, and perhaps the lock.
TrySlowly(t) ==
    /\ \/ pc[t] = "take fast" /\ TakeListLock(t) /\ Stay(t, "try slowly") /\ UNCHANGED owner
       \/ pc[t] = "try slowly" /\ Take(t) /\ Stay(t, "tried slowly") /\ UNCHANGED listLock
    /\ UNCHANGED <<ages, holder, waiting, wounded, sleep, locals>>

\* It drops wait_lock. A call that may wait goes on to its slow path.
EndTry(t) ==
    /\ pc[t] \in {"try slowly", "tried slowly"} /\ DropListLock(t)
    /\ IF pc[t] = "tried slowly" THEN Stay(t, "set context")
       ELSE IF phase[t] = "try" THEN Return(t, "idle", holds[t]) ELSE Stay(t, "lock list")
    /\ UNCHANGED <<ages, marks, sleep, locals>>

\* ww_mutex_lock_acquired.
SetContext(t) ==
    /\ pc[t] = "set context"
    /\ holder' = [holder EXCEPT ![target[t]] = t]
    /\ Stay(t, IF listLock[target[t]] = t THEN "check waiters" ELSE "peek")
    /\ UNCHANGED <<ages, owner, waiting, wounded, listLock, sleep, locals>>

\* ww_mutex_set_context_fastpath looks for waiters, without wait_lock.
Peek(t) ==
    /\ pc[t] = "peek"
    /\ IF waiting[target[t]] = {} THEN Return(t, "idle", holds[t] \cup {target[t]}) ELSE Stay(t, "lock to check")
    /\ UNCHANGED <<ages, marks, listLock, sleep, locals>>

\* It has found some, and takes wait_lock.
LockToCheck(t) ==
    /\ pc[t] = "lock to check"
    /\ TakeListLock(t) /\ Stay(t, "check waiters")
    /\ UNCHANGED <<ages, marks, sleep, locals>>

\* The waiters that __ww_mutex_die wakes, so that they back off.
Doomed(t) == {u \in waiting[target[t]] : waitDie /\ HoldsLocks(u) /\ Older(t, u)}

\* __ww_mutex_check_waiters: the new holder applies the rule to those that wait.
CheckWaiters(t) ==
    /\ pc[t] = "check waiters"
    /\ WakeLater(t, Doomed(t))
    /\ wounded' = IF ~waitDie /\ \E u \in waiting[target[t]] : HoldsLocks(u) /\ Older(u, t)
                  THEN wounded \cup {t} ELSE wounded
    /\ Stay(t, "unlock list")
    /\ UNCHANGED <<ages, owner, holder, waiting, listLock, sleep, victim, killed>>

-----------------------------------------------------------------------------
\* The slow path.

\* __mutex_lock_common or rt_mutex_slowlock takes wait_lock, and sets the task's state.
LockList(t) ==
    /\ pc[t] \in {"take fast", "lock list"} /\ phase[t] # "try"
    /\ TakeListLock(t) /\ sleep' = [sleep EXCEPT ![t] = "waiting"] /\ Stay(t, "add waiter")
    /\ UNCHANGED <<ages, marks, locals>>

\* One more attempt, before it queues.
TakeUnqueued(t) ==
    /\ pc[t] = "add waiter"
    /\ Take(t) /\ Stay(t, "set context")
    /\ UNCHANGED <<ages, holder, waiting, wounded, listLock, sleep, locals>>

DiesBehindOlder(t) == waitDie /\ HoldsLocks(t) /\ \E u \in waiting[target[t]] : Older(u, t)
Kill(t) == killed' = [killed EXCEPT ![t] = TRUE]

\* __ww_mutex_add_waiter meets an older waiter, and does not queue.
DieEarly(t) ==
    /\ pc[t] = "add waiter" /\ DiesBehindOlder(t)
    /\ Kill(t) /\ Stay(t, "unlock list")
    /\ UNCHANGED <<ages, marks, listLock, sleep, victim, wakes>>

\* __ww_mutex_add_waiter queues, in front of the younger waiters.
AddWaiter(t) ==
    /\ pc[t] = "add waiter" /\ ~DiesBehindOlder(t)
    /\ waiting' = [waiting EXCEPT ![target[t]] = @ \cup {t}] /\ WakeLater(t, Doomed(t))
    /\ Stay(t, IF ~waitDie /\ HoldsLocks(t) THEN "read holder" ELSE "block")
    /\ UNCHANGED <<ages, owner, holder, wounded, listLock, sleep, victim, killed>>

\* Under wound-wait it then reads the lock's context.
ReadHolder(t) ==
    /\ pc[t] = "read holder"
    /\ IF holder[target[t]] # None /\ Older(t, holder[target[t]])
       THEN victim' = [victim EXCEPT ![t] = holder[target[t]]] /\ Stay(t, "wound")
       ELSE Stay(t, "block") /\ UNCHANGED victim
    /\ UNCHANGED <<ages, marks, listLock, sleep, wakes, killed>>

\* __ww_mutex_wound. If the victim has released the lock, that context may have ended.
Wound(t) ==
    /\ pc[t] = "wound"
    /\ \/ victim[t] \in open /\ wounded' = wounded \cup {victim[t]}
       \/ holder[target[t]] # victim[t] /\ UNCHANGED wounded
    /\ WakeLater(t, {victim[t]}) /\ victim' = [victim EXCEPT ![t] = None] /\ Stay(t, "block")
    /\ UNCHANGED <<ages, owner, holder, waiting, listLock, sleep, killed>>

\* task_blocks_on_rt_mutex or remove_waiter drops wait_lock for a chain walk. The walk may come to
\* this lock too. What it says of a cycle is ignored.
Walk(t) ==
    /\ pc[t] \in {"block", "unblock"}
    /\ DropListLock(t)
    /\ UNCHANGED <<calls, ages, marks, sleep, pc, locals>>

\* It takes wait_lock again. The deferred wake-ups have been sent before the first walk.
EndWalk(t) ==
    /\ pc[t] = "unblock" \/ (pc[t] = "block" /\ wakes[t] = {})
    /\ TakeListLock(t)
    /\ UNCHANGED <<calls, ages, marks, sleep, pc, locals>>

\* The lock beneath has queued the waiter, or has removed it.
GoOn(t) ==
    /\ pc[t] \in {"block", "unblock"} /\ listLock[target[t]] = t
    /\ Stay(t, IF pc[t] = "block" THEN "await turn" ELSE "unlock list")
    /\ UNCHANGED <<ages, marks, listLock, sleep, locals>>

\* The lock beneath gives itself to a waiter. A mutex can do that without wait_lock.
TakeQueued(t) ==
    /\ pc[t] \in {"await turn", "sleep", "relock"}
    /\ Take(t) /\ Stay(t, IF pc[t] = "await turn" THEN "dequeue" ELSE "relock")
    /\ UNCHANGED <<ages, holder, waiting, wounded, listLock, sleep, locals>>

\* signal_pending_state.
GiveUp(t) ==
    /\ pc[t] = "await turn" /\ phase[t] = "abortable"
    /\ Stay(t, "dequeue")
    /\ UNCHANGED <<ages, marks, listLock, sleep, locals>>

MustBackOff(t) ==
    /\ HoldsLocks(t)
    /\ IF waitDie THEN (holder[target[t]] # None /\ Older(holder[target[t]], t)) \/ DiesBehindOlder(t)
       ELSE t \in wounded

\* __ww_mutex_check_kill, after an attempt that has failed.
CheckKill(t) ==
    /\ pc[t] = "await turn"
    /\ IF MustBackOff(t) THEN Kill(t) /\ Stay(t, "dequeue") ELSE Stay(t, "unlock to sleep") /\ UNCHANGED killed
    /\ UNCHANGED <<ages, marks, listLock, sleep, victim, wakes>>

\* The waiter drops wait_lock in order to sleep.
UnlockToSleep(t) ==
    /\ pc[t] = "unlock to sleep"
    /\ DropListLock(t) /\ Stay(t, IF wakes[t] = {} THEN "sleep" ELSE "wake to sleep")
    /\ UNCHANGED <<ages, marks, sleep, locals>>

\* wake_up_q, before a walk or a sleep.
Wake(t) ==
    /\ pc[t] = "wake to sleep" \/ (pc[t] = "block" /\ listLock[target[t]] # t)
    /\ \E u \in wakes[t] :
         /\ sleep' = WakeUp(u) /\ wakes' = [wakes EXCEPT ![t] = @ \ {u}]
         /\ Stay(t, IF pc[t] = "wake to sleep" /\ wakes[t] = {u} THEN "sleep" ELSE pc[t])
    /\ UNCHANGED <<ages, marks, listLock, victim, killed>>

\* schedule returns after a wake-up.
Awake(t) ==
    /\ pc[t] = "sleep" /\ sleep[t] = "woken"
    /\ sleep' = [sleep EXCEPT ![t] = "waiting"] /\ Stay(t, "relock")
    /\ UNCHANGED <<ages, marks, listLock, locals>>

\* Or after a signal, or nothing at all; or the top waiter of an rt_mutex spins in place of it.
AwakeUnbidden(t) ==
    /\ pc[t] = "sleep"
    /\ Stay(t, "relock")
    /\ UNCHANGED <<ages, marks, listLock, sleep, locals>>

\* The waiter takes wait_lock again.
Relock(t) ==
    /\ pc[t] = "relock"
    /\ TakeListLock(t) /\ Stay(t, IF Owns(t) THEN "dequeue" ELSE "await turn")
    /\ UNCHANGED <<ages, marks, sleep, locals>>

\* __mutex_remove_waiter, or remove_waiter.
Dequeue(t) ==
    /\ pc[t] = "dequeue"
    /\ waiting' = [waiting EXCEPT ![target[t]] = @ \ {t}]
    /\ Stay(t, IF Owns(t) THEN "set context" ELSE "unblock")
    /\ UNCHANGED <<ages, owner, holder, wounded, listLock, sleep, locals>>

\* The call returns with the last of its wake-ups.
Finish(t, left, states) ==
    /\ wakes' = [wakes EXCEPT ![t] = left]
    /\ IF left # {} THEN Stay(t, "wake to return") /\ sleep' = states /\ UNCHANGED killed
       ELSE /\ sleep' = [states EXCEPT ![t] = "running"] /\ killed' = [killed EXCEPT ![t] = FALSE]
            /\ Return(t, IF killed[t] THEN "backed off" ELSE "idle",
                      IF Owns(t) THEN holds[t] \cup {target[t]} ELSE holds[t])

\* Either path drops wait_lock for the last time.
UnlockList(t) ==
    /\ pc[t] = "unlock list"
    /\ DropListLock(t) /\ Finish(t, wakes[t], sleep)
    /\ UNCHANGED <<ages, marks, victim>>

\* wake_up_q, after that.
WakeToReturn(t) ==
    /\ pc[t] = "wake to return"
    /\ \E u \in wakes[t] : Finish(t, wakes[t] \ {u}, WakeUp(u))
    /\ UNCHANGED <<ages, marks, listLock, victim>>

\* The caller notes that it has to back off.
NoteBackOff(t) ==
    /\ pc[t] = "backed off"
    /\ Return(t, "idle", holds[t])
    /\ UNCHANGED <<ages, marks, listLock, sleep, locals>>

-----------------------------------------------------------------------------
\* Unlocking, and calls without a context: these are the lock beneath's own.

\* A call without a context takes the lock, in any of its paths.
TakeBeneath(t) ==
    /\ pc[t] = "lock beneath"
    /\ Take(t) /\ (Return(t, "idle", {target[t]}) \/ Stay(t, "taken beneath"))
    /\ UNCHANGED <<ages, holder, waiting, wounded, listLock, sleep, locals>>

\* The call of ww_mutex_unlock.
CallUnlock(t) ==
    /\ pc[t] = "idle" /\ Contract!CallUnlock(t)
    /\ Goto(t, IF t \in open THEN "clear context" ELSE "release")
    /\ UNCHANGED <<waitDie, marks, listLock, sleep, locals>>

\* __ww_mutex_unlock.
ClearContext(t) ==
    /\ pc[t] = "clear context"
    /\ holder' = [holder EXCEPT ![target[t]] = None] /\ Stay(t, "release")
    /\ UNCHANGED <<ages, owner, waiting, wounded, listLock, sleep, locals>>

\* The lock beneath is freed, or set aside for a waiter.
Release(t) ==
    /\ pc[t] = "release"
    /\ owner' = [owner EXCEPT ![target[t]] = None] /\ (Return(t, "idle", holds[t]) \/ Stay(t, "released"))
    /\ UNCHANGED <<ages, holder, waiting, wounded, listLock, sleep, locals>>

\* The lock beneath returns. An unlock may wake a waiter last.
ReturnBeneath(t) ==
    /\ \/ pc[t] = "taken beneath" /\ Return(t, "idle", {target[t]}) /\ UNCHANGED sleep
       \/ pc[t] = "released" /\ Return(t, "idle", holds[t]) /\ \E u \in Tasks : sleep' = WakeUp(u)
    /\ UNCHANGED <<ages, marks, listLock, locals>>

\* A chain walk wakes a waiter that it has moved to the top.
WakeInWalk(t) ==
    /\ pc[t] \in {"block", "unblock", "lock beneath"}
    /\ \E u \in Tasks : sleep[u] = "waiting" /\ sleep' = WakeUp(u)
    /\ UNCHANGED <<calls, ages, marks, listLock, pc, locals>>

-----------------------------------------------------------------------------

Calls(t) == Begin(t) \/ End(t) \/ Call(t) \/ CallUnlock(t)

TakesListLock(t) == LockToCheck(t) \/ LockList(t) \/ EndWalk(t) \/ Relock(t)

\* What t is bound to do when it runs.
Run(t) ==
    \/ AlreadyHeld(t) \/ ForgetWound(t) \/ EndTry(t) \/ SetContext(t) \/ Peek(t) \/ CheckWaiters(t)
    \/ DieEarly(t) \/ AddWaiter(t) \/ ReadHolder(t) \/ Wound(t) \/ CheckKill(t) \/ UnlockToSleep(t)
    \/ Wake(t) \/ Awake(t) \/ Dequeue(t) \/ UnlockList(t) \/ WakeToReturn(t) \/ NoteBackOff(t)
    \/ ClearContext(t) \/ Release(t) \/ ReturnBeneath(t)

\* What the lock beneath or the scheduler may let it do.
May(t) ==
    \/ TakeFast(t) \/ Fail(t) \/ TrySlowly(t) \/ TakeUnqueued(t) \/ Walk(t) \/ GoOn(t) \/ TakeQueued(t)
    \/ GiveUp(t) \/ AwakeUnbidden(t) \/ TakeBeneath(t) \/ WakeInWalk(t)

Next == \E t \in Tasks : Calls(t) \/ TakesListLock(t) \/ Run(t) \/ May(t)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* Properties of the observed variables. They are also evaluated on the Java.

\* A lock names its owner's context, or none; and does name it once that transaction has the lock.
ContextIsTheOwners ==
    \A l \in Locks : /\ holder[l] \in {owner[l], None}
                     /\ \A t \in Tasks : l \in holds[t] => owner[l] = t /\ (t \in open => holder[l] = t)

\* Only a transaction that is asking for a lock waits for it.
OnlyLockersWait == \A l \in Locks : \A t \in waiting[l] : t \in open /\ target[t] = l /\ phase[t] \in {"lock", "abortable"}

\* Nobody is wounded under wait-die.
OnlyWoundWaitWounds == waitDie => wounded = {}

\* The calls and their results are those that Transactions allows.
RefinesContract == Contract!Safety

\* No two tasks hold one lock at once.
Exclusion == Contract!Exclusion

\* A transaction that is the oldest when an attempt begins is not told to back off.
OldestNeverBacksOff == Contract!OldestNeverBacksOff
=============================================================================
