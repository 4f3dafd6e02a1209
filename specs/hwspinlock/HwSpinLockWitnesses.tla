------------------------ MODULE HwSpinLockWitnesses -------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS HwSpinLock

\* A local task finds that the remote processor has the device, and drops the spinlock again.
LocalUndone == device = "remote" /\ local # None /\ local' = None /\ phase[local] # "unlock"

\* A wait ends without the lock.
TimedOut == \E t \in Tasks : phase[t] = "abortable" /\ phase'[t] = "idle"

\* A dead holder's lock is busted while a task waits for it.
Busted == dead /\ device' = "free" /\ \E t \in Tasks : phase[t] = "lock"

\* A try fails on the local spinlock, where the device would have said yes.
LocalLockDecided == device = "local" /\ \E t \in Tasks \ {remote} : phase[t] = "try" /\ phase'[t] = "idle"
=============================================================================
