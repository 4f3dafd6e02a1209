---------------------------- MODULE RwBaseProof -----------------------------
(***************************************************************************)
(* For any number of tasks: a writer excludes all others. Only the holder  *)
(* of the gate takes the bias out, and the count cannot rise until it is   *)
(* back.                                                                   *)
(***************************************************************************)
EXTENDS RwBaseSafety, Integers

ASSUME IsFiniteSet(Tasks)

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ word \in [bias : BOOLEAN, readers : Int, writer : BOOLEAN]
    /\ gate \in Tasks \cup {None}
    /\ waitLock \in Tasks \cup {None}
    /\ sleep \in [Tasks -> STRING]
    /\ pc \in [Tasks -> STRING]
    /\ heir \in [Tasks -> Tasks \cup {None}]

\* A task that holds the semaphore is at a label that says so.
PhaseFollowsLabel ==
    \A t \in Tasks :
        /\ phase[t] \in {"reading", "writing"} => pc[t] = phase[t]
        /\ phase[t] = "downgrade" => pc[t] \in {"downgrade", "open to read"}
        /\ pc[t] = "wake" => heir[t] # None

\* The gate excludes, and the bias is out for as long as its holder thinks so.
GateIsHeld ==
    \A t \in Tasks : (pc[t] \in AtGate => gate = t) /\ (pc[t] \in Unbiased => ~word.bias)

\* A writer that has seen no readers is still right.
DrainedStaysSo == \A t \in Tasks : pc[t] \in Drained \cup Writes => word.readers = 0

Inductive == Types /\ PhaseFollowsLabel /\ ReadersAddUp /\ GateIsHeld /\ DrainedStaysSo

THEOREM Spec => []Exclusion
THEOREM Spec => []ReadersAddUp
=============================================================================
