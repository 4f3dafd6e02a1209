----------------------------- MODULE Semaphore ------------------------------
(***************************************************************************)
(* Linux's counting semaphore (Matthew Wilcox), as in                      *)
(* kernel/locking/semaphore.c of Linux 6.12.                               *)
(*                                                                         *)
(* In Linux all of it happens under one spinlock, which starves nobody.    *)
(* The library adds two fast paths, which that lock's holder shuts.        *)
(***************************************************************************)
EXTENDS Integers, Sequences, FiniteSets

CONSTANTS
    Tasks,
    Initial,  \* the permits that it starts with
    None,     \* no task
    Linux     \* the rules of Linux 6.12 that take the place of the library's

ASSUME None \notin Tasks /\ Initial \in Nat

VARIABLES
    \* Observed in the Java:
    phase,     \* phase[t]: t's call, as in Permits
    balance,   \* the callers' account of the permits, as in Permits
    count,     \* the free permits
    shut,      \* whether the fast paths fail
    list,      \* the waiting tasks, earliest first
    granted,   \* the waiters that have been given a permit, and have not noticed yet
    listLock,  \* the holder of the spinlock
    sleep,     \* sleep[t]: "running" outside a wait; in one, "waiting" or "woken"
    \* Hidden, and private to each task:
    pc,        \* pc[t]: t's next action
    heir       \* heir[t]: the waiter that t's up is to wake

vars == <<phase, balance, count, shut, list, granted, listLock, sleep, pc, heir>>

Listed == {list[i] : i \in DOMAIN list}

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ balance = Initial
    /\ count = Initial
    /\ shut = FALSE
    /\ list = <<>>
    /\ granted = {}
    /\ listLock = None
    /\ sleep = [t \in Tasks |-> "running"]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ heir = [t \in Tasks |-> None]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED <<phase, balance>>
Enter(t, p, label, change) ==
    phase' = [phase EXCEPT ![t] = p] /\ balance' = balance + change /\ Goto(t, label)
Return(t, change) == Enter(t, "idle", "idle", change)

\* The holder of the spinlock shuts the fast paths, in the step that does its work.
Shut(t) == listLock = t /\ shut' = TRUE /\ UNCHANGED listLock
DropListLock == (shut => list # <<>>) /\ listLock' = None
SetSleep(t, state) == sleep' = [sleep EXCEPT ![t] = state]

-----------------------------------------------------------------------------
\* The fast paths and the spinlock.

MayGoFast(t) == "no fast path" \notin Linux /\ listLock # t /\ ~shut

\* Not in Linux. A try that fails is no step: the call goes on to the spinlock.
FastDown(t) ==
    /\ pc[t] = "take free" /\ MayGoFast(t) /\ count > 0
    /\ count' = count - 1 /\ Return(t, -1)
    /\ UNCHANGED <<shut, list, granted, listLock, sleep, heir>>

\* Not in Linux either.
FastUp(t) ==
    /\ pc[t] = "give" /\ MayGoFast(t)
    /\ count' = count + 1 /\ Return(t, 0)
    /\ UNCHANGED <<shut, list, granted, listLock, sleep, heir>>

\* raw_spin_lock_irqsave, in down, up and ___down_common.
LockList(t) ==
    /\ pc[t] \in {"take free", "look again", "await grant", "give"}
    /\ listLock = None /\ listLock' = t
    /\ UNCHANGED <<phase, balance, count, shut, list, granted, sleep, pc, heir>>

\* Not in Linux: before it drops the spinlock, a task opens the fast paths unless somebody waits.
Reopen(t) ==
    /\ pc[t] \in {"succeed", "fail", "make waiter", "unlock to wake"}
    /\ shut /\ list = <<>> /\ shut' = FALSE
    /\ UNCHANGED <<phase, balance, count, list, granted, listLock, sleep, pc, heir>>

-----------------------------------------------------------------------------
\* Taking a permit.

\* down, down_interruptible or down_timeout, and down_trylock.
CallDown(t) ==
    /\ pc[t] = "idle"
    /\ \E p \in {"down", "abortable", "try"} : Enter(t, p, "take free", 0)
    /\ UNCHANGED <<count, shut, list, granted, listLock, sleep, heir>>

\* The test of the count in each of those.
TakeFree(t) ==
    /\ pc[t] \in {"take free", "look again"} /\ count > 0
    /\ Shut(t) /\ count' = count - 1 /\ Stay(t, "succeed")
    /\ UNCHANGED <<list, granted, sleep, heir>>

\* The same test fails.
FindNone(t) ==
    /\ pc[t] = "take free" /\ count = 0
    /\ Shut(t) /\ Stay(t, IF phase[t] = "try" THEN "fail" ELSE "make waiter")
    /\ UNCHANGED <<count, list, granted, sleep, heir>>

\* Linux has its waiter on the stack, and keeps the spinlock. The Java drops it to make one.
MakeWaiter(t) ==
    /\ pc[t] = "make waiter"
    /\ DropListLock /\ Stay(t, "look again")
    /\ UNCHANGED <<count, shut, list, granted, sleep, heir>>

\* ___down_common joins the list.
Enqueue(t) ==
    /\ pc[t] = "look again" /\ count = 0
    /\ Shut(t) /\ list' = Append(list, t) /\ SetSleep(t, "waiting")
    /\ Stay(t, "unlock to sleep")
    /\ UNCHANGED <<count, granted, heir>>

\* ___down_common drops the spinlock in order to sleep.
UnlockToSleep(t) ==
    /\ pc[t] = "unlock to sleep"
    /\ DropListLock /\ Stay(t, "sleep")
    /\ UNCHANGED <<count, shut, list, granted, sleep, heir>>

\* schedule_timeout returns after a wake-up.
Awake(t) ==
    /\ pc[t] = "sleep" /\ sleep[t] = "woken"
    /\ SetSleep(t, "waiting") /\ Stay(t, "await grant")
    /\ UNCHANGED <<count, shut, list, granted, listLock, heir>>

\* Or after a signal, a time-out, or nothing at all.
AwakeUnbidden(t) ==
    /\ pc[t] = "sleep" /\ sleep[t] = "waiting"
    /\ Stay(t, "await grant")
    /\ UNCHANGED <<count, shut, list, granted, listLock, sleep, heir>>

\* ___down_common has the spinlock again, and looks at waiter.up.
AwaitGrant(t) ==
    /\ pc[t] = "await grant"
    /\ Shut(t) /\ granted' = granted \ {t}
    /\ IF t \in granted THEN SetSleep(t, "running") /\ Stay(t, "succeed")
                        ELSE Stay(t, "unlock to sleep") /\ UNCHANGED sleep
    /\ UNCHANGED <<count, list, heir>>

\* ___down_common meets a signal or the time-out: as it joins the list, or if it finds no grant.
GiveUp(t) ==
    /\ phase[t] = "abortable"
    /\ (pc[t] = "look again" /\ count = 0) \/ (pc[t] = "await grant" /\ t \notin granted)
    /\ Shut(t) /\ list' = SelectSeq(list, LAMBDA u : u # t) /\ SetSleep(t, "running")
    /\ Stay(t, "fail")
    /\ UNCHANGED <<count, granted, heir>>

\* Each way to go down drops the spinlock last.
FinishDown(t) ==
    /\ pc[t] \in {"succeed", "fail"}
    /\ DropListLock /\ Return(t, IF pc[t] = "succeed" THEN -1 ELSE 0)
    /\ UNCHANGED <<count, shut, list, granted, sleep, heir>>

-----------------------------------------------------------------------------
\* Giving one.

\* The call of up, by any task.
CallUp(t) ==
    /\ pc[t] = "idle"
    /\ Enter(t, "up", "give", 1)
    /\ UNCHANGED <<count, shut, list, granted, listLock, sleep, heir>>

\* up, and __up: with a waiter the count stays zero, so nobody can steal the permit.
Give(t) ==
    /\ pc[t] = "give"
    /\ Shut(t) /\ Stay(t, "unlock to wake")
    /\ IF list = <<>> THEN count' = count + 1 /\ UNCHANGED <<list, granted, heir>>
       ELSE /\ list' = Tail(list) /\ granted' = granted \cup {Head(list)}
            /\ heir' = [heir EXCEPT ![t] = Head(list)] /\ UNCHANGED count
    /\ UNCHANGED sleep

\* up drops the spinlock before it wakes anybody.
UnlockToWake(t) ==
    /\ pc[t] = "unlock to wake"
    /\ DropListLock /\ IF heir[t] = None THEN Return(t, 0) ELSE Stay(t, "wake")
    /\ UNCHANGED <<count, shut, list, granted, sleep, heir>>

\* wake_up_q. The heir may have seen its grant already, or be waiting in a later call.
Wake(t) ==
    /\ pc[t] = "wake"
    /\ sleep' = [sleep EXCEPT ![heir[t]] = IF @ = "running" THEN @ ELSE "woken"]
    /\ heir' = [heir EXCEPT ![t] = None] /\ Return(t, 0)
    /\ UNCHANGED <<count, shut, list, granted, listLock>>

-----------------------------------------------------------------------------

\* What t does when it runs, but for the spinlock. It is never obliged to call, to give up, to wake
\* unbidden, or to succeed on a fast path.
Run(t) ==
    \/ TakeFree(t) \/ FindNone(t) \/ Enqueue(t) \/ AwaitGrant(t) \/ Give(t) \/ Reopen(t)
    \/ MakeWaiter(t) \/ UnlockToSleep(t) \/ Awake(t) \/ FinishDown(t) \/ UnlockToWake(t) \/ Wake(t)

Next ==
    \E t \in Tasks : \/ CallDown(t) \/ CallUp(t) \/ FastDown(t) \/ FastUp(t)
                     \/ GiveUp(t) \/ AwakeUnbidden(t) \/ LockList(t) \/ Run(t)

\* The strong part says that the spinlock starves nobody.
Fairness == \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(LockList(t))

Spec == Init /\ [][Next]_vars /\ Fairness

-----------------------------------------------------------------------------
\* Properties of the observed variables. They are also evaluated on the Java.

\* While no call is at work, each permit that callers have not taken is free or granted.
PermitsAreConserved ==
    (\A t \in Tasks : phase[t] = "idle" \/ sleep[t] # "running")
        => balance = count + Cardinality(granted)

\* No permit is free while a task waits, and no fast path can make one so.
NoPermitIsWithheld == list # <<>> => count = 0 /\ shut

\* Tasks join the list at its end and keep their order, and only the first is given a permit.
FirstInFirstOut ==
    [][/\ granted' \ granted # {} => list # <<>> /\ granted' \ granted = {list[1]}
       /\ \A i, j \in DOMAIN list' : i < j /\ list'[j] \in Listed =>
              \E k, l \in DOMAIN list : k < l /\ list[k] = list'[i] /\ list[l] = list'[j]
      ]_<<list, granted>>

-----------------------------------------------------------------------------
\* The contract. A try has its reason from the step that finds no permit.

Contract == INSTANCE Permits WITH excused <- [t \in Tasks |-> pc[t] = "fail" /\ phase[t] = "try"]

\* The calls and their results are those that Permits allows.
RefinesContract == Contract!Safety

\* No more permits are taken than have been given. With one permit, that is exclusion.
NeverOverdrawn == Contract!NeverOverdrawn
=============================================================================
