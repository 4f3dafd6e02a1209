-------------------------- MODULE FutexPiBystander --------------------------
(***************************************************************************)
(* t1 and t2 take two locks in opposite orders.  While they wait for each  *)
(* other, t3 asks for one of the locks, and must not be refused.  They     *)
(* begin no further lock call while t3 is in one.                          *)
(***************************************************************************)
EXTENDS FutexPiCrossing

CONSTANT t3

Begins(t) == pc[t] = "idle" /\ pc'[t] = "fast lock"

BystanderNext ==
    /\ CrossingNext
    /\ CallsOnly(t3, {<<"lock", "plain", {}>>})
    /\ Begins(t3) => target'[t3] = A /\ \E s \in States : \E r \in Ahead(s) : s \in Ahead(r)
    /\ Begins(t1) \/ Begins(t2) => pc[t3] = "idle"
=============================================================================
