---------------------------- MODULE FutexPiTheft ----------------------------
(***************************************************************************)
(* t1 takes the lock while nobody else is in a call, and unlocks or ends.  *)
(* t2 waits and may give up.  t3 tries.                                    *)
(***************************************************************************)
EXTENDS FutexPiSafety

CONSTANTS t1, t2, t3, A

TheftNext ==
    /\ Next /\ LeastName
    /\ CallsOnly(t1, {<<"lock", "plain", {}>>, <<"exit", "plain", {A}>>})
    /\ pc'[t1] = "fast lock" => word[A] = Free /\ \A t \in {t2, t3} : pc'[t] = "idle"
    /\ pc[t1] = "fast lock" => pc'[t1] # "lock bucket"
    /\ CallsOnly(t2, {<<"abortable", "plain", {}>>})
    /\ CallsOnly(t3, {<<"try", "plain", {}>>})
=============================================================================
