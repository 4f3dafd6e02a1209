----------------------------- MODULE RwsemWake -----------------------------
(***************************************************************************)
(* rwsem_mark_wake and what surrounds it: a subroutine that job[t] gives   *)
(* its argument and its return address.                                    *)
(***************************************************************************)
EXTENDS RwsemState

\* The marking is over.  A queueing writer with nobody to wake keeps wait_lock.
Marked(t, j) ==
    IF j.then = "relock" /\ j.wakes = {}
    THEN Stay(t, "try write") /\ SetJob(t, NoJob)
    ELSE Stay(t, "unlock to wake") /\ SetJob(t, [j EXCEPT !.how = "nobody"])

\* rwsem_cond_wake_waiter, on the count c.
WakeUnlessWritten(t, c, then) ==
    CASE c.writer                   -> Marked(t, Job("nobody", then))
      [] ~c.writer /\ c.readers > 0 -> Stay(t, "mark wake") /\ SetJob(t, Job("readers", then))
      [] ~Held(c)                   -> Stay(t, "clear hint") /\ SetJob(t, Job("any", then))

\* clear_nonspinnable, with wait_lock or before it.
ClearNonSpinnable(t) ==
    /\ pc[t] = "clear hint"
    /\ owner' = IF owner = SlowReaders THEN Readers ELSE owner
    /\ Stay(t, IF listLock = t THEN "mark wake" ELSE "lock to wake")
    /\ UNCHANGED <<count, queue, job>>

\* rwsem_wake, rwsem_downgrade_wake, or a reader that has stolen.
LockToWake(t) ==
    /\ pc[t] = "lock to wake"
    /\ TakeListLock(t) /\ Stay(t, "mark wake")
    /\ UNCHANGED <<words, list, marks, sleep, job>>

ReaderIsFirst == list # <<>> /\ WantsToRead(First)

\* rwsem_mark_wake, with no reader first: a writer is only woken.
MarkWake(t) ==
    /\ pc[t] = "mark wake" /\ ~ReaderIsFirst
    /\ Marked(t, [job[t] EXCEPT !.wakes = IF list # <<>> /\ job[t].how = "any" THEN {First} ELSE {}])
    /\ UNCHANGED <<words, queue>>

Reserving(t) ==
    /\ pc[t] = "mark wake" /\ ReaderIsFirst /\ job[t].how # "as reader"
    /\ count' = [count EXCEPT !.readers = @ + 1]
    /\ UNCHANGED <<owner, list, listLock, sleep, job>>

\* rwsem_mark_wake counts the first reader, and may find that a writer has stolen the semaphore.
Reserve(t) ==
    Reserving(t) /\ Stay(t, IF count.writer THEN "back off" ELSE "mark batch") /\ UNCHANGED marks

\* The same, when the reader has waited for RWSEM_WAIT_TIMEOUT.
ReserveOverdue(t) ==
    /\ Reserving(t) /\ count.writer
    /\ marks' = [marks EXCEPT ![First] = "next"] /\ Stay(t, "back off and ask")

\* rwsem_mark_wake takes that count back.
BackOff(t) ==
    /\ pc[t] \in {"back off", "back off and ask"}
    /\ count' = [count EXCEPT !.readers = @ - 1, !.handoff = @ \/ pc[t] = "back off and ask"]
    /\ Marked(t, job[t])
    /\ UNCHANGED <<owner, queue>>

\* rwsem_mark_wake: __rwsem_set_reader_owned, on behalf of the batch.
MarkBatch(t) ==
    /\ pc[t] = "mark batch"
    /\ MarkOwnerReaders /\ Stay(t, "collect")
    /\ UNCHANGED <<count, queue, job>>

\* rwsem_mark_wake: the first pass takes readers from anywhere in the list, up to the cap.
Collect(t) ==
    /\ pc[t] = "collect" \/ (pc[t] = "mark wake" /\ ReaderIsFirst /\ job[t].how = "as reader")
    /\ LET readers == SelectSeq(list, WantsToRead)
           batch == {readers[i] : i \in {j \in DOMAIN readers : j <= MaxBatch}}
       IN  list' = Without(batch) /\ SetJob(t, [job[t] EXCEPT !.batch = batch])
    /\ Stay(t, "count batch")
    /\ UNCHANGED <<words, listLock, marks, sleep>>

\* rwsem_mark_wake: all are counted before any is released.
CountBatch(t) ==
    /\ pc[t] = "count batch"
    /\ LET reserved == IF job[t].how = "as reader" THEN 0 ELSE 1
       IN  count' = [count EXCEPT !.readers = @ + Cardinality(job[t].batch) - reserved,
                                  !.waiters = list # <<>>, !.handoff = FALSE]
    /\ Stay(t, "grant")
    /\ UNCHANGED <<owner, queue, job>>

\* rwsem_mark_wake: the second pass, one reader at a time.
Grant(t) ==
    /\ pc[t] = "grant"
    /\ \E u \in job[t].batch :
         LET rest == [job[t] EXCEPT !.batch = @ \ {u}, !.wakes = @ \cup {u}]
         IN  /\ marks' = [marks EXCEPT ![u] = "granted"]
             /\ IF rest.batch = {} THEN Marked(t, rest) ELSE Stay(t, "grant") /\ SetJob(t, rest)
    /\ UNCHANGED <<words, list, listLock, sleep>>

Resume(t, j) ==
    CASE j.wakes # {} -> Stay(t, "wake") /\ SetJob(t, j)
      [] j.wakes = {} /\ j.then \in {"await grant", "relock"} -> Stay(t, j.then) /\ SetJob(t, NoJob)
      [] OTHER -> Finish(t, j.then)

\* Every caller of rwsem_mark_wake drops wait_lock before it wakes anybody.
UnlockToWake(t) ==
    /\ pc[t] = "unlock to wake"
    /\ listLock' = None /\ Resume(t, job[t])
    /\ UNCHANGED <<words, list, marks, sleep>>

\* wake_up_q.  The task may have ended its wait, or be in a later one.
Wake(t) ==
    /\ pc[t] = "wake"
    /\ \E u \in job[t].wakes :
         /\ sleep' = [sleep EXCEPT ![u] = IF @ = "running" THEN @ ELSE "woken"]
         /\ Resume(t, [job[t] EXCEPT !.wakes = @ \ {u}])
    /\ UNCHANGED <<words, list, listLock, marks>>

Waking(t) ==
    \/ ClearNonSpinnable(t) \/ MarkWake(t) \/ Reserve(t) \/ ReserveOverdue(t) \/ BackOff(t)
    \/ MarkBatch(t) \/ Collect(t) \/ CountBatch(t) \/ Grant(t) \/ UnlockToWake(t) \/ Wake(t)
=============================================================================
