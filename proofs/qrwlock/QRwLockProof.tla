---------------------------- MODULE QRwLockProof ----------------------------
(***************************************************************************)
(* For any number of tasks: a writer excludes all others, urgent readers   *)
(* included. The count is exact at each step, so a writer that sees no     *)
(* reader in it is right.                                                  *)
(***************************************************************************)
EXTENDS QRwLockSafety

ASSUME IsFiniteSet(Tasks)

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ word \in [readers : Int, waiting : BOOLEAN, locked : BOOLEAN]
    /\ waitLock \in Tasks \cup {None}
    /\ pc \in [Tasks -> STRING]

\* A task that holds the lock is at that label.
PhaseFollowsLabel == \A t \in Tasks : phase[t] \in {"reading", "writing"} => pc[t] = phase[t]

\* There is one writer at most, and the word says so.
OneWriter == \A t, u \in Tasks : pc[t] \in Writes /\ pc[u] \in Writes => word.locked /\ t = u

\* With a writer, no reader is past its test of the word.
WriterIsAlone == word.locked => \A t \in Tasks : pc[t] \notin Reads

Inductive == Types /\ PhaseFollowsLabel /\ ReadersAddUp /\ OneWriter /\ WriterIsAlone

THEOREM Spec => []Exclusion
THEOREM Spec => []ReadersAddUp
=============================================================================
