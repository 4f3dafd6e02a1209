-------------------------- MODULE SemaphoreSafety ---------------------------
(***************************************************************************)
(* The safety model of Semaphore: the invariants that speak of program     *)
(* counters.                                                               *)
(***************************************************************************)
EXTENDS Semaphore, TLC

UnderListLock == {"succeed", "fail", "make waiter", "unlock to sleep", "unlock to wake"}
InWait == {"unlock to sleep", "sleep", "await grant"}
AtListLock == {"take free", "look again", "await grant", "give"}
Labels == UnderListLock \cup InWait \cup {"idle", "take free", "look again", "give", "wake"}

Symmetry == Permutations(Tasks)

\* Without a limit on the ups there would be no end of states.
BoundedNext == Next /\ balance' <= 3

\* Every variable has its type, and the list and its lock agree with the program counters.
TypeOK ==
    /\ Contract!TypeOK
    /\ count \in Nat /\ shut \in BOOLEAN
    /\ pc \in [Tasks -> Labels]
    /\ heir \in [Tasks -> Tasks \cup {None}]
    /\ Len(list) + Cardinality(granted) = Cardinality(Listed \cup granted)
    /\ \A t \in Tasks : /\ pc[t] \in UnderListLock => listLock = t
                        /\ listLock = t => pc[t] \in UnderListLock \cup AtListLock
                        /\ t \in Listed \cup granted <=> pc[t] \in InWait
                        /\ sleep[t] \in IF pc[t] \in InWait THEN {"waiting", "woken"} ELSE {"running"}

\* At every step, each permit that callers have not taken is free, or is with one task in a call.
PermitsAddUp ==
    balance = count + Cardinality(granted) + Cardinality({t \in Tasks : pc[t] \in {"give", "succeed"}})

\* If a task sleeps although it has been given a permit, a wake-up is on its way to it.
NoLostWakeUp ==
    \A t \in granted : pc[t] = "sleep" /\ sleep[t] = "waiting" => \E u \in Tasks : heir[u] = t
=============================================================================
