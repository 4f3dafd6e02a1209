------------------------------ MODULE WwSafety ------------------------------
(***************************************************************************)
(* The safety model of Ww, under both policies: the invariants that speak  *)
(* of program counters.                                                    *)
(***************************************************************************)
EXTENDS Ww, TLC

Symmetry == Permutations(Tasks) \cup Permutations(Locks)

\* An abortable call that does not give up takes the steps of a plain one, so those are left out.
AbortableNext == Next /\ \A t \in Tasks : phase'[t] # "lock"

\* It sleeps or is about to, and no wake-up is on its way.
Blocked(t) ==
    /\ pc[t] \in {"unlock to sleep", "wake to sleep", "sleep"} /\ sleep[t] = "waiting"
    /\ \A u \in Tasks : t \notin wakes[u]

\* Where one blocked transaction that holds locks waits for another, it is the older one under
\* wait-die, and the younger one under wound-wait. So such waits form no cycle.
WaitsGoOneWay ==
    \A t, u \in Tasks :
        Blocked(t) /\ Blocked(u) /\ HoldsLocks(t) /\ target[t] \in holds[u]
            => IF waitDie THEN Older(t, u) ELSE Older(u, t)

\* Age is a strict order of all open transactions.
AgeIsAnOrder ==
    \A t, u \in Tasks :
        /\ Older(t, u) => t # u /\ t \in open /\ u \in open /\ \A v \in Tasks : Older(v, t) => Older(v, u)
        /\ t \in open /\ u \in open /\ t # u => Older(t, u) \/ Older(u, t)

\* No task goes to sleep, or returns, with a wake-up still to send.
SleepersOweNothing == \A t \in Tasks : pc[t] \in {"sleep", "idle"} => wakes[t] = {}
=============================================================================
