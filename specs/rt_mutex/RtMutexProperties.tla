------------------------- MODULE RtMutexProperties -------------------------
(***************************************************************************)
(* What RtMutex keeps to, in terms of its observed variables.  Each        *)
(* formula is checked by TLC on the spec, and evaluated on the Java.       *)
(***************************************************************************)
EXTENDS RtMutex

Waiters(l) == {e.task : e \in Entries(queue[l])}
IsSorted(q) == \A i, j \in DOMAIN q : i < j => q[i].key >= q[j].key /\ q[i].task # q[j].task

\* Outside wait_lock, a holder is the word's owner, and a lock with waiters is marked. A lock
\* that nobody uses is free.
WordAgreesWithQueue ==
    \A l \in Locks :
        /\ \A t \in Tasks : l \in holds[t] => Owner(l) = t
        /\ waitLock[l] = None /\ queue[l] # <<>> => word[l].marked
        /\ (\A t \in Tasks : target[t] # l) => word[l].marked = FALSE
        /\ Owner(l) # None => l \in holds[Owner(l)] \/ target[Owner(l)] = l

\* Both kinds of queue are in order of priority, and a task is queued on the lock that it is
\* blocked on and on no other.
QueuesAreInOrder ==
    /\ \A l \in Locks : IsSorted(queue[l]) /\ Waiters(l) = {t \in Tasks : pi[t].blockedOn = l}
    /\ \A t \in Tasks : IsSorted(pi[t].donors)

\* Outside wait_lock, an owner's donors are the top waiters of its locks, with their keys.
DonorsAreTopWaiters ==
    (\A l \in Locks : waitLock[l] = None) =>
        \A t \in Tasks :
            Entries(pi[t].donors) = {queue[l][1] : l \in {k \in Locks : Owner(k) = t /\ queue[k] # <<>>}}

\* A task outside a lock call is blocked on nothing.
OnlyLockersAreBlocked ==
    \A t \in Tasks : pi[t].blockedOn # None =>
        phase[t] \in {"lock", "abortable"} /\ target[t] = pi[t].blockedOn

InnerLocksOf(t) ==
    Cardinality({l \in Locks : waitLock[l] = t}) + Cardinality({u \in Tasks : piLock[u] = t})

\* No task holds more than two inner locks, and none holds one between calls.
TwoLocksAtMost == \A t \in Tasks : InnerLocksOf(t) <= IF phase[t] = "idle" THEN 0 ELSE 2

\* Task t takes on l's top waiter as a donor, as each new owner does before the word names it.
Gains(t, l) == queue'[l] # <<>> /\ queue'[l][1] \in Entries(pi'[t].donors) \ Entries(pi[t].donors)

\* A lock that has waiters goes to the top waiter, or to a newcomer whose priority is better.
BestGoesFirst ==
    [][\A l \in Locks, t \in Tasks :
          Owner(l) = None /\ Gains(t, l) =>
              IF t \in Waiters(l) THEN t = Top(queue[l]) ELSE pi[t].prio > queue[l][1].key
      ]_pi

IsQuiet(t) == phase[t] \in {"idle", "refused"} \/ sleep[t] # "running" \/ offer[t] \in {"open", "claimed"}
NoWalkInFlight == \A t \in Tasks : IsQuiet(t)

WaitsOn(u, t) == pi[u].blockedOn # None /\ \E l \in Chain(pi[u].blockedOn) : Owner(l) = t
Best(S) == CHOOSE p \in S : \A q \in S : p >= q
HasDuePriority(t) == pi[t].prio = Best({pi[u].base : u \in {v \in Tasks : v = t \/ WaitsOn(v, t)}})
HasDueKey(t) ==
    pi[t].blockedOn # None => [task |-> t, key |-> pi[t].prio] \in Entries(queue[pi[t].blockedOn])

\* Once no walk is in flight, each task's priority is the best of its own and of all who wait
\* on it, by any chain, and that is the key with which it waits.
PrioritiesSettle == NoWalkInFlight => \A t \in Tasks : HasDuePriority(t) /\ HasDueKey(t)

\* Once no walk is in flight, there is no cycle among locks that detect deadlocks.
CyclesAreReported ==
    NoWalkInFlight => \A l \in Locks : ~(IsCycle(Chain(l)) /\ Chain(l) \cap Minimal = {})

\* Every walk ends: a call that is not an unlock always comes to return, or to sleep.
WalksEnd == \A t \in Tasks : []<>(IsQuiet(t) \/ phase[t] = "unlock")
=============================================================================
