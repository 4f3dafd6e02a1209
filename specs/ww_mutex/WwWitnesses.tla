---------------------------- MODULE WwWitnesses -----------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS Ww

BacksOff(t) == phase[t] # "backed off" /\ phase'[t] = "backed off"

\* A transaction is told to back off.
BackedOff == \E t \in Tasks : BacksOff(t)

\* A call finds that its transaction has the lock already.
FoundHeld == \E t \in Tasks : phase[t] = "lock" /\ target[t] \in holds[t]

\* Two transactions each wait for a lock that the other holds.
CycleFormed ==
    \E t, u \in Tasks, k, l \in Locks :
        t # u /\ t \in waiting[k] /\ k \in holds[u] /\ u \in waiting[l] /\ l \in holds[t]

\* A lock is taken without wait_lock, ahead of a transaction that waits for it.
TakenAheadOfWaiter ==
    \E l \in Locks, t \in open :
        holder[l] = None /\ holder'[l] = t /\ listLock[l] # t /\ waiting[l] \ {t} # {}

\* A transaction waits for a holder that has no context.
WaitsForPlainHolder == \E l \in Locks : waiting[l] # {} /\ owner[l] \in Tasks \ open

\* A transaction is wounded while it waits for another lock.
WaiterWounded == \E t \in wounded' \ wounded : \E l \in Locks : t \in waiting[l]

\* A new holder finds an older waiter, and wounds itself.
HolderWoundsItself == \E t \in wounded' \ wounded : \E l \in Locks : listLock[l] = t /\ holder[l] = t

\* A transaction queues in front of a younger one.
QueuedInFront == \E l \in Locks : \E t \in waiting'[l] \ waiting[l] : \E u \in waiting[l] : Older(t, u)
=============================================================================
