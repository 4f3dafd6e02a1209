--------------------------- MODULE MonotonicClock ---------------------------
(***************************************************************************)
(* What a caller may rely on from a clock whose rate is changed while it   *)
(* is read.                                                                *)
(*                                                                         *)
(*     idle --> now --> got --> idle                                       *)
(*     idle --> set rate --> idle                                          *)
(***************************************************************************)
EXTENDS Integers

CONSTANT Tasks

VARIABLES
    phase,  \* phase[t]: the call that t is in, "got" after a reading, or "idle"
    got,    \* got[t]: the time that t has read last
    floor   \* floor[t]: the latest time that t knew of when that call began

vars == <<phase, got, floor>>

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ got = [t \in Tasks |-> 0]
    /\ floor = [t \in Tasks |-> 0]

Move(t, from, to) == phase[t] \in from /\ phase' = [phase EXCEPT ![t] = to]

\* More than any check reaches.
Times == 0..30

Latest == CHOOSE time \in {got[t] : t \in Tasks} : \A t \in Tasks : got[t] <= time

CallNow(t, known) == Move(t, {"idle"}, "now") /\ floor' = [floor EXCEPT ![t] = known] /\ UNCHANGED got

Get(t) ==
    /\ Move(t, {"now"}, "got")
    /\ \E time \in Times : time >= floor[t] /\ got' = [got EXCEPT ![t] = time]
    /\ UNCHANGED floor

Other(t) ==
    /\ Move(t, {"idle"}, "set rate") \/ Move(t, {"set rate", "got"}, "idle")
    /\ UNCHANGED <<got, floor>>

Next == \E t \in Tasks : CallNow(t, Latest) \/ Get(t) \/ Other(t)

Safety == Init /\ [][Next]_vars

\* Under weak memory tasks share no present, so each knows only its own readings.
WeakNext == \E t \in Tasks : CallNow(t, got[t]) \/ Get(t) \/ Other(t)

\* No reading is less than one that had returned when its call began.
TimeNeverGoesBack == \A t \in Tasks : phase[t] = "got" => got[t] >= floor[t]
=============================================================================
