--------------------------- MODULE RtMutexSafety ---------------------------
(***************************************************************************)
(* What the models of RtMutex share: the invariants that speak of program  *)
(* counters, and the refinement of the contract.                           *)
(***************************************************************************)
EXTENDS RtMutexProperties

TakesPiLock == {"steal", "enqueue", "boost owner", "await turn", "clean up", "dequeue",
                "unboost owner", "deboost", "set base", "visit", "pass on"}
UnderOwnWaitLock == (TakesPiLock \ {"set base", "visit", "pass on"})
    \cup {"mark", "set owner", "fix up", "leave", "unmark", "leave to top", "unlock to walk",
          "unlock to sleep", "unlock to clean up", "unlock to retry", "unlock to wake"}
UnderLinkWaitLock == {"requeue", "pass on", "wake top", "unlock link"}
Walking == UnderLinkWaitLock \cup {"unlock to walk", "visit", "check origin", "try link"}
Labels == UnderOwnWaitLock \cup Walking
    \cup {"idle", "fast lock", "peek", "lock", "refused", "set base", "confirm", "relock as queued",
          "relock as refused", "relock to fix up", "relock to clean up", "sleep", "fast unlock",
          "unlock", "wake", "offered", "answer"}

Refusing(t) == pc[t] = "relock as refused" \/ result[t] = "refused"
Excused(t) ==
    \/ phase[t] = "try" /\ pc[t] # "fast lock"
    \/ offer[t] = "refused"
    \/ \E u \in Tasks : subject[u] = t /\ Refusing(u)

Contract == INSTANCE NestedLocks WITH excused <- [t \in Tasks |-> Excused(t)]

\* Every variable has its type, and the inner locks agree with the program counters.
TypeOK ==
    /\ Contract!TypeOK
    /\ word \in [Locks -> [owner : Tasks \cup {None}, marked : BOOLEAN]]
    /\ pc \in [Tasks -> Labels]
    /\ \A t \in Tasks :
           /\ {pi[t].base, pi[t].prio} \subseteq Priorities
           /\ walk[t] # None <=> pc[t] \in Walking
           /\ sleep[t] # "running" <=> pc[t] \in {"unlock to sleep", "sleep"}
           /\ {l \in Locks : waitLock[l] = t} =
                  CASE pc[t] \in UnderOwnWaitLock -> {target[t]}
                    [] pc[t] \in UnderLinkWaitLock -> {walk[t].lock}
                    [] OTHER -> {}

\* An action that takes a pi_lock, if only for that one action, finds one other lock held at most.
RoomForPiLock == \A t \in Tasks : pc[t] \in TakesPiLock => InnerLocksOf(t) <= 1

\* If the top waiter of a lock with no owner sleeps, a wake-up is on its way to it, or somebody is
\* about to take the lock.
NoLostWakeUp ==
    \A l \in Locks :
        Owner(l) = None /\ queue[l] # <<>> /\ sleep[Top(queue[l])] = "waiting" =>
            \E t \in Tasks : \/ heir[t] = Top(queue[l])
                             \/ waitLock[l] = t /\ pc[t] \in {"wake top", "set owner"}

\* The calls and their results are those that NestedLocks allows. In particular, a wait is
\* refused only for a cycle that existed, and that the task was on.
RefinesContract == Contract!Safety

\* No two tasks hold one lock at once.
Exclusion == Contract!Exclusion

-----------------------------------------------------------------------------
\* For models that give their tasks roles.

\* If t begins a call in this step, it is an unlock or one of these: <<phase, lock, locks held>>.
CallsOnly(t, allowed) ==
    pc[t] = "idle" /\ pc'[t] \notin {"idle", "fast unlock"} =>
        <<phase'[t], target'[t], holds[t]>> \in allowed /\ offer' = offer

\* Locks are released in the order opposite to that in which they were taken.
ReleasesFirst(t, inner) == pc[t] = "idle" /\ pc'[t] = "fast unlock" => inner \notin holds'[t]
=============================================================================
