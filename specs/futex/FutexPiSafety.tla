--------------------------- MODULE FutexPiSafety ---------------------------
(***************************************************************************)
(* What the models of FutexPi share: the refinement of the contract, and   *)
(* the terms for giving tasks roles.                                       *)
(***************************************************************************)
EXTENDS FutexPiProperties

Excused(t) == loc[t].result \in {"failed", "refused"}

Contract == INSTANCE NestedLocks WITH MaxDepth <- Cardinality(Locks),
                                      excused <- [t \in Tasks |-> Excused(t)]

\* The calls and their results are those that NestedLocks allows.
RefinesContract == Contract!Safety

\* No two tasks hold one lock at once.
Exclusion == Contract!Exclusion

\* No call meets a word or a pi_state that it has to reject, and States is large enough.
NoErrors ==
    \A t \in Tasks : /\ pc[t] # "broken" /\ loc[t].result # "error"
                     /\ pc[t] = "new state" => \E s \in States : state[s] = Unused

-----------------------------------------------------------------------------
\* Names do not matter, so a model gives each new pi_state the least free one.
LeastName == \A r, s \in States : r < s /\ state[s] = Unused /\ state'[s] # Unused => state[r] # Unused

\* If t begins a call in this step, it is an unlock or one of these: <<phase, mode, locks held>>.
CallsOnly(t, allowed) ==
    pc[t] = "idle" /\ pc'[t] \notin {"idle", "fast unlock"} =>
        <<phase'[t], mode'[t], holds[t]>> \in allowed /\ pc'[t] # "set priority"

\* With every task dead, nothing is left to do.
AllDead == (\A t \in Tasks : pc[t] = "dead") /\ UNCHANGED vars
=============================================================================
