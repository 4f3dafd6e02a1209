--------------------------- MODULE RtMutexOldKey ----------------------------
(***************************************************************************)
(* Expected to fail. t1 holds A and B. t3 waits for A behind t2, and is    *)
(* raised from 1 to 3. When t2 gives up, t3 becomes a donor with the key   *)
(* 1, so t1 inherits the 2 of t4.                                          *)
(***************************************************************************)
EXTENDS RtMutexScript

CONSTANTS t1, t2, t3, t4, A, B

FindingInit == ScriptInit([t \in Tasks |-> CASE t = t1 -> 0 [] t = t2 -> 4 [] t = t3 -> 1 [] t = t4 -> 2])

FindingNext ==
    Plays(<<Does(t1, "lock", A), Does(t1, "lock", B), Does(t2, "abortable", A),
            Does(t3, "lock", A), Does(t4, "lock", B), Sets(t1, t3, 3)>>)
=============================================================================
