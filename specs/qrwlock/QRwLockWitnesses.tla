-------------------------- MODULE QRwLockWitnesses --------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS QRwLock

Becomes(from, to) == \E t \in Tasks : phase[t] = from /\ phase'[t] = to

\* A writer takes the lock after it has waited at the head of the queue.
TakenAsWaiting == word.waiting /\ word'.locked /\ ~word.locked

\* A writer at the head of the queue finds the lock free, and needs no waiting bit.
TakenAsHead == waitLock # None /\ phase[waitLock] = "write" /\ word = Free /\ word'.locked

\* An urgent reader gets in ahead of a waiting writer.
UrgentReaderPassed == word.waiting /\ Becomes("read urgent", "reading")

\* A reader at the head of the queue is counted while a writer holds the lock.
ReaderAwaitsWriter == waitLock # None /\ phase[waitLock] = "read" /\ word.locked /\ word'.readers > word.readers

\* A try takes its count back.
TryUndone == word'.readers < word.readers /\ \A t \in Tasks : phase[t] \in {"idle", "read try", "writing"}

\* A reader queues behind a writer that waits for another reader.
ReaderYieldsToWriter ==
    /\ word.waiting /\ word.readers = 2 /\ word'.readers = 1 /\ phase' = phase
    /\ \E t, u \in Tasks : phase[t] = "reading" /\ phase[u] = "read"
=============================================================================
