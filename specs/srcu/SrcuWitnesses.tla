--------------------------- MODULE SrcuWitnesses ----------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS Srcu

\* A reader counts itself under an index that is no longer in use.
StaleIndexUsed == locks'[Other(index)] # locks[Other(index)]

\* A reader leaves on another CPU than the one that it came on.
Migrated == \E i \in 1..2, c \in Cpus : unlocks'[i][c] # unlocks[i][c] /\ locks[i][c] = 0

\* A reader leaves that a grace period is waiting for.
ReaderAwaited == periodLock # None /\ awaited[periodLock] # {} /\ awaited'[periodLock] = {}

\* A grace period ends while a later reader is inside.
LaterReaderIgnored == periodLock # None /\ periodLock' = None /\ \E t \in Tasks : phase[t] = "reading"

\* One grace period serves two callbacks.
Batched == Cardinality(queued) = 2 /\ queued' = {}
=============================================================================
