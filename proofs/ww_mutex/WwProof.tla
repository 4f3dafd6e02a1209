------------------------------ MODULE WwProof -------------------------------
(***************************************************************************)
(* For any number of tasks and locks, under both policies: exclusion, that *)
(* the oldest transaction never backs off, and that transactions which     *)
(* sleep never wait for each other in a cycle.                             *)
(***************************************************************************)
EXTENDS WwSafety, FiniteSets

ASSUME IsFiniteSet(Tasks) /\ IsFiniteSet(Locks)

MaybeTask == Tasks \cup {None}

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ target \in [Tasks -> Locks \cup {None}]
    /\ holds \in [Tasks -> SUBSET Locks]
    /\ open \subseteq Tasks /\ senior \subseteq Tasks /\ wounded \subseteq Tasks
    /\ elders \in [Tasks -> SUBSET Tasks]
    /\ waitDie \in BOOLEAN
    /\ owner \in [Locks -> MaybeTask] /\ holder \in [Locks -> MaybeTask] /\ listLock \in [Locks -> MaybeTask]
    /\ waiting \in [Locks -> SUBSET Tasks]
    /\ sleep \in [Tasks -> {"running", "waiting", "woken"}]
    /\ pc \in [Tasks -> STRING]
    /\ victim \in [Tasks -> MaybeTask]
    /\ wakes \in [Tasks -> SUBSET Tasks]
    /\ killed \in [Tasks -> BOOLEAN]

Asleep == {"unlock to sleep", "wake to sleep", "sleep"}
PastWound == Asleep \cup {"block", "await turn", "relock", "dequeue"}
Queued == PastWound \cup {"read holder", "wound"}
Checking == {"peek", "lock to check", "check waiters"}
Leaving == {"unblock", "unlock list", "wake to return"}
UnderListLock == {"try slowly", "tried slowly", "add waiter", "read holder", "wound", "await turn",
                  "unlock to sleep", "dequeue", "check waiters", "unlock list"}
WithContext ==
    Queued \cup Checking \cup Leaving \cup UnderListLock
        \cup {"start", "take fast", "lock list", "set context", "clear context"}
Unlocking == {"clear context", "release", "released"}

\* Each label belongs to one kind of call.
CallFollowsLabel ==
    \A t \in Tasks :
        /\ pc[t] \notin {"idle", "backed off"} => target[t] \in Locks
        /\ phase[t] = "backed off" => pc[t] = "backed off"
        /\ pc[t] \in WithContext => t \in open
        /\ pc[t] \in {"lock beneath", "taken beneath"} => t \notin open /\ holds[t] = {}
        /\ pc[t] \in Unlocking \cup {"set context", "tried slowly"} \cup Checking => target[t] \notin holds[t]
        /\ pc[t] \in Queued \cup {"add waiter"} => sleep[t] # "running"
        /\ pc[t] = "wound" => victim[t] \in Tasks
        /\ killed[t] => pc[t] \in Leaving \cup {"dequeue"} /\ ~Owns(t)

\* The lock beneath names every task that holds it, and its context names no other.
HoldersOwn ==
    /\ ContextIsTheOwners
    /\ \A t \in Tasks :
         /\ pc[t] \in Checking \cup {"tried slowly", "set context", "taken beneath", "clear context", "release"} => Owns(t)
         /\ pc[t] \in Checking => holder[target[t]] = t
         /\ pc[t] \in Leaving /\ Owns(t) => holder[target[t]] = t
    /\ \A l \in Locks, t \in Tasks :
         holder[l] = t => t \in open /\ (l \in holds[t] \/ (target[t] = l /\ pc[t] \in Checking \cup Leaving \cup {"clear context"}))

\* A task owns no lock but those that it holds, has just taken, or is about to release.
OwnersKnow ==
    \A l \in Locks, t \in Tasks :
        owner[l] = t /\ l \notin holds[t] =>
            target[t] = l /\ pc[t] \in Checking \cup Leaving \cup {"tried slowly", "set context", "relock", "dequeue",
                                                               "taken beneath", "clear context", "release"}

\* wait_lock excludes, and the list has the waiters.
ListsAreKept ==
    \A t \in Tasks :
        /\ pc[t] \in UnderListLock => listLock[target[t]] = t
        /\ \A l \in Locks : t \in waiting[l] <=> (pc[t] \in Queued /\ target[t] = l)

\* Only a transaction with an elder is wounded or killed. A wound from before does not count.
SeniorsAreSpared ==
    \A t \in Tasks :
        /\ t \in senior => /\ t \in open /\ elders[t] = {} /\ ~killed[t] /\ pc[t] # "backed off"
                           /\ t \in wounded => holds[t] = {} /\ pc[t] \in {"start", "idle"}
        /\ pc[t] = "wound" /\ victim[t] \in open => Older(t, victim[t])
        /\ pc[t] = "wound" => victim[t] # t
        /\ t \in wounded => t \in open

\* The holder of the lock that t waits for has applied the rule, or has found nobody waiting.
Settled(u, t) ==
    holder[target[t]] = u /\ ~(target[u] = target[t] /\ pc[u] \in Checking)

\* A waiter and a settled holder have seen each other, one way or the other.
RuleIsApplied ==
    \A t, u \in Tasks :
        HoldsLocks(t) /\ pc[t] \in Queued /\ Settled(u, t) =>
            IF waitDie THEN Older(u, t) => ~Blocked(t)
            ELSE Older(t, u) => u \in wounded \/ pc[t] = "read holder" \/ (pc[t] = "wound" /\ victim[t] = u)

\* A wounded transaction that holds locks does not stay asleep.
WoundsWake == \A t \in Tasks : ~waitDie /\ t \in wounded /\ HoldsLocks(t) => ~Blocked(t)

\* A transaction never waits for a lock that it holds.
NoRelock ==
    \A t \in Tasks :
        /\ pc[t] \in Queued \cup {"add waiter", "lock list"} => target[t] \notin holds[t]
        /\ pc[t] \in {"take fast", "try slowly"} /\ target[t] \in holds[t] => phase[t] = "try"

\* Wake-ups are collected under wait_lock, and sent before anything else.
WakesAreSent ==
    \A t \in Tasks :
        wakes[t] # {} => \/ pc[t] \in (Queued \ {"sleep", "relock"}) \cup Leaving \cup {"check waiters"}
                         \/ pc[t] = "set context" /\ listLock[target[t]] = t

Inductive ==
    Types /\ CallFollowsLabel /\ HoldersOwn /\ OwnersKnow /\ ListsAreKept /\ AgeIsAnOrder /\ SeniorsAreSpared
        /\ RuleIsApplied /\ WoundsWake /\ NoRelock /\ WakesAreSent

THEOREM Spec => []Exclusion
THEOREM Spec => []OldestNeverBacksOff
THEOREM Spec => []AgeIsAnOrder
THEOREM Spec => []WaitsGoOneWay
THEOREM Spec => []SleepersOweNothing
=============================================================================
