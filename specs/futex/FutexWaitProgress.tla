------------------------- MODULE FutexWaitProgress -------------------------
(***************************************************************************)
(* The liveness model: t1 waits, and t2 wakes it or moves it to and fro.   *)
(***************************************************************************)
EXTENDS FutexWaitSafety

CONSTANTS t1, t2

PairNext ==
    /\ Next
    /\ CallsOnly(t1, phase'[t1] = "wait" /\ args'[t1].f = 1)
    /\ CallsOnly(t2, phase'[t2] = "wake" \/ (phase'[t2] = "requeue" /\ args'[t2].f # args'[t2].g))

\* Strong, for each task: a bucket's lock starves nobody.
PairSpec == Init /\ [][PairNext]_vars /\ \A t \in Tasks : SF_vars(Run(t))
=============================================================================
