---------------------------- MODULE ArrivalOrder ----------------------------
(***************************************************************************)
(* A record of who joined a queue first, kept beside an algorithm to state *)
(* first-in, first-out order.  It follows the algorithm and never holds it *)
(* back: Follow gives `arrivals` one next value in every step.             *)
(***************************************************************************)
EXTENDS Naturals, Sequences

VARIABLE arrivals  \* the tasks now in the queue, earliest first

Arrived == {arrivals[i] : i \in DOMAIN arrivals}

\* `queued` is the set of tasks in the queue after the step.  One joins at most.
Follow(queued) ==
    LET Stays(t) == t \in queued
        kept == SelectSeq(arrivals, Stays)
        new == queued \ Arrived
    IN  arrivals' = IF new = {} THEN kept ELSE Append(kept, CHOOSE t \in new : TRUE)

Position(t) == CHOOSE i \in DOMAIN arrivals : arrivals[i] = t

Before(t, u) == t \in Arrived /\ u \in Arrived /\ Position(t) < Position(u)

RightBefore(t, u) == t \in Arrived /\ u \in Arrived /\ Position(t) + 1 = Position(u)

IsFirst(t) == arrivals # <<>> /\ arrivals[1] = t

IsLast(t) == arrivals # <<>> /\ arrivals[Len(arrivals)] = t
=============================================================================
