---------------------------- MODULE RtMutexCycle ----------------------------
(***************************************************************************)
(* t1 and t2 take two locks in opposite orders.  The more urgent t3 waits  *)
(* for one of them too, so a cycle can close behind a top waiter.          *)
(***************************************************************************)
EXTENDS RtMutexSafety

CONSTANTS t1, t2, t3, A, B

CycleInit == InitWith([t \in Tasks |-> IF t = t3 THEN 1 ELSE 0])

CycleNext ==
    /\ Next
    /\ CallsOnly(t1, {<<"lock", A, {}>>, <<"lock", B, {A}>>}) /\ ReleasesFirst(t1, B)
    /\ CallsOnly(t2, {<<"lock", B, {}>>, <<"lock", A, {B}>>}) /\ ReleasesFirst(t2, A)
    /\ CallsOnly(t3, {<<"lock", A, {}>>})
=============================================================================
