-------------------------- MODULE RtMutexBystander --------------------------
(***************************************************************************)
(* t1 and t2 take two locks in opposite orders.  While they wait for each  *)
(* other, t3 asks for either lock, and must not be refused.  They begin no *)
(* further lock call while t3 is in one.                                   *)
(***************************************************************************)
EXTENDS RtMutexSafety

CONSTANTS t1, t2, t3, A, B

Begins(t) == pc[t] = "idle" /\ pc'[t] = "fast lock"

BystanderInit == InitWith([t \in Tasks |-> 0])

BystanderNext ==
    /\ Next
    /\ CallsOnly(t1, {<<"lock", A, {}>>, <<"lock", B, {A}>>}) /\ ReleasesFirst(t1, B)
    /\ CallsOnly(t2, {<<"lock", B, {}>>, <<"lock", A, {B}>>}) /\ ReleasesFirst(t2, A)
    /\ CallsOnly(t3, {<<"lock", A, {}>>, <<"lock", B, {}>>})
    /\ Begins(t3) => IsCycle(Chain(A))
    /\ Begins(t1) \/ Begins(t2) => pc[t3] = "idle"
=============================================================================
