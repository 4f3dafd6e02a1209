------------------------------ MODULE XaddWake ------------------------------
(***************************************************************************)
(* How the older rwsem wakes its waiters: __rwsem_mark_wake and wake_up_q. *)
(* Unlocks, downgrades, arriving waiters and leaving writers all come      *)
(* here, with wait_lock.                                                   *)
(***************************************************************************)
EXTENDS XaddState

\* An arriving writer wakes while it keeps wait_lock. All others drop it first.
Marked(t) == IF job[t].then = "unlock to sleep" THEN "wake" ELSE "unlock to wake"

\* __rwsem_mark_wake looks at the first waiter. A writer is only woken, and may be overtaken.
MarkWake(t) ==
    /\ pc[t] = "mark wake"
    /\ IF list # <<>> /\ WantsToRead(list[1])
       THEN Stay(t, IF job[t].whom = "as reader" THEN "cut batch" ELSE "try grant") /\ UNCHANGED job
       ELSE /\ job' = [job EXCEPT ![t].wakes = IF list # <<>> /\ job[t].whom = "any" THEN {list[1]} ELSE {}]
            /\ Stay(t, Marked(t))
    /\ UNCHANGED <<count, spinners, queue>>

\* try_reader_grant: it counts one reader, and sees whether a writer is active.
TryGrant(t) ==
    /\ pc[t] = "try grant"
    /\ Add(1, 0) /\ Stay(t, IF count.biases > 1 THEN "undo grant" ELSE "cut batch")
    /\ UNCHANGED <<spinners, queue, job>>

\* __rwsem_mark_wake takes that back. If the writer has left meanwhile, it tries again.
UndoGrant(t) ==
    /\ pc[t] = "undo grant"
    /\ Add(-1, 0) /\ Stay(t, IF count.biases > 1 THEN Marked(t) ELSE "try grant")
    /\ UNCHANGED <<spinners, queue, job>>

\* The readers up to the first writer.
FrontReaders ==
    {t \in Tasks : \E i \in DOMAIN list : list[i] = t /\ \A j \in DOMAIN list : j <= i => WantsToRead(list[j])}

\* list_cut_before, in __rwsem_mark_wake.
CutBatch(t) ==
    /\ pc[t] = "cut batch"
    /\ list' = Without(FrontReaders) /\ job' = [job EXCEPT ![t].batch = FrontReaders]
    /\ Stay(t, "count batch")
    /\ UNCHANGED <<count, spinners, granted, listLock, sleep>>

\* __rwsem_mark_wake counts all of them before it grants any.
CountBatch(t) ==
    /\ pc[t] = "count batch"
    /\ Add(Cardinality(job[t].batch) - (IF job[t].whom = "as reader" THEN 0 ELSE 1),
           IF list = <<>> THEN -1 ELSE 0)
    /\ Stay(t, "grant")
    /\ UNCHANGED <<spinners, queue, job>>

\* The second pass of __rwsem_mark_wake clears one waiter's task.
Grant(t) ==
    /\ pc[t] = "grant"
    /\ \E u \in job[t].batch :
         /\ granted' = granted \cup {u}
         /\ job' = [job EXCEPT ![t].batch = @ \ {u}, ![t].wakes = @ \cup {u}]
         /\ Stay(t, IF job[t].batch = {u} THEN Marked(t) ELSE "grant")
    /\ UNCHANGED <<count, spinners, list, listLock, sleep>>

\* With nobody left to wake, the task goes on with its own call.
Continue(t, wakes) ==
    IF wakes # {} THEN job' = [job EXCEPT ![t].wakes = wakes] /\ Stay(t, "wake")
    ELSE /\ job' = [job EXCEPT ![t] = NoJob]
         /\ IF job[t].then \in {"idle", "reading"} THEN Enter(t, job[t].then, job[t].then)
            ELSE Stay(t, job[t].then)

\* raw_spin_unlock of wait_lock, before wake_up_q.
UnlockToWake(t) ==
    /\ pc[t] = "unlock to wake"
    /\ listLock' = None /\ Continue(t, job[t].wakes)
    /\ UNCHANGED <<count, spinners, list, granted, sleep>>

\* wake_up_q wakes one task. That may have left its wait, or be in a later one.
Wake(t) ==
    /\ pc[t] = "wake"
    /\ \/ job[t].wakes = {} /\ Continue(t, {}) /\ UNCHANGED sleep
       \/ \E u \in job[t].wakes :
            /\ SetSleep(u, IF sleep[u] = "running" THEN "running" ELSE "woken")
            /\ Continue(t, job[t].wakes \ {u})
    /\ UNCHANGED <<count, spinners, list, granted, listLock>>

Wakes(t) ==
    \/ MarkWake(t) \/ TryGrant(t) \/ UndoGrant(t) \/ CutBatch(t) \/ CountBatch(t) \/ Grant(t)
    \/ UnlockToWake(t) \/ Wake(t)
=============================================================================
