--------------------------- MODULE SeqLockSafety ----------------------------
(***************************************************************************)
(* The safety model of SeqLock. The count does not wrap, so the writes     *)
(* have a limit. A history variable gives the contract the oldest write    *)
(* that a read may return.                                                 *)
(***************************************************************************)
EXTENDS SeqLock, TLC

VARIABLE floor  \* as in Snapshots

Contract == INSTANCE Snapshots

Symmetry == Permutations(Tasks)

BoundedInit == Init /\ floor = [t \in Tasks |-> 0]

BoundedNext ==
    /\ Next /\ count' <= 4
    /\ floor' = [t \in Tasks |-> IF phase'[t] \notin Contract!Reads THEN 0
                                 ELSE IF phase[t] = "idle" THEN done ELSE floor[t]]

\* The calls and their results are those that Snapshots allows.
RefinesContract == Contract!Safety
=============================================================================
