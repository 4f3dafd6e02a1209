------------------------------- MODULE Ticket -------------------------------
\* A ticket lock, for the checker's own tests.
EXTENDS Naturals, FiniteSets

CONSTANT Tasks
VARIABLES phase, issued, serving, ticket

NoTicket == 99
After(n) == (n + 1) % Cardinality(Tasks)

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

Leave(t) == Move(t, "held", "idle") /\ serving' = After(serving) /\ UNCHANGED <<issued, ticket>>

Panic(t) == Move(t, "panic", "idle") /\ UNCHANGED <<issued, serving, ticket>>

Next == \E t \in Tasks : Call(t) \/ Draw(t) \/ Enter(t) \/ Leave(t) \/ Panic(t)

\* One holder at most.
Exclusion == \A t, u \in Tasks : phase[t] = "held" /\ phase[u] = "held" => t = u

\* A caller gets the lock.
Served == \A t \in Tasks : phase[t] = "lock" ~> phase[t] = "held"

Contended == \E t, u \in Tasks : phase[t] = "held" /\ phase[u] = "lock"

\* A task panics.
Panics == \E t \in Tasks : phase'[t] = "panic"

NoValue == CHOOSE b \in BOOLEAN : issued < 0

AboutTickets == \A t \in Tasks : ticket[t] \in Nat
=============================================================================
