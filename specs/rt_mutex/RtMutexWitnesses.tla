-------------------------- MODULE RtMutexWitnesses --------------------------
(***************************************************************************)
(* States and steps that a scenario has to reach in the Java, or its       *)
(* "holds" would say too little.  Each speaks of observed variables alone. *)
(***************************************************************************)
EXTENDS RtMutexProperties

\* A task that is not queued takes the lock ahead of one that is.
Stolen ==
    \E l \in Locks, t \in Tasks :
        /\ waitLock[l] = t /\ target[t] = l /\ Owner(l) = None /\ t \notin Waiters(l)
        /\ queue[l] # <<>> /\ pi'[t].donors # pi[t].donors /\ Top(pi'[t].donors) = Top(queue[l])

\* Two tasks wait with the same key.
EqualsQueued == \E l \in Locks : Len(queue[l]) > 1 /\ queue[l][1].key = queue[l][2].key

\* A waiter moves within the queue of a lock that has no owner, and so changes the top waiter.
OwnerlessRequeue ==
    \E l \in Locks : Owner(l) = None /\ Len(queue'[l]) = Len(queue[l]) /\ Top(queue'[l]) # Top(queue[l])

\* An unlock finds a mark that no waiter stands behind.
SafeUnlock ==
    \E l \in Locks : word[l].marked /\ ~word'[l].marked /\ waitLock[l] = Owner(l) /\ Owner(l) # None
                         /\ phase[Owner(l)] = "unlock"

Reaches(t, links) ==
    \E u \in Tasks : /\ WaitsOn(u, t) /\ Cardinality(Chain(pi[u].blockedOn)) = links
                     /\ pi[t].blockedOn = None /\ pi[t].prio = pi[u].base
                     /\ \A v \in Tasks \ {u} : pi[v].base < pi[u].base

\* A priority is lent through two locks.
BoostedThroughTwo == \E t \in Tasks : Reaches(t, 2)

\* A priority is lent through three locks.
BoostedThroughThree == \E t \in Tasks : Reaches(t, 3)

\* A task loses a lent priority through the walk of a waiter that gave up, further down the chain.
DeboostedByWalk ==
    \E t, u \in Tasks, l \in Locks :
        pi'[t].prio < pi[t].prio /\ Owner(l) = t /\ waitLock[l] = u /\ target[u] \notin {l, None}

\* A blocked task is given a new priority.
BlockedTaskChanged == \E t \in Tasks : pi[t].blockedOn # None /\ pi'[t].base # pi[t].base

\* A wait is refused.
Refused == \E t \in Tasks : phase[t] = "refused"

\* Two tasks are refused at once.
TwoRefused == Cardinality({t \in Tasks : phase[t] = "refused"}) > 1

\* A cycle is closed by a waiter that is not its lock's top waiter.
CycleBehindTop ==
    \E l \in Locks : queue'[l] # queue[l] /\ Top(queue'[l]) = Top(queue[l]) /\ IsCycle(Chain(l))'

SleepsBehindCycle(t) ==
    /\ sleep[t] = "running" /\ sleep'[t] = "waiting"
    /\ IsCycle(Chain(target[t])) /\ Chain(target[t]) \cap holds[t] = {}

IsOnCycle(l) == Ahead(l) # None /\ l \in Chain(Ahead(l))

\* A task goes to sleep on a lock that is part of a cycle of other tasks.
WaitsOnOthersCycle == \E t \in Tasks : SleepsBehindCycle(t) /\ IsOnCycle(target[t])

\* A task goes to sleep on a lock that only leads to a cycle of other tasks.
WaitsBeforeOthersCycle == \E t \in Tasks : SleepsBehindCycle(t) /\ ~IsOnCycle(target[t])

\* A proxy takes the lock for another task.
ProxyTook == \E t \in Tasks : offer[t] = "taken"

\* A proxy is refused, and has taken the other task's waiter back.
ProxyRolledBack == \E t \in Tasks : offer[t] = "refused" /\ target[t] \notin holds[t]
=============================================================================
