--------------------------- MODULE QRwLockSafety ----------------------------
(***************************************************************************)
(* The safety model of QRwLock: the invariants that speak of program       *)
(* counters.                                                               *)
(***************************************************************************)
EXTENDS QRwLock, TLC

Symmetry == Permutations(Tasks)

AtHead == {"add as head", "take as head", "set waiting", "take as waiting", "leave as reader",
           "leave as writer"}
Reads == {"leave as reader", "return reading", "reading", "release read"}
Writes == {"leave as writer", "return writing", "writing", "release write"}
Counted == Reads \cup {"withdraw", "await no writer", "undo try"}
Labels == AtHead \cup Writes \cup Counted
              \cup {"idle", "add reader", "peek", "try add", "take free", "queue", "fail"}

\* Every variable has its type.
TypeOK ==
    /\ Contract!TypeOK
    /\ word \in [readers : Nat, waiting : BOOLEAN, locked : BOOLEAN]
    /\ waitLock \in Tasks \cup {None}
    /\ pc \in [Tasks -> Labels]

\* The count is exactly the readers that hold the lock and those on their way.
ReadersAddUp == word.readers = Cardinality({t \in Tasks : pc[t] \in Counted})

\* While a writer waits at the head of the queue, no new reader gets in unless it is urgent.
ReadersRespectWaitingWriter ==
    [][\A t \in Tasks : word.waiting /\ pc[t] \notin Reads /\ pc'[t] \in Reads
                            => phase[t] = "read urgent"]_vars
=============================================================================
