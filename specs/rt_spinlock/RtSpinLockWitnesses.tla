------------------------ MODULE RtSpinLockWitnesses -------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS RtSpinLock

Taken == word.owner = None /\ word'.owner # None /\ queue # <<>>

\* A newcomer takes the lock ahead of a waiter of its own priority, which has been woken for it.
EqualOvertook == Taken /\ prio[word'.owner] = prio[Top] /\ sleep[Top] = "woken"

\* A newcomer takes the lock ahead of a less urgent waiter.
BetterOvertook == Taken /\ prio[word'.owner] > prio[Top]

\* An ordinary wake-up comes while the task sleeps on the lock.
WakeUpSaved == \E t \in Tasks : sleep[t] = "waiting" /\ saved[t] = "waiting" /\ saved'[t] = "woken"

\* A task leaves the slow path with that wake-up.
WakeUpRestored == \E t \in Tasks : saved[t] = "woken" /\ saved'[t] = "none"
=============================================================================
