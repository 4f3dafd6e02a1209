---------------------------- MODULE RwBaseSafety ----------------------------
(***************************************************************************)
(* The safety model of RwBase: the invariants that speak of program        *)
(* counters.                                                               *)
(***************************************************************************)
EXTENDS RwBase, TLC

Symmetry == Permutations(Tasks)

Counted == {"open to read", "reading", "end read"}
Writes == {"unlock to write", "writing", "end write", "downgrade"}
Drained == {"take", "take under lock"}
Unbiased == Writes \cup Drained \cup {"first look", "lock to look", "look", "begin wait",
                                      "unlock to sleep", "sleep", "unlock to back out", "back out"}
AtGate == Unbiased \cup {"add reader", "open to read", "remove bias", "open to leave"}
Waking == {"lock to wake", "find writer", "unlock to wake", "wake"}
Labels == AtGate \cup Counted \cup Waking \cup {"idle", "try read", "lock gate"}

\* Every variable has its type.
TypeOK ==
    /\ Contract!TypeOK
    /\ word \in [bias : BOOLEAN, readers : Nat, writer : BOOLEAN]
    /\ {gate, waitLock} \subseteq Tasks \cup {None}
    /\ pc \in [Tasks -> Labels]

\* The count is exactly the readers that hold the semaphore.
ReadersAddUp == word.readers = Cardinality({t \in Tasks : pc[t] \in Counted})

\* If a writer sleeps although the readers have left, a wake-up is on its way to it.
NoLostWakeUp ==
    \A t \in Tasks : sleep[t] = "waiting" /\ word.readers = 0 =>
        \E u \in Tasks : pc[u] \in {"lock to wake", "find writer"} \/ heir[u] = t
=============================================================================
