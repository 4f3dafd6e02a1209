----------------------------- MODULE OsqSafety -----------------------------
(***************************************************************************)
(* The safety model of Osq: the invariants that speak of program counters, *)
(* and the order of the queue.                                             *)
(***************************************************************************)
EXTENDS Osq, ArrivalOrder, TLC

OrderedSpec == Init /\ arrivals = <<>> /\ [][Next /\ Follow(Queued')]_<<vars, arrivals>>

Symmetry == Permutations(Tasks)

\* Every variable has its type.
TypeOK ==
    LET MaybeTask == Tasks \cup {None}
    IN  /\ Contract!TypeOK
        /\ tail \in MaybeTask
        /\ node \in [Tasks -> [locked : BOOLEAN, prev : MaybeTask, next : MaybeTask]]
        /\ pc \in [Tasks -> Labels]
        /\ prev \in [Tasks -> MaybeTask]
        /\ next \in [Tasks -> MaybeTask]

HasLock(t) == t \in Queued /\ (phase[t] \in {"held", "unlock"} \/ node[t].locked)

\* The tail and the links spell out the order of arrival, and the first task has the lock.
QueueShape ==
    /\ IF arrivals = <<>> THEN tail = None ELSE IsLast(tail)
    /\ \A t \in Tasks : HasLock(t) <=> IsFirst(t)
    /\ \A t, u \in Tasks :
         /\ node[t].next = u \/ next[t] = u => RightBefore(t, u)
         /\ RightBefore(t, u) /\ pc[t] # "relink" => node[u].prev = t

\* From the end of step A on, the predecessor that a leaving task knows is the real one.
PrevIsStable ==
    \A t \in Tasks :
        phase[t] = "try" /\ pc[t] \in WaitingForNext \cup Joining => RightBefore(prev[t], t)

\* A task gets the lock only when all that queued before it have had it or have left.
FirstInFirstOut ==
    [][\A t \in Tasks : phase[t] = "try" /\ phase'[t] = "held" => arrivals = <<>> \/ IsFirst(t)]_vars
=============================================================================
