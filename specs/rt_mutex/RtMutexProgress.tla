--------------------------- MODULE RtMutexProgress ---------------------------
(***************************************************************************)
(* The liveness model: two tasks take two locks in opposite orders, and    *)
(* the more urgent one may give up.                                        *)
(***************************************************************************)
EXTENDS RtMutexSafety

CONSTANTS t1, t2, A, B

CrossingNext ==
    /\ Next
    /\ CallsOnly(t1, {<<"lock", A, {}>>, <<"abortable", B, {A}>>})
    /\ CallsOnly(t2, {<<"lock", B, {}>>, <<"lock", A, {B}>>})

\* Weak, for each task. Strong on taking an inner lock. An inner trylock that is retried succeeds.
CrossingSpec ==
    /\ InitWith([t \in Tasks |-> IF t = t1 THEN 1 ELSE 0]) /\ [][CrossingNext]_vars
    /\ Fairness /\ \A t \in Tasks : TriesSucceed(t)

\* Every unlock returns, unless other calls fail for ever.
CallsReturnOnceFailuresStop == <>[][Contract!NobodyFails]_phase => Contract!CallsReturn
=============================================================================
