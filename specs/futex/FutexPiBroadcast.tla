-------------------------- MODULE FutexPiBroadcast --------------------------
(***************************************************************************)
(* t1 broadcasts, with the lock or without.  The others wait to be         *)
(* requeued, and may wake or give up at any time.                          *)
(***************************************************************************)
EXTENDS FutexPiSafety, TLC

CONSTANTS t1, A

BroadcastNext ==
    /\ Next /\ LeastName
    /\ CallsOnly(t1, {<<"lock", "plain", {}>>, <<"other", "broadcast", {}>>, <<"other", "broadcast", {A}>>})
    /\ pc'[t1] = "fast lock" => word'[A] = Free
    /\ pc[t1] = "fast lock" => pc'[t1] # "lock bucket"
    /\ \A t \in Tasks \ {t1} : CallsOnly(t, {<<"abortable", "wait", {}>>})

Symmetry == Permutations(Tasks \ {t1})
=============================================================================
