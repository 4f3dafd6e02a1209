------------------------- MODULE QSpinLockWitnesses -------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little.  Each speaks of the observed variables alone.           *)
(***************************************************************************)
EXTENDS QSpinLock

\* A free lock is taken in one step.
TakenWhileFree == word = Free /\ word' = OnlyLocked

\* The pending task takes the lock ahead of a task that is queued.
PendingOvertakesQueue == word.tail # None /\ word.pending /\ ~word.locked /\ word'.locked

\* A task clears a pending bit that it set on a word with a tail.
PendingUndone == word.pending /\ ~word'.pending /\ word'.locked = word.locked

\* The head takes the lock while a pending bit that is to be undone is set.
HeadIgnoresStrayPending == word.pending /\ word'.pending /\ ~word.locked /\ word'.locked

\* The only queued task takes the lock and empties the queue.
QueueEmptied == word.tail # None /\ word' = OnlyLocked

\* The head takes the lock before its successor has linked itself.
SuccessorIsLate ==
    /\ ~word.locked /\ word'.locked /\ word.pending = word'.pending /\ word'.tail # None
    /\ \A t \in Tasks : node[t].next = None

\* Three tasks are linked in the queue.
ThreeQueued == \E t, u \in Tasks : node[t].next = u /\ node[u].next # None

\* A trylock fails on a lock that is not held but has a waiter.
TryYieldsToWaiter == ~word.locked /\ \E t \in Tasks : phase[t] = "try" /\ phase'[t] = "idle"

\* A polling call ends without the lock.
PollAborted == \E t \in Tasks : phase[t] = "abortable" /\ phase'[t] = "idle"
=============================================================================
