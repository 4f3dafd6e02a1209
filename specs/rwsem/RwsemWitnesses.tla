--------------------------- MODULE RwsemWitnesses ---------------------------
(***************************************************************************)
(* Steps that a scenario has to reach in the Java, or its "holds" would    *)
(* say too little.  Each speaks of the observed variables alone.           *)
(***************************************************************************)
EXTENDS Rwsem

Raised == ~count.handoff /\ count'.handoff
ReadersLeaveList == count' = count /\ sleep' = sleep /\ Len(list') < Len(list)

\* A writer that is not in the list takes the semaphore ahead of a task that is.
WriterStole == list # <<>> /\ list' = list /\ ~count.writer /\ count'.writer

\* A reader that never queued starts reading ahead of a writer that did.
ReaderStole ==
    \E t \in InPhase({"read", "read abortable"}) :
        sleep[t] = "running" /\ phase'[t] = "reading" /\ list # <<>> /\ ~WantsToRead(First)

\* A writer stops spinning on readers, and tells the next not to start.
ReaderSpinTimedOut == owner' = SlowReaders

\* A hand-off is raised for a writer.
HandOffForWriter == Raised /\ ~WantsToRead(First)

\* A hand-off is raised for a reader, by a waker that finds a writer in.
HandOffForReader == Raised /\ WantsToRead(First) /\ count'.readers < count.readers

\* The writer whose hand-off it is takes the semaphore.
HandOffPickedUp == count.handoff /\ ~count.writer /\ count'.writer /\ marks[First] = "next"

\* The last waiter gives up with a hand-off raised, and lowers it.
HandOffCancelled ==
    count.handoff /\ ~count'.handoff /\ list = <<>> /\ sleep[listLock] = "running"
        /\ MayGiveUp(listLock) /\ count'.readers = count.readers

\* Two readers are taken from the list at once.
BatchWoken == ReadersLeaveList /\ Len(list') + 2 <= Len(list)

\* The cap ends a batch with a reader still in the list.
BatchCapped == ReadersLeaveList /\ \E t \in Listed' : WantsToRead(t)

\* A batch passes over a writer in the list.
BatchSkipsWriter == ReadersLeaveList /\ Len(list) = 3 /\ list' = <<list[2]>>

\* A downgrade lets in a queued reader.
DowngradeWoke == ReadersLeaveList /\ phase[listLock] = "downgrade"

\* A reader that is about to give up finds that it has been granted the semaphore.
GrantBeatSignal == listLock = None /\ listLock' # None /\ marks[listLock'] = "granted"

\* A writer steals the semaphore from two queued readers while their waker is on its way.
StolenFromBatch ==
    WriterStole /\ Cardinality({t \in Listed : WantsToRead(t)}) = 2 /\ InPhase({"unlock"}) # {}
=============================================================================
