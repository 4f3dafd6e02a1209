---------------------------- MODULE OsqWitnesses ----------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little.  Each speaks of the observed variables alone.           *)
(***************************************************************************)
EXTENDS Osq

Leaves(t) == phase[t] = "try" /\ phase'[t] = "idle"

\* An unlock grants the lock to a waiter.
LockGranted == \E t \in Tasks : ~node[t].locked /\ node'[t].locked

\* The last waiter gives up, and moves the tail back to its predecessor.
LastNodeUnqueued == \E t \in Tasks : Leaves(t) /\ tail = t /\ tail' # None

\* A waiter between two others gives up, and joins them.
MiddleNodeUnqueued ==
    \E t, u \in Tasks : Leaves(t) /\ node[u].next = None /\ node'[u].next # None

\* Two neighbours leave at once: the later moves the tail back to the earlier, which is detached.
NeighboursLeaveTogether ==
    \E t, u \in Tasks :
        /\ Leaves(t) /\ tail = t /\ tail' = u
        /\ node[u].prev # None /\ phase[node[u].prev] = "held" /\ node[node[u].prev].next = None

\* A waiter leaves while the holder is unlocking, which then finds the queue empty.
UnlockOutlastsWaiter == \E t, u \in Tasks : Leaves(t) /\ tail = t /\ tail' = u /\ phase[u] = "unlock"
=============================================================================
