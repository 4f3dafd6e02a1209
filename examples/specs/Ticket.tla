------------------------------- MODULE Ticket -------------------------------
(***************************************************************************)
(* The ticket lock (Reed and Kanodia; Mellor-Crummey and Scott).  One      *)
(* action is one atomic access.  The counters wrap, as Java's do, and that *)
(* is safe while there are no more tasks than numbers.                     *)
(***************************************************************************)
EXTENDS Naturals

CONSTANTS
    Tasks,
    Numbers   \* how many ticket numbers there are

VARIABLES
    phase,    \* phase[t]: "idle", "lock", "held" or "unlock"
    issued,   \* the next ticket to be drawn
    serving,  \* the ticket whose holder may enter
    ticket    \* ticket[t]: t's own, which the view does not show

vars == <<phase, issued, serving, ticket>>
NoTicket == Numbers
After(n) == IF n = Numbers - 1 THEN 0 ELSE n + 1

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ issued = 0
    /\ serving = 0
    /\ ticket = [t \in Tasks |-> NoTicket]

Move(t, from, to) == phase[t] = from /\ phase' = [phase EXCEPT ![t] = to]

Call(t) == Move(t, "idle", "lock") /\ UNCHANGED <<issued, serving, ticket>>

Draw(t) ==
    /\ phase[t] = "lock" /\ ticket[t] = NoTicket
    /\ ticket' = [ticket EXCEPT ![t] = issued]
    /\ issued' = After(issued)
    /\ UNCHANGED <<phase, serving>>

Enter(t) ==
    /\ Move(t, "lock", "held") /\ ticket[t] = serving
    /\ ticket' = [ticket EXCEPT ![t] = NoTicket]
    /\ UNCHANGED <<issued, serving>>

CallUnlock(t) == Move(t, "held", "unlock") /\ UNCHANGED <<issued, serving, ticket>>

Release(t) ==
    /\ Move(t, "unlock", "idle")
    /\ serving' = After(serving)
    /\ UNCHANGED <<issued, ticket>>

Run(t) == Draw(t) \/ Enter(t) \/ CallUnlock(t) \/ Release(t)

Next == \E t \in Tasks : Call(t) \/ Run(t)

\* Weak, for each task.
Spec == Init /\ [][Next]_vars /\ \A t \in Tasks : WF_vars(Run(t))

\* No two tasks hold the lock at once.
Exclusion == \A t, u \in Tasks : phase[t] = "held" /\ phase[u] = "held" => t = u

\* A task that calls lock gets the lock in the end.
Served == \A t \in Tasks : phase[t] = "lock" ~> phase[t] = "held"
=============================================================================
