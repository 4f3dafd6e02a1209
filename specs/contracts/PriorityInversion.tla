------------------------- MODULE PriorityInversion --------------------------
(***************************************************************************)
(* What priority inheritance is for. An urgent task that waits for a lock  *)
(* waits for critical sections, and never for a less urgent task that just *)
(* has work of its own to do.                                              *)
(*                                                                         *)
(* It is a claim about tasks that share a machine under fixed priorities.  *)
(* Init and Next only say which values the variables take.                 *)
(***************************************************************************)
EXTENDS Integers

CONSTANT Tasks

VARIABLES
    base,   \* base[t]: t's own priority; a greater one is more urgent
    waits,  \* waits[t]: t is in a call that waits for a lock
    works   \* works[t]: t computes, and holds no lock

vars == <<base, waits, works>>

Init == base \in [Tasks -> 0..15] /\ waits = [t \in Tasks |-> FALSE] /\ works = waits

Next == base' \in [Tasks -> 0..15] /\ waits' \in [Tasks -> BOOLEAN] /\ works' \in [Tasks -> BOOLEAN]

\* On one CPU: while a task waits for a lock, no less urgent one that holds nothing gets to run.
BoundedInversion ==
    [][\A m, t \in Tasks : works'[m] # works[m] /\ waits[t] => base[m] >= base[t]]_works

IsMostUrgent(t) == \A u \in Tasks \ {t} : base[u] < base[t]

\* The most urgent task's wait ends, even if the others work for ever.
MostUrgentWaitEnds == \A t \in Tasks : []<>(~(waits[t] /\ IsMostUrgent(t)))
=============================================================================
