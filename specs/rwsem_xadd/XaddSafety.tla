----------------------------- MODULE XaddSafety -----------------------------
(***************************************************************************)
(* The safety model of Xadd: the invariants that speak of program          *)
(* counters.                                                               *)
(***************************************************************************)
EXTENDS Xadd, TLC

Symmetry == Permutations(Tasks)

\* An abortable call that does not give up takes the steps of a plain one, so those are left out.
AbortableNext == Next /\ \A t \in Tasks : phase'[t] \notin {"read", "write"}

Writes(t) == pc[t] \in {"stolen", "unlock taken", "return writing", "writing", "release write", "downgrade"}
Reads(t) == pc[t] \in {"return reading", "reading", "release read"} \/ job[t].then = "reading"

\* Tasks that have added a bias of their own, whether they will stay or not.
Writers == {t \in Tasks : Writes(t) \/ pc[t] = "undo writer"}
Active == {t \in Tasks : Writes(t) \/ Reads(t) \/ pc[t] \in {"undo writer", "queue reader", "withdraw"}}

\* The readers that a waker has counted and not yet granted.
CountedBy(t) ==
    IF pc[t] = "grant" THEN Cardinality(job[t].batch)
    ELSE IF pc[t] \in {"undo grant", "cut batch", "count batch"} /\ job[t].whom # "as reader" THEN 1 ELSE 0

\* The list's bias follows the list, one step behind.
ListHasBias ==
    IF listLock # None /\ pc[listLock] \in {"withdraw", "announce"} THEN Len(list) > 1
    ELSE list # <<>> \/ (listLock # None /\ pc[listLock] \in {"drop bias", "count batch"})

\* The low half is exactly the active tasks, and the readers that a waker has counted.
ActiveAddsUp ==
    count.active = Cardinality(Active) + Cardinality(granted) + IF listLock = None THEN 0 ELSE CountedBy(listLock)

\* The high half is exactly the active writers, and the list.
BiasesAddUp == count.biases = Cardinality(Writers) + IF ListHasBias THEN 1 ELSE 0

Asleep(t) == pc[t] = "sleep" /\ sleep[t] = "waiting"

\* No task sleeps on a grant, or on a semaphore that nobody holds, with no other task at work.
NoLostWakeUp ==
    (\A t \in Tasks : Asleep(t) \/ pc[t] \in {"idle", "reading", "writing"})
        => granted = {} /\ (list # <<>> => count.active > 0)
=============================================================================
