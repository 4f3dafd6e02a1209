--------------------------- MODULE XaddWitnesses ----------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little. Each speaks of the observed variables alone.            *)
(***************************************************************************)
EXTENDS Xadd

\* A spinning writer takes the semaphore ahead of the list.
Stolen == count = OnlyWaiters /\ spinners > 0 /\ count'.biases = 2 /\ list' = list /\ listLock = None

\* A waker counts a reader, and finds a writer in the way.
GrantMeetsWriter ==
    listLock # None /\ list # <<>> /\ count.biases > 1 /\ count'.active > count.active /\ count'.biases = count.biases
        /\ \A t \in Tasks : WantsToRead(t) => t \in Listed

\* A downgrade lets a waiting reader in.
DowngradeWoke == granted' \ granted # {} /\ listLock # None /\ phase[listLock] = "downgrade"

\* A reader that has queued grants the semaphore to itself.
ReaderWokeItself == listLock \in granted' \ granted

\* A reader that sets out to give up finds its grant.
GrantBeatSignal == listLock = None /\ listLock' \in granted

\* An unlock leaves the wake-up to a spinner, since wait_lock is taken.
LeftToSpinner ==
    count = OnlyWaiters /\ listLock # None /\ listLock' = listLock /\ count' = count /\ sleep' = sleep
        /\ spinners > 0 /\ \E t \in Tasks : phase[t] = "unlock" /\ phase'[t] = "idle"

\* A writer that arrives or leaves lets waiting readers in.
WriterWokeReaders == granted' \ granted # {} /\ listLock # None /\ phase[listLock] \in {"write", "write abortable"}

\* Two readers are taken out of the list at once.
BatchWoken == Len(list) = Len(list') + 2
=============================================================================
