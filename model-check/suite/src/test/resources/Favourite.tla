----------------------------- MODULE Favourite ------------------------------
(* More claims, which tell one task from the others. *)
EXTENDS Probes

First == CHOOSE t \in Tasks : TRUE
FirstNeverHoldsAtTwo == ~(phase[First] = "held" /\ word = 2)
OthersNeverHoldAtOne == \A t \in Tasks \ {First} : ~(phase[t] = "held" /\ word = 1)
=============================================================================
