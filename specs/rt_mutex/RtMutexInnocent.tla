-------------------------- MODULE RtMutexInnocent ---------------------------
(***************************************************************************)
(* Expected to fail. While t1 and t2 wait for each other, t3 is refused,   *)
(* although it holds nothing.                                              *)
(***************************************************************************)
EXTENDS RtMutexScript

CONSTANTS t1, t2, t3, A, B

FindingInit == ScriptInit([t \in Tasks |-> 0])

FindingNext ==
    Plays(<<Does(t1, "lock", A), Does(t2, "lock", B), Does(t1, "lock", B),
            Does(t2, "lock", A), Racing(Does(t3, "lock", A))>>)
=============================================================================
