--------------------------- MODULE FutexPiInvalid ---------------------------
(***************************************************************************)
(* Expected to fail. t2 inherits the lock from the dead t1, with           *)
(* FUTEX_OWNER_DIED. t3 arrives while t2 unlocks, and that unlock fails    *)
(* with EINVAL.                                                            *)
(***************************************************************************)
EXTENDS FutexPiSafety

CONSTANTS t1, t2, t3, A

FindingNext ==
    /\ Next /\ LeastName
    /\ CallsOnly(t1, {<<"lock", "plain", {}>>, <<"exit", "plain", {A}>>})
    /\ pc'[t1] = "fast lock" => word[A] = Free /\ \A t \in Tasks \ {t1} : pc'[t] = "idle"
    /\ pc[t1] = "fast lock" => pc'[t1] # "lock bucket"
    /\ CallsOnly(t2, {<<"lock", "plain", {}>>})
    /\ CallsOnly(t3, {<<"lock", "plain", {}>>})
    /\ pc[t2] = "idle" /\ pc'[t2] # "idle" => pc[t1] = "dead"
    /\ pc[t3] = "idle" /\ pc'[t3] # "idle" => pc[t1] = "dead"
=============================================================================
