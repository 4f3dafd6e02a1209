--------------------------- MODULE RtMutexFallen ----------------------------
(***************************************************************************)
(* Expected to fail. The priority of t4 falls below that of t3, the other  *)
(* donor of t2. The walk ends there, and t2 goes on waiting with its old   *)
(* key.                                                                    *)
(***************************************************************************)
EXTENDS RtMutexScript

CONSTANTS t1, t2, t3, t4, A, B, C

FindingInit == ScriptInit([t \in Tasks |-> IF t = t4 THEN 2 ELSE IF t = t3 THEN 1 ELSE 0])

FindingNext ==
    Plays(<<Does(t1, "lock", C), Does(t2, "lock", A), Does(t2, "lock", B), Does(t2, "lock", C),
            Does(t3, "lock", B), Does(t4, "lock", A), Sets(t1, t4, 0)>>)
=============================================================================
