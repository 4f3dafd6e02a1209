---------------------------- MODULE RtMutexProof ----------------------------
(***************************************************************************)
(* For any number of tasks, locks and priorities: exclusion, and that a    *)
(* lock with waiters is marked.  A marked word changes only under          *)
(* wait_lock, so a slow path that has seen no owner may store its own.     *)
(***************************************************************************)
EXTENDS RtMutexSafety

ASSUME IsFiniteSet(Tasks) /\ IsFiniteSet(Locks) /\ Priorities \subseteq Int /\ MaxDepth \in Nat

MaybeTask == Tasks \cup {None}
MaybeLock == Locks \cup {None}
Tree == Seq([task : Tasks, key : Int])
Walks == [task : MaybeTask, lock : Locks, donor : MaybeTask, blocking : BOOLEAN, searching : BOOLEAN,
          requeueing : BOOLEAN, suspicious : BOOLEAN, depth : Int, oldTop : MaybeTask, next : MaybeLock]

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ target \in [Tasks -> MaybeLock]
    /\ holds \in [Tasks -> SUBSET Locks]
    /\ subject \in [Tasks -> Tasks]
    /\ offer \in [Tasks -> {"none", "open", "claimed", "queued", "taken", "refused"}]
    /\ word \in [Locks -> [owner : MaybeTask, marked : BOOLEAN]]
    /\ queue \in [Locks -> Tree]
    /\ waitLock \in [Locks -> MaybeTask]
    /\ pi \in [Tasks -> [base : Int, prio : Int, donors : Tree, blockedOn : MaybeLock]]
    /\ piLock \in [Tasks -> MaybeTask]
    /\ sleep \in [Tasks -> STRING]
    /\ pc \in [Tasks -> STRING]
    /\ walk \in [Tasks -> {None} \cup Walks]
    /\ result \in [Tasks -> {"none", "taken", "refused"}]
    /\ heir \in [Tasks -> MaybeTask]

Releasing == {"fast unlock", "unlock", "unmark", "deboost", "leave to top", "unlock to retry"}
Unlocking == Releasing \cup {"unlock to wake", "wake"}
OwnWait == {"await turn", "unlock to sleep", "sleep", "unlock to clean up", "relock to clean up", "clean up"}
Between == {"idle", "refused", "set base"}
OnALink == Walking \ {"unlock to walk"}
IsProxy(t) == phase[t] = "other" /\ target[t] # None

\* What each label says of the call.
CallsFollowLabels ==
    \A t \in Tasks :
        /\ pc[t] \in Between => target[t] = None
        /\ target[t] = None => pc[t] \in Between \cup OnALink
        /\ subject[t] # t => phase[t] = "other"
        /\ pc[t] \in Unlocking \cup OwnWait \cup {"idle", "refused", "fast lock", "peek", "offered"} => phase[t] # "other"
        /\ pc[t] = "answer" => phase[t] = "other"
        /\ result[t] = "taken" => pc[t] \in {"leave", "answer"}
        /\ pc[t] \in Walking => walk[t] # None
        /\ pc[t] = "check origin" \/ (pc[t] \in Walking /\ walk[t].blocking) => target[t] # None
        /\ pc[t] \in {"unlock to walk", "visit", "check origin", "try link", "requeue", "pass on"} => walk[t].task # None
        /\ pc[t] \in Walking /\ walk[t].next # None => pc[t] = "unlock link" /\ walk[t].task # None

\* A task that has left the start of its wait to a proxy has one, and stays put until it answers.
ProxiesAreAwaited ==
    \A t \in Tasks :
        /\ offer[t] \notin {"none", "queued"} => pc[t] = "offered"
        /\ IsProxy(t) => /\ offer[subject[t]] = "claimed" /\ target[subject[t]] = target[t]
                         /\ \A u \in Tasks : IsProxy(u) /\ subject[u] = subject[t] => u = t

\* The inner locks exclude.
InnerLocksAreHeld ==
    \A t \in Tasks :
        /\ pc[t] \in UnderOwnWaitLock => waitLock[target[t]] = t
        /\ pc[t] \in UnderLinkWaitLock => waitLock[walk[t].lock] = t
        /\ pc[t] = "leave to top" => piLock[t] = t
        /\ pc[t] \in {"check origin", "try link", "requeue"} =>
               piLock[walk[t].task] = t /\ pi[walk[t].task].blockedOn = walk[t].lock

\* A task that is blocked on a lock is in its queue, so a walk moves a waiter and never adds one.
BlockedAreQueued == \A t \in Tasks : pi[t].blockedOn # None => t \in Waiters(pi[t].blockedOn)

\* A lock with waiters has its waiters bit set.
WaitersAreMarked == \A l \in Locks : queue[l] # <<>> => word[l].marked

\* What a slow path has seen under wait_lock stays true.
SlowPathsKnowTheWord ==
    \A t \in Tasks :
        LET l == target[t]
        IN  /\ pc[t] \in {"steal", "set owner", "enqueue", "boost owner", "unboost owner"} => word[l].marked
            /\ pc[t] \in {"steal", "set owner"} => Owner(l) = None
            /\ pc[t] \in {"boost owner", "unboost owner"} => Owner(l) # None
            /\ pc[t] = "dequeue" /\ Top(queue[l]) = subject[t] => Owner(l) # None
            /\ pc[t] \in {"steal", "boost owner"} => queue[l] # <<>>
            /\ pc[t] = "unmark" => queue[l] = <<>>

\* The word names a task from the store that gives it the lock until its own store takes it away.
HoldersOwn ==
    \A t \in Tasks :
        /\ \A l \in holds[t] : Owner(l) = t
        /\ result[t] = "taken" => Owner(target[t]) = subject[t]
        /\ offer[t] = "taken" => Owner(target[t]) = t
        /\ pc[t] \in Releasing => Owner(target[t]) = t /\ target[t] \notin holds[t]

Inductive ==
    Types /\ CallsFollowLabels /\ ProxiesAreAwaited /\ InnerLocksAreHeld /\ BlockedAreQueued
        /\ WaitersAreMarked /\ SlowPathsKnowTheWord /\ HoldersOwn

THEOREM Spec => []Exclusion
THEOREM Spec => []WaitersAreMarked
=============================================================================
