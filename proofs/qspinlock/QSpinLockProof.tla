--------------------------- MODULE QSpinLockProof ---------------------------
(***************************************************************************)
(* Exclusion for any number of tasks.  Two stores set the locked bit with  *)
(* no test: the pending task's and the head's.  So there has to be one of  *)
(* each at most, and they must never both be about to store.               *)
(***************************************************************************)
EXTENDS QSpinLock, QueueOrder, FiniteSets

ASSUME IsFiniteSet(Tasks)

TrackedInit == Init /\ ahead = [t \in Tasks |-> {}]
TrackedNext == Next /\ ahead' = Followed(Queued, Queued')

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ word \in [tail : Tasks \cup {None}, pending : BOOLEAN, locked : BOOLEAN]
    /\ node \in [Tasks -> [head : BOOLEAN, next : Tasks \cup {None}]]
    /\ pc \in [Tasks -> Labels]
    /\ looks \in [Tasks -> Nat]
    /\ prev \in [Tasks -> Tasks \cup {None}]
    /\ next \in [Tasks -> Tasks \cup {None}]
    /\ ahead \in [Tasks -> SUBSET Tasks]

\* A task holds the lock only at the label "held", and tries for it only within a call.
PhaseFollowsLabel ==
    \A t \in Tasks :
        /\ phase[t] = "held" => pc[t] = "held"
        /\ pc[t] \notin {"idle", "held", "release"} => phase[t] \in Contract!Acquiring

OwnsBit(bit, labels) == \A t, u \in At(labels) : bit /\ t = u

\* Each of the two bits has one owner at most, and is set while it has one.
OneOwnerForEachBit == OwnsBit(word.locked, WithLockedBit) /\ OwnsBit(word.pending, WithPendingBit)

\* A task that is about to store the locked bit is right that it is clear. The head is also right
\* that no task will take the lock as the pending one.
StoresAreSafe ==
    \A t \in Tasks :
        /\ pc[t] = "take as pending" => ~word.locked
        /\ pc[t] \in {"take as last", "take as head"} =>
               ~word.locked /\ At({"await unlock", "take as pending"}) = {}

\* The queued tasks are in an order, and the tail is the last of them.
TailIsLast ==
    /\ IsOrderOf(Queued)
    /\ IF word.tail = None THEN Queued = {} ELSE word.tail \in Queued /\ Trails(word.tail)

\* Only the first of them is the head, and a node outside the queue is blank.
HeadIsFirst ==
    \A t \in Tasks :
        /\ pc[t] \in AtHead \/ node[t].head => Leads(t)
        /\ t \notin Queued => node[t] = Blank

\* Each link, and each copy of one, names the neighbour in that order.
LinksFollowOrder ==
    \A t \in Tasks :
        /\ pc[t] = "link" => prev[t] # None /\ Adjacent(prev[t], t)
        /\ node[t].next # None => Adjacent(t, node[t].next) /\ pc[node[t].next] = "await head"
        /\ next[t] # None => next[t] = node[t].next
        /\ pc[t] = "pass head" => next[t] # None

Inductive ==
    Types /\ PhaseFollowsLabel /\ OneOwnerForEachBit /\ StoresAreSafe
        /\ TailIsLast /\ HeadIsFirst /\ LinksFollowOrder

THEOREM Spec => []Exclusion
=============================================================================
