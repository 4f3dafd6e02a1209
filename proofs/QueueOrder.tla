----------------------------- MODULE QueueOrder -----------------------------
(***************************************************************************)
(* A history variable for the proofs of the MCS queues: the order in which *)
(* the queued tasks arrived.  It is a relation, not a sequence, so that no *)
(* proof needs arithmetic or reachability.                                 *)
(***************************************************************************)
VARIABLE ahead  \* ahead[t]: the queued tasks that arrived before t, if t is queued

Before(t, u) == t \in ahead[u]

\* The value of "ahead" after a step that changes the queued tasks from "old" to "new".
Followed(old, new) ==
    [t \in DOMAIN ahead |-> IF t \notin new THEN {} ELSE IF t \in old THEN ahead[t] \cap new ELSE old]

IsOrderOf(queued) ==
    \A t, u \in DOMAIN ahead :
        /\ Before(t, u) => t # u /\ t \in queued /\ u \in queued
        /\ t \in queued /\ u \in queued /\ t # u => Before(t, u) \/ Before(u, t)
        /\ \A v \in DOMAIN ahead : Before(t, u) /\ Before(u, v) => Before(t, v)

Leads(t) == \A u \in DOMAIN ahead : ~Before(u, t)
Trails(t) == \A u \in DOMAIN ahead : ~Before(t, u)
Adjacent(t, u) == Before(t, u) /\ \A v \in DOMAIN ahead : ~(Before(t, v) /\ Before(v, u))
=============================================================================
