---------------------------- MODULE TicketProof ----------------------------
(***************************************************************************)
(* Exclusion for any number of tasks, if there are as many numbers.  The   *)
(* tasks that have drawn stand in a line, each in a place of its own.      *)
(***************************************************************************)
EXTENDS Ticket, FiniteSets

ASSUME IsFiniteSet(Tasks) /\ Numbers \in Nat /\ Numbers > 0
ASSUME EnoughNumbers == Cardinality(Tasks) <= Numbers

Inside(t) == phase[t] \in {"held", "unlock"}
InLine(t) == Inside(t) \/ ticket[t] # NoTicket
Length == Cardinality({t \in Tasks : InLine(t)})

\* How many turns it is until number n is served.
Distance(n) == IF n >= serving THEN n - serving ELSE n + Numbers - serving
Place(t) == IF Inside(t) THEN 0 ELSE Distance(ticket[t])

Types ==
    /\ phase \in [Tasks -> {"idle", "lock", "held", "unlock"}]
    /\ issued \in 0 .. Numbers - 1
    /\ serving \in 0 .. Numbers - 1
    /\ ticket \in [Tasks -> 0 .. Numbers]

OnlyCallersHaveTickets == \A t \in Tasks : ticket[t] # NoTicket => phase[t] = "lock"

\* The next ticket is for the end of the line.
IssuedIsAtTheEnd == Distance(issued) = IF Length = Numbers THEN 0 ELSE Length

PlacesAreInTheLine == \A t \in Tasks : InLine(t) => Place(t) < Length

PlacesDiffer == \A t, u \in Tasks : InLine(t) /\ InLine(u) /\ Place(t) = Place(u) => t = u

Inductive ==
    /\ Types
    /\ OnlyCallersHaveTickets
    /\ IssuedIsAtTheEnd
    /\ PlacesAreInTheLine
    /\ PlacesDiffer

THEOREM Spec => []Exclusion
=============================================================================
