----------------------------- MODULE MutexProof -----------------------------
(***************************************************************************)
(* For any number of tasks: exclusion, that a handed-off lock goes only to *)
(* its heir, and that no wake-up is lost.                                  *)
(***************************************************************************)
EXTENDS MutexSafety

ASSUME IsFiniteSet(Tasks)
ASSUME Linux \subseteq {"every unlock wakes"}

MaybeTask == Tasks \cup {None}
Somebody(labels) == \E t \in Tasks : pc[t] \in labels

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ word \in [owner : MaybeTask, waiters : BOOLEAN, handoff : BOOLEAN, pickup : BOOLEAN]
    /\ list \in Seq(Tasks)
    /\ listLock \in MaybeTask
    /\ sleep \in [Tasks -> {"running", "waiting", "woken"}]
    /\ pc \in [Tasks -> Labels]
    /\ heir \in [Tasks -> MaybeTask]

\* The word names every task that holds the lock.
HoldersOwn ==
    \A t \in Tasks :
        /\ phase[t] = "held" => pc[t] = "held"
        /\ pc[t] \in {"held", "release", "hand off"} => Owns(t)

\* wait_lock excludes.
ListLockIsHeld == \A t \in Tasks : pc[t] \in UnderListLock <=> listLock = t

\* The list has each waiting task once.
ListHasTheWaiters ==
    /\ \A t \in Tasks : /\ pc[t] \in InList <=> t \in Listed
                        /\ pc[t] \in InList => sleep[t] # "running"
    /\ \A i, j \in DOMAIN list : i # j => list[i] # list[j]

\* WAITERS is set only for the list, which it follows one step behind.
WaitersFlagFollows ==
    /\ \A t \in Tasks : pc[t] = "clear flags" => list = <<>>
    /\ word.waiters => list # <<>> \/ Somebody({"clear flags"})

\* A waiter that has taken the lock has set WAITERS. So has any that an owner is about to hand it to.
TakersHaveFlagged ==
    \A t \in Tasks :
        /\ pc[t] = "relock list" /\ Owns(t) => word.waiters
        /\ pc[t] = "spin as first" => word.handoff \/ word.pickup
        /\ pc[t] \in {"pick heir", "hand off"} /\ Owns(t) /\ list # <<>>
               => word.waiters \/ Somebody({"set waiters"})

\* Only the first waiter asks for a hand-off and gets one, and it cannot give up with one pending.
HandOffIsTheFirsts ==
    /\ word.handoff => word.waiters /\ word.owner # None /\ ~word.pickup
    /\ word.pickup => /\ list # <<>> /\ word.owner = First /\ word.waiters
                      /\ pc[First] \notin {"unlock to sleep", "dequeue"}
    /\ \A t \in Tasks : /\ pc[t] \in {"take or ask", "spin as first"} => First = t
                        /\ pc[t] = "hand off" => heir[t] = First
                        /\ heir[t] # None => pc[t] \in {"hand off", "unlock to wake", "wake"}

\* A waiter has wait_lock from its failed attempt until it sleeps or leaves. So if the lock has
\* been released since, or WAITERS cleared, the unlock is still waiting for wait_lock.
UnlockIsBehind ==
    (word.owner = None \/ ~word.waiters) /\ Somebody({"unlock to sleep", "dequeue"})
        => Somebody({"pick heir"})

Inductive ==
    Types /\ HoldersOwn /\ ListLockIsHeld /\ ListHasTheWaiters /\ WaitersFlagFollows
        /\ TakersHaveFlagged /\ HandOffIsTheFirsts /\ UnlockIsBehind /\ NoLostWakeUp

THEOREM Spec => []Exclusion
THEOREM Spec => NobodySteals
THEOREM Spec => []NoLostWakeUp
=============================================================================
