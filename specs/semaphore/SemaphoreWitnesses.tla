------------------------- MODULE SemaphoreWitnesses -------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS Semaphore

\* An up hands its permit to a waiter.
HandedOver == granted' \ granted # {}

\* A fast path takes a permit from under a task that has the spinlock, and has not shut it yet.
TakenPastTheSpinlock == listLock # None /\ ~shut' /\ count' < count

\* A fast path gives one back in the same way.
GivenPastTheSpinlock == listLock # None /\ ~shut /\ ~shut' /\ count' > count

\* A waiter gives up.
WaiterLeft == Len(list') < Len(list) /\ granted' = granted

\* A waiter that could have given up finds its grant before the up has woken it.
GrantBeatSignal ==
    \E t \in granted \ granted' : phase[t] = "abortable" /\ \E u \in Tasks : phase[u] = "up"

\* A try fails while a permit is on its way to a waiter.
TryYieldsToWaiter == granted # {} /\ \E t \in Tasks : phase[t] = "try" /\ phase'[t] = "idle" /\ balance' = balance

\* A waiter other than the first leaves the list.
LaterWaiterLeft == Len(list') < Len(list) /\ list' # <<>> /\ list'[1] = list[1]

\* Two waiters have permits on their way at once.
TwoGranted == Cardinality(granted) = 2
=============================================================================
