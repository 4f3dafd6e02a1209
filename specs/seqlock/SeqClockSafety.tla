--------------------------- MODULE SeqClockSafety ---------------------------
(***************************************************************************)
(* The model of SeqClock: two ticks and two changes of the rate. The       *)
(* counter may move at any moment, even if no task is idle.                *)
(***************************************************************************)
EXTENDS SeqClock, TLC

Symmetry == Permutations(Tasks)

FreeTick == counter' = counter + 1 /\ UNCHANGED <<calls, count, line, lock, pc, local>>

BoundedNext == (Next \/ FreeTick) /\ counter' <= 2 /\ count' <= 4
=============================================================================
