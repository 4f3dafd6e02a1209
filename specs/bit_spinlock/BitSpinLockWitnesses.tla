------------------------ MODULE BitSpinLockWitnesses ------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS BitSpinLock

\* The other bits change while one task holds the lock and another waits for it.
UpdatedUnderContention ==
    others' # others /\ locked /\ \E t, u \in Tasks : phase[t] = "held" /\ phase[u] = "lock"

\* They change while a task is about to take the free lock, whose compare-and-set can then fail.
UpdatedBeforeTake == others' # others /\ ~locked /\ \E t \in Tasks : phase[t] = "try"

\* They change in the middle of an unlock.
UpdatedDuringUnlock == others' # others /\ \E t \in Tasks : phase[t] = "unlock"
=============================================================================
