---------------------------- MODULE MutexSafety ----------------------------
(***************************************************************************)
(* The safety model of Mutex: the invariants that speak of program         *)
(* counters.                                                               *)
(***************************************************************************)
EXTENDS Mutex, FiniteSets, TLC

UnderListLock == {"last attempt", "enqueue", "set waiters", "await turn", "unlock to sleep",
                  "dequeue", "clear flags", "unlock list", "hand off", "unlock to wake"}
InList == {"set waiters", "await turn", "unlock to sleep", "sleep", "check first", "take if free",
           "take or ask", "spin as first", "relock list", "dequeue"}
Labels == UnderListLock \cup InList
              \cup {"idle", "try", "spin", "return", "held", "release", "pick heir", "wake"}

Symmetry == Permutations(Tasks)

\* Every variable has its type, and the list and its lock agree with the program counters.
TypeOK ==
    /\ Contract!TypeOK
    /\ word \in [owner : Tasks \cup {None}, waiters : BOOLEAN, handoff : BOOLEAN, pickup : BOOLEAN]
    /\ pc \in [Tasks -> Labels]
    /\ heir \in [Tasks -> Tasks \cup {None}]
    /\ Listed = {t \in Tasks : pc[t] \in InList} /\ Len(list) = Cardinality(Listed)
    /\ \A t \in Tasks : /\ listLock = t <=> pc[t] \in UnderListLock
                        /\ sleep[t] \in IF t \in Listed THEN {"waiting", "woken"} ELSE {"running"}

Asleep(t) == pc[t] \in {"unlock to sleep", "sleep"} /\ sleep[t] = "waiting"

\* If the first waiter sleeps although it could take the lock, or although no unlock is bound to
\* wake it, a wake-up is on its way to it.
NoLostWakeUp ==
    list # <<>> /\ Asleep(First) /\ (CanTake(First) \/ ~word.waiters) =>
        \E t \in Tasks : pc[t] = "pick heir" \/ heir[t] = First
=============================================================================
