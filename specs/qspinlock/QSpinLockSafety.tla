-------------------------- MODULE QSpinLockSafety --------------------------
(***************************************************************************)
(* The safety model of QSpinLock: the invariants that speak of program     *)
(* counters, and the order of the queue.                                   *)
(***************************************************************************)
EXTENDS QSpinLock, ArrivalOrder, TLC

OrderedSpec == Init /\ arrivals = <<>> /\ [][Next /\ Follow(Queued')]_<<vars, arrivals>>

Symmetry == Permutations(Tasks)

\* Every variable has its type.
TypeOK ==
    /\ Contract!TypeOK
    /\ word \in [tail : Tasks \cup {None}, pending : BOOLEAN, locked : BOOLEAN]
    /\ node \in [Tasks -> [head : BOOLEAN, next : Tasks \cup {None}]]
    /\ pc \in [Tasks -> Labels]
    /\ looks \in [Tasks -> 0..PendingLoops]
    /\ prev \in [Tasks -> Tasks \cup {None}]
    /\ next \in [Tasks -> Tasks \cup {None}]

OwnedByOne(bit, owners) == IF bit THEN \E t \in Tasks : owners = {t} ELSE owners = {}

\* Each of the two bits is set exactly while one task owns it.
BitsHaveOneOwner ==
    /\ OwnedByOne(word.locked, At(WithLockedBit))
    /\ OwnedByOne(word.pending, At(WithPendingBit))

\* The tail, the links and the head flag spell out the order of arrival.
QueueShape ==
    /\ IF arrivals = <<>> THEN word.tail = None ELSE IsLast(word.tail)
    /\ \A t, u \in Tasks :
         RightBefore(t, u) <=> IF pc[u] = "link" THEN prev[u] = t ELSE node[t].next = u
    /\ \A t \in Tasks : pc[t] \in AtHead \/ node[t].head => IsFirst(t)

\* A queued task takes the lock only when all that queued before it have had it.
FirstInFirstOut ==
    [][\A t \in Queued : pc[t] \notin WithLockedBit /\ pc'[t] \in WithLockedBit => IsFirst(t)]_vars
=============================================================================
