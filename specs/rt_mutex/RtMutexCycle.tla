---------------------------- MODULE RtMutexCycle ----------------------------
(***************************************************************************)
(* t1 and t2 take two locks in opposite orders.  The more urgent t3 waits  *)
(* for one of them too, so a cycle can close behind a top waiter, and t3   *)
(* can walk into a cycle for which it must not be refused.  It may give    *)
(* up, which takes its priority back.                                      *)
(*                                                                         *)
(* Two walks can chase each other round the cycle until one reaches the    *)
(* depth limit.  PrioritiesSettle is then false: see RtMutexCutOff.        *)
(***************************************************************************)
EXTENDS RtMutexSafety

CONSTANTS t1, t2, t3, A, B

VARIABLE cutOff  \* a walk has been ended by the depth limit while it still carried a change

IsCutOff(t) ==
    /\ pc[t] = "unlock link" /\ walk'[t] = None
    /\ walk[t].next # None /\ walk[t].requeueing

CycleInit == InitWith([t \in Tasks |-> IF t = t3 THEN 1 ELSE 0]) /\ cutOff = FALSE

CycleNext ==
    /\ Next
    /\ CallsOnly(t1, {<<"lock", A, {}>>, <<"lock", B, {A}>>}) /\ ReleasesFirst(t1, B)
    /\ CallsOnly(t2, {<<"lock", B, {}>>, <<"lock", A, {B}>>}) /\ ReleasesFirst(t2, A)
    /\ CallsOnly(t3, {<<"abortable", A, {}>>})
    /\ cutOff' = (cutOff \/ \E t \in Tasks : IsCutOff(t))

\* Priorities settle, unless the depth limit has ended a walk that still carried a change.
PrioritiesSettleUnlessCutOff == cutOff \/ PrioritiesSettle
=============================================================================
