---------------------------- MODULE FutexPiLeak -----------------------------
(***************************************************************************)
(* Expected to fail. t1 unlocks, and takes the rt_mutex for t3 ahead of    *)
(* t2. The robbed t2 gives up, and sets the word right. t3 finds nothing   *)
(* to fix, and keeps its reference.                                        *)
(***************************************************************************)
EXTENDS FutexPiSafety

CONSTANTS t1, t2, t3, A

FindingNext ==
    /\ Next /\ LeastName
    /\ CallsOnly(t1, {<<"lock", "plain", {}>>, <<"other", "signal", {}>>})
    /\ pc'[t1] = "fast lock" => word[A] = Free /\ \A t \in Tasks \ {t1} : pc'[t] = "idle"
    /\ pc[t1] = "fast lock" => pc'[t1] # "lock bucket"
    /\ CallsOnly(t2, {<<"abortable", "plain", {}>>})
    /\ CallsOnly(t3, {<<"abortable", "wait", {}>>})
    /\ pc[t2] = "idle" /\ pc'[t2] # "idle" => holds[t1] = {A}
=============================================================================
