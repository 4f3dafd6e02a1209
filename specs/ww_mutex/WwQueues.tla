------------------------------ MODULE WwQueues ------------------------------
(***************************************************************************)
(* Ww leaves the queue of the lock beneath out. This is what it has to     *)
(* look like in the Java, while all tasks have one priority. Nothing is    *)
(* said of its steps.                                                      *)
(***************************************************************************)
EXTENDS Sequences, Naturals

CONSTANTS Tasks, Locks, None

VARIABLES
    elders,  \* as in Transactions
    queue    \* queue[l]: the waiters of the lock beneath, with a context or without, in their order

Init == elders = [t \in Tasks |-> {}] /\ queue = [l \in Locks |-> <<>>]

Next == UNCHANGED <<elders, queue>>

\* No transaction waits behind a younger one.
QueuesAreInStampOrder ==
    \A l \in Locks : \A i, j \in DOMAIN queue[l] : i < j => queue[l][j] \notin elders[queue[l][i]]
=============================================================================
