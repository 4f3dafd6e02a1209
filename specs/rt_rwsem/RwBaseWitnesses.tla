-------------------------- MODULE RwBaseWitnesses ---------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS RwBase

\* A reader comes in through the gate.
ReaderTookGate == gate # None /\ phase[gate] \in ReadCalls /\ word'.readers > word.readers

\* The last reader wakes the writer.
WriterWoken == \E t \in Tasks : sleep[t] = "waiting" /\ sleep'[t] = "woken"

\* A writer puts the bias back while readers still hold the semaphore.
BackedOut == ~word.bias /\ word'.bias /\ word.readers > 0

\* A writer becomes a reader.
Downgraded == word.writer /\ word'.readers = 1

\* A writer waits for two readers.
AwaitsTwo == word.readers = 2 /\ \E t \in Tasks : sleep[t] = "waiting"
=============================================================================
