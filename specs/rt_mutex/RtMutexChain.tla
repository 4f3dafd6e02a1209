---------------------------- MODULE RtMutexChain ----------------------------
(***************************************************************************)
(* t3 waits for t2, and t2 for t1.  Both may give up, and t1 may change    *)
(* t3's priority.                                                          *)
(***************************************************************************)
EXTENDS RtMutexSafety

CONSTANTS t1, t2, t3, A, B

ChainInit == InitWith([t \in Tasks |-> IF t = t3 THEN 1 ELSE 0])

ChainNext ==
    /\ Next
    /\ CallsOnly(t1, {<<"lock", A, {}>>, <<"other", None, {A}>>}) /\ subject'[t1] \in {t1, t3}
    /\ pi'[t1].base = 0
    /\ CallsOnly(t2, {<<"lock", B, {}>>, <<"abortable", A, {B}>>}) /\ ReleasesFirst(t2, A)
    /\ CallsOnly(t3, {<<"abortable", B, {}>>})
=============================================================================
