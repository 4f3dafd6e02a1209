-------------------------- MODULE SeqLockWitnesses --------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS SeqLock

Gets(t) == phase[t] # "got" /\ phase'[t] = "got"

\* The data is half written while a lockless read is under way.
TornUnderReader == data[0].first # data[0].second /\ \E t \in Tasks : phase[t] = "read"

\* A read-or-lock loop comes to its pass under the lock.
SecondPassLocks == lock # None /\ phase[lock] = "read or lock"

\* A lockless read succeeds while a locking reader holds the lock.
ReadBesideLockingReader == lock # None /\ phase[lock] = "read locked" /\ \E t \in Tasks \ {lock} : Gets(t)

\* A read succeeds while the first copy is half written.
ReadFromSecondCopy == data[0].first # data[0].second /\ \E t \in Tasks : Gets(t)

\* A read succeeds while the second copy is half written.
ReadFromFirstCopy == data[1].first # data[1].second /\ \E t \in Tasks : Gets(t)
=============================================================================
