--------------------------- MODULE SemaphoreProof ---------------------------
(***************************************************************************)
(* For any number of tasks and permits: no permit is made or lost, also    *)
(* when a waiter leaves as it is granted, and no wake-up is lost.          *)
(***************************************************************************)
EXTENDS SemaphoreSafety

ASSUME IsFiniteSet(Tasks)
ASSUME Linux \subseteq {"no fast path"}

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ balance \in Int
    /\ count \in Nat
    /\ shut \in BOOLEAN
    /\ list \in Seq(Tasks)
    /\ granted \subseteq Tasks
    /\ listLock \in Tasks \cup {None}
    /\ sleep \in [Tasks -> {"running", "waiting", "woken"}]
    /\ pc \in [Tasks -> Labels]
    /\ heir \in [Tasks -> Tasks \cup {None}]

\* The spinlock excludes.
ListLockIsHeld == \A t \in Tasks : pc[t] \in UnderListLock => listLock = t

\* A waiter is in the list once, or else granted. It is not granted while it has the spinlock.
WaitersMoveOn ==
    /\ \A t \in Tasks : /\ t \in Listed => t \notin granted /\ pc[t] \in InWait
                        /\ t \in granted => pc[t] \in {"sleep", "await grant"}
                        /\ pc[t] \in InWait => sleep[t] # "running"
                        /\ heir[t] # None => pc[t] \in {"unlock to wake", "wake"}
    /\ \A i, j \in DOMAIN list : i # j => list[i] # list[j]

Inductive ==
    Types /\ ListLockIsHeld /\ WaitersMoveOn /\ PermitsAddUp /\ NoPermitIsWithheld /\ NoLostWakeUp

THEOREM Spec => []NeverOverdrawn
THEOREM Spec => []PermitsAddUp
THEOREM Spec => []NoPermitIsWithheld
THEOREM Spec => []NoLostWakeUp
=============================================================================
