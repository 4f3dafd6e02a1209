------------------------- MODULE RtMutexUnadjusted --------------------------
(***************************************************************************)
(* Expected to fail. t2 takes a lock for which t3 waits, and its           *)
(* pi_top_task stays unset. When its own priority is lowered later, it     *)
(* falls below that of t3.                                                 *)
(***************************************************************************)
EXTENDS RtMutexScript

CONSTANTS t1, t2, t3, A

FindingInit == ScriptInit([t \in Tasks |-> IF t = t1 THEN 0 ELSE 1])

FindingNext ==
    Plays(<<Does(t1, "lock", A), Does(t2, "lock", A), Does(t3, "lock", A),
            Does(t1, "unlock", A), Sets(t1, t2, 0)>>)
=============================================================================
