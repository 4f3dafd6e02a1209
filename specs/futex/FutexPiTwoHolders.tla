------------------------- MODULE FutexPiTwoHolders --------------------------
(***************************************************************************)
(* Expected to fail. t1 ends with the lock. t4 takes the rt_mutex for t3,  *)
(* which is then in no queue, and the waiter t2 gives up. A newcomer finds *)
(* no waiter and no TID, and takes the word.                               *)
(***************************************************************************)
EXTENDS FutexPiSafety

CONSTANTS t1, t2, t3, t4, A

FindingNext ==
    /\ Next /\ LeastName
    /\ CallsOnly(t1, {<<"lock", "plain", {}>>, <<"exit", "plain", {A}>>})
    /\ pc'[t1] = "fast lock" => word[A] = Free /\ \A t \in Tasks \ {t1} : pc'[t] = "idle"
    /\ pc[t1] = "fast lock" => pc'[t1] # "lock bucket"
    /\ pc'[t1] # "fast unlock"
    /\ CallsOnly(t2, {<<"abortable", "plain", {}>>})
    /\ CallsOnly(t3, {<<"abortable", "wait", {}>>})
    /\ CallsOnly(t4, {<<"other", "signal", {}>>})
    /\ pc[t3] = "idle" /\ pc'[t3] # "idle" => holds[t1] = {A} /\ pc[t2] = "idle"
    /\ pc[t2] = "idle" /\ pc'[t2] # "idle" => pc[t3] = "sleep" \/ requeue[t3] = "locked"
    /\ pc[t4] = "idle" /\ pc'[t4] # "idle" => pc[t1] = "dead"
    /\ phase'[t1] = "exit" /\ phase[t1] = "idle" => pc[t2] = "queued"
=============================================================================
