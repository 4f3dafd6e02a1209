-------------------------- MODULE PerCpuWitnesses ---------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS PerCpuRwsem

Gets(p) == \E t \in Tasks : phase[t] # p /\ phase'[t] = p

\* A reader takes the fast path although a writer has begun its grace period.
FastDuringPeriod == slow /\ switchLock # None /\ Gets("reading")

\* A reader leaves on another CPU than the one that it came on.
Migrated == \E c \in Cpus : count'[c] < 0

\* The last reader wakes the writer.
DrainerWoken == drainer # None /\ sleep[drainer] = "waiting" /\ sleep'[drainer] = "woken"

\* A waker counts a reader in.
ReaderGranted == \E t \in granted' \ granted : phase[t] \in ReadCalls

\* A waker makes a waiter the blocker.
WriterGranted == blocker' \in granted' \ granted

\* One wake-up grants two waiters.
TwoGranted == Cardinality(granted') = 2

\* A waker finds that another writer has blocked again, and leaves the waiters to that one.
WakerOvertaken ==
    /\ listLock # None /\ listLock' = None /\ phase[listLock] = "unlock"
    /\ list # <<>> /\ blocker # None /\ granted = {}
=============================================================================
