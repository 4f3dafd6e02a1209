--------------------------- MODULE MutexWitnesses ---------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little.  Each speaks of the observed variables alone.           *)
(***************************************************************************)
EXTENDS Mutex

\* A task that is not in the list takes the lock ahead of one that is.
Stolen == word.owner = None /\ list # <<>> /\ word'.owner \in Tasks \ Listed

\* An unlock finds tasks in the list, and leaves them alone: the first has been woken already.
WakeUpSpared == word.owner # None /\ word'.owner = None /\ list # <<>> /\ ~word.waiters /\ listLock = None

\* The first waiter asks for a hand-off.
HandOffAsked == ~word.handoff /\ word'.handoff

\* An unlock hands the lock to the first waiter.
HandedOff == ~word.pickup /\ word'.pickup

\* The first waiter picks up the lock.
PickedUp == word.pickup /\ ~word'.pickup

\* An unlock that set out to hand off finds that the waiter has given up, and frees the lock.
HandOffCancelled == word.owner # None /\ listLock = word.owner /\ word'.owner = None

\* A waiter that asked for a hand-off gives up, and leaves its request to the next.
HandOffInherited == word.handoff /\ Len(list) > 1 /\ list' = Tail(list)

\* A waiter other than the first leaves the list.
MiddleWaiterLeft == Len(list') < Len(list) /\ First' = First
=============================================================================
