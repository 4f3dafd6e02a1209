--------------------------- MODULE RtMutexStopped ---------------------------
(***************************************************************************)
(* Expected to fail. t2 closes a cycle while the more urgent t3 lends its  *)
(* priority to it, and gives up. The walks that should take that priority  *)
(* back end at their tests for a deadlock.                                 *)
(***************************************************************************)
EXTENDS RtMutexScript

CONSTANTS t1, t2, t3, A, B

FindingInit == ScriptInit([t \in Tasks |-> IF t = t3 THEN 1 ELSE 0])

FindingNext ==
    Plays(<<Does(t1, "lock", A), Does(t2, "lock", B), Does(t1, "lock", B),
            Does(t2, "lock", A), Racing(Does(t3, "abortable", A))>>)
=============================================================================
