-------------------------- MODULE LockdepWitnesses --------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS Lockdep

New == refused' \ refused

\* Two classes are found in both orders.
Inversion == \E e \in New, f \in deps : e.from # e.to /\ f.from = e.to /\ f.to = e.from

\* A cycle is found that has no shorter form.
LongCycle == \E e \in New : e.from # e.to /\ ~\E f \in deps : f.from = e.to /\ f.to = e.from

\* A class is taken inside itself.
Recursion == \E e \in New : e.from = e.to

\* Both orders are accepted, because a reader cannot block a recursive one.
WeakCycle == \E e, f \in deps : e.from # e.to /\ f.from = e.to /\ f.to = e.from

\* A handler's lock is found to depend on one that is held with its interrupt enabled.
UnsafeInterrupt == \E e \in New : e.from \in Interrupts \/ e.to \in Interrupts

\* A sleep in the wrong place is reported.
WrongSleep == slept

\* An acquisition inside another finds all that it needs in the cache.
CacheHit ==
    \E t \in Tasks : phase[t] = "checking" /\ held[t] # {} /\ attempt[t] = "waits" /\ Needed(t) \subseteq chains
                     /\ \E u \in Tasks \ {t} : held[u] = held[t] /\ asked[u] = asked[t]
=============================================================================
