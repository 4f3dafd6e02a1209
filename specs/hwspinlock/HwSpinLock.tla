----------------------------- MODULE HwSpinLock -----------------------------
(***************************************************************************)
(* One lock of Linux's hwspinlock framework (Ohad Ben-Cohen), as in        *)
(* drivers/hwspinlock/hwspinlock_core.c of Linux 6.12.                     *)
(*                                                                         *)
(* Any number of tasks run on the local processor, and take its spinlock   *)
(* first. One task is a remote processor, which uses the device alone and  *)
(* may die with the lock held. The device knows processors and not tasks,  *)
(* so it says yes to any task of the processor that holds it.              *)
(***************************************************************************)
EXTENDS FiniteSets

CONSTANTS
    Tasks,
    None  \* no task

ASSUME None \notin Tasks

VARIABLES
    \* Observed in the Java:
    phase,   \* phase[t]: t's call, as in ExclusiveLock; a dead holder's is "unlock"
    remote,  \* the task that is the remote processor
    device,  \* the processor that holds the hardware lock: "local", "remote" or "free"
    local,   \* the holder of the local spinlock
    dead,    \* the remote processor has died, and its lock has not been busted
    \* Hidden, and private to each task:
    pc       \* pc[t]: t's next action

vars == <<phase, remote, device, local, dead, pc>>

Site(t) == IF t = remote THEN "remote" ELSE "local"

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ remote \in Tasks
    /\ device = "free"
    /\ local = None
    /\ dead = FALSE
    /\ pc = [t \in Tasks |-> "idle"]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)

Attempt(t) == IF t = remote THEN "try device" ELSE "try local"

\* An attempt has failed, and left nothing held.
Retry(t) == IF phase[t] = "try" THEN Enter(t, "idle", "idle") ELSE Stay(t, Attempt(t))
-----------------------------------------------------------------------------

\* __hwspin_trylock, or __hwspin_lock_timeout with or without an end.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \E call \in {"lock", "abortable", "try"} : Enter(t, call, Attempt(t))
    /\ UNCHANGED <<remote, device, local, dead>>

\* __hwspin_trylock: spin_trylock, in the modes that have one.
TryLocal(t) ==
    /\ pc[t] = "try local"
    /\ IF local = None THEN local' = t /\ Stay(t, "try device") ELSE Retry(t) /\ UNCHANGED local
    /\ UNCHANGED <<remote, device, dead>>

\* ops->trylock.
TryDevice(t) ==
    /\ pc[t] = "try device"
    /\ IF device \in {"free", Site(t)} THEN device' = Site(t) /\ Stay(t, "return")
       ELSE (IF t = remote THEN Retry(t) ELSE Stay(t, "undo local")) /\ UNCHANGED device
    /\ UNCHANGED <<remote, local, dead>>

\* __hwspin_trylock drops the local lock again, so that a wait keeps nobody else out.
UndoLocal(t) ==
    /\ pc[t] = "undo local"
    /\ local' = None
    /\ Retry(t) \/ (phase[t] = "abortable" /\ Enter(t, "idle", "idle"))
    /\ UNCHANGED <<remote, device, dead>>

\* __hwspin_lock_timeout: the time is up.
GiveUp(t) ==
    /\ pc[t] = Attempt(t) /\ phase[t] = "abortable"
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<remote, device, local, dead>>

\* __hwspin_trylock returns, after its barrier.
Return(t) ==
    /\ pc[t] = "return"
    /\ Enter(t, "held", "held")
    /\ UNCHANGED <<remote, device, local, dead>>

\* The call of __hwspin_unlock.
CallUnlock(t) ==
    /\ pc[t] = "held"
    /\ Enter(t, "unlock", "unlock device")
    /\ UNCHANGED <<remote, device, local, dead>>

\* ops->unlock.
UnlockDevice(t) ==
    /\ pc[t] = "unlock device"
    /\ device' = "free"
    /\ IF t = remote THEN Enter(t, "idle", "idle") ELSE Stay(t, "unlock local")
    /\ UNCHANGED <<remote, local, dead>>

\* __hwspin_unlock: spin_unlock.
UnlockLocal(t) ==
    /\ pc[t] = "unlock local"
    /\ local' = None /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<remote, device, dead>>

\* The remote processor crashes.
Die(t) ==
    /\ pc[t] = "held" /\ t = remote
    /\ dead' = TRUE /\ Enter(t, "unlock", "bust")
    /\ UNCHANGED <<remote, device, local>>

\* hwspin_lock_bust, by whoever watches that processor.  It then starts anew.
Bust(t) ==
    /\ pc[t] = "bust"
    /\ device' = IF device = "remote" THEN "free" ELSE device
    /\ dead' = FALSE /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<remote, local>>
-----------------------------------------------------------------------------

Run(t) ==
    \/ TryLocal(t) \/ TryDevice(t) \/ UndoLocal(t) \/ Return(t)
    \/ CallUnlock(t) \/ UnlockDevice(t) \/ UnlockLocal(t) \/ Bust(t)

Next == \E t \in Tasks : Call(t) \/ GiveUp(t) \/ Die(t) \/ Run(t)

\* Weak, for each task.
Spec == Init /\ [][Next]_vars /\ \A t \in Tasks : WF_vars(Run(t))
-----------------------------------------------------------------------------
\* Properties of the observed variables.  They are also evaluated on the Java.

\* A holder's processor has the device, and a local holder has the spinlock too.
HoldersHaveBothLocks ==
    \A t \in Tasks : phase[t] = "held" => device = Site(t) /\ (t # remote => local = t)

\* A lock that nobody uses is free, also after a failed attempt or a bust.
IdleLockIsFree == (\A t \in Tasks : phase[t] = "idle") => device = "free" /\ local = None
-----------------------------------------------------------------------------
\* The contract.

Contract ==
    INSTANCE ExclusiveLock WITH
        hadCompany <- [t \in Tasks |-> phase[t] = "try" /\ pc[t] = "undo local"]

\* The calls and their results are those that ExclusiveLock allows.
RefinesContract == Contract!Safety

\* No two tasks hold the lock at once, on one processor or on two.
Exclusion == Contract!Exclusion

\* Every try and every unlock returns.
CallsReturn == Contract!CallsReturn

\* Once no more calls begin, all come to an end: nobody spins for ever.
NoLivelock == Contract!NoLivelock
=============================================================================
