---------------------------- MODULE Inheritance -----------------------------
(***************************************************************************)
(* What the priorities of tasks that wait for each other come to, whatever *)
(* the lock. Init and Next only say which values the variables take.       *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS
    Tasks,
    None  \* no task

VARIABLES
    base,    \* base[t]: t's own priority; a greater one is more urgent
    prio,    \* prio[t]: the one that it runs with
    awaits,  \* awaits[t]: the holder of the lock that t waits for, or None
    quiet    \* every task is asleep, or in no call

Init == base \in [Tasks -> 0..15] /\ prio = base /\ awaits = [t \in Tasks |-> None] /\ quiet = TRUE

Next ==
    /\ base' \in [Tasks -> 0..15] /\ prio' \in [Tasks -> 0..15]
    /\ awaits' \in [Tasks -> Tasks \cup {None}] /\ quiet' \in BOOLEAN

\* t, and all who wait on it by any chain.
Behind(t) ==
    LET closed == {S \in SUBSET Tasks : t \in S /\ \A u \in Tasks : awaits[u] \in S => u \in S}
    IN  {u \in Tasks : \A S \in closed : u \in S}

\* Once all is quiet, each task's priority is the best of its own and of all who wait on it.
PrioritiesSettle ==
    quiet => \A t \in Tasks : (\A u \in Behind(t) : base[u] <= prio[t]) /\ \E u \in Behind(t) : base[u] = prio[t]

\* A task runs with the priority of one that waits on it through a third.
InheritedThroughChain ==
    quiet /\ \E u \in Tasks : awaits[u] # None /\ awaits[awaits[u]] # None /\ base[u] > base[awaits[awaits[u]]]
=============================================================================
