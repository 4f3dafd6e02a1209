--------------------------- MODULE RtMutexPhantom ---------------------------
(***************************************************************************)
(* Expected to fail. While t1 walks along a chain, t2 behind it gives up   *)
(* and t4 ahead of it blocks. The walk comes back to t1, by a cycle that   *)
(* never existed.                                                          *)
(***************************************************************************)
EXTENDS RtMutexScript

CONSTANTS t1, t2, t3, t4, A, B, C, D

FindingInit == ScriptInit([t \in Tasks |-> 0])

FindingNext ==
    Plays(<<Does(t1, "lock", A), Does(t2, "lock", B),
            Does(t3, "lock", C), Does(t4, "lock", D),
            Does(t3, "lock", D), Does(t2, "abortable", C),
            Does(t1, "lock", B), Racing(Does(t4, "lock", A))>>)
=============================================================================
