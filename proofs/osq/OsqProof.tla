------------------------------ MODULE OsqProof ------------------------------
(***************************************************************************)
(* Exclusion for any number of tasks, any of which may leave.  The link    *)
(* between two neighbours is in one place at a time: in the first one's    *)
(* node, in the first one's hand, or in the second one's.  Whoever has it  *)
(* knows that the other cannot go.                                         *)
(***************************************************************************)
EXTENDS Osq, QueueOrder, FiniteSets

ASSUME IsFiniteSet(Tasks)

TrackedInit == Init /\ ahead = [t \in Tasks |-> {}]
TrackedNext == Next /\ ahead' = Followed(Queued, Queued')

MaybeTask == Tasks \cup {None}

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> {"idle", "try", "held", "unlock"}]
    /\ tail \in MaybeTask
    /\ node \in [Tasks -> [locked : BOOLEAN, prev : MaybeTask, next : MaybeTask]]
    /\ pc \in [Tasks -> Labels]
    /\ prev \in [Tasks -> MaybeTask]
    /\ next \in [Tasks -> MaybeTask]
    /\ ahead \in [Tasks -> SUBSET Tasks]

\* Only the labels of step B are shared by two calls.
PhaseFollowsLabel ==
    \A t \in Tasks :
        /\ pc[t] \in {"idle", "held"} => phase[t] = pc[t]
        /\ pc[t] \in {"unlock fast", "grant"} => phase[t] = "unlock"
        /\ pc[t] \in WaitingForNext => phase[t] \in {"try", "unlock"}
        /\ pc[t] \notin {"idle", "held", "unlock fast", "grant"} \cup WaitingForNext => phase[t] = "try"

Waits(t) == pc[t] \in {"await grant"} \cup Detaching
HasLinkToPrev(t) == pc[t] = "link" \/ (phase[t] = "try" /\ pc[t] \in WaitingForNext \cup Joining)

\* The queued tasks are in an order, and the tail is the last of them.
TailIsLast ==
    /\ IsOrderOf(Queued)
    /\ IF tail = None THEN Queued = {} ELSE tail \in Queued /\ Trails(tail)

\* Only the first of them has the lock, or has been granted it.
HolderIsFirst ==
    \A t \in Tasks :
        /\ phase[t] \in {"held", "unlock"} => Leads(t) /\ prev[t] = None
        /\ t \in Queued /\ node[t].locked => Leads(t)
        /\ pc[t] = "exchange tail" => ~node[t].locked /\ node[t].next = None

\* A forward link, in a node or in its task's hand, leads to the neighbour, who still waits.
ForwardLinks ==
    \A t \in Tasks :
        /\ node[t].next # None => Adjacent(t, node[t].next) /\ Waits(node[t].next) /\ next[t] = None
        /\ next[t] # None => Adjacent(t, next[t]) /\ Waits(next[t])
        /\ next[t] # None <=> pc[t] \in {"grant"} \cup Joining

\* Before a task has linked itself, and once it has taken the link back, it knows its neighbour.
\* In between, what it knows may be stale, but is a task.
BackwardLinks ==
    \A t \in Tasks :
        /\ HasLinkToPrev(t) => prev[t] # None /\ Adjacent(prev[t], t)
        /\ pc[t] = "link" \/ Waits(t) => node[t].prev # None
        /\ pc[t] \in {"await grant", "peek link", "detach"} => prev[t] # None

Inductive ==
    Types /\ PhaseFollowsLabel /\ TailIsLast /\ HolderIsFirst /\ ForwardLinks /\ BackwardLinks

THEOREM Spec => []Exclusion
=============================================================================
