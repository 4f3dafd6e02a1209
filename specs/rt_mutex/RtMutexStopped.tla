--------------------------- MODULE RtMutexStopped ---------------------------
(***************************************************************************)
(* Expected to fail. The walk of t2, which closes a cycle, overtakes that  *)
(* of the more urgent t3. It then ends at its test for a deadlock, and     *)
(* t3's priority goes no further.                                          *)
(***************************************************************************)
EXTENDS RtMutexScript

CONSTANTS t1, t2, t3, A, B

FindingInit == ScriptInit([t \in Tasks |-> IF t = t3 THEN 1 ELSE 0])

FindingNext ==
    Plays(<<Does(t1, "lock", A), Does(t2, "lock", B), Does(t1, "lock", B),
            Does(t2, "lock", A), Racing(Does(t3, "abortable", A))>>)
=============================================================================
