---------------------------- MODULE RwsemSafety ----------------------------
(***************************************************************************)
(* The safety model of Rwsem: the properties that speak of program         *)
(* counters.                                                               *)
(*                                                                         *)
(* It leaves out the calls "read" and "write".  An abortable call that     *)
(* never gives up takes the same steps, and only the contract tells them   *)
(* apart; Rwsem.cfg checks the contract with every call.                   *)
(***************************************************************************)
EXTENDS Rwsem, TLC

At(labels) == {t \in Tasks : pc[t] \in labels}

AbortableSpec == Init /\ [][Next /\ \A t \in Tasks : phase'[t] \notin {"read", "write"}]_vars

Symmetry == Permutations(Tasks)

\* Every observed variable has its type, and no task is in the list twice.
TypeOK ==
    /\ Contract!TypeOK
    /\ count \in [readers : Nat, writer : BOOLEAN, waiters : BOOLEAN, handoff : BOOLEAN]
    /\ owner \in Tasks \cup {None, Readers, SlowReaders}
    /\ Listed \subseteq Tasks /\ Len(list) = Cardinality(Listed)
    /\ listLock \in Tasks \cup {None}
    /\ marks \in [Tasks -> {"none", "next", "granted"}]
    /\ sleep \in [Tasks -> {"running", "waiting", "woken"}]

\* Readers that have counted themselves, whether they will stay or not.
SelfCounted ==
    At({"steal", "queue reader", "recheck count", "withdraw", "unlock early", "mark readers",
        "mark readers and wake", "reading", "release read"})
        \cup {t \in Tasks : job[t].then = "reading"}

\* The readers that a waker has counted and not yet granted.
CountedBy(t) ==
    CASE pc[t] \in {"back off", "back off and ask", "mark batch", "collect"} -> 1
      [] pc[t] = "count batch" /\ job[t].how # "as reader" -> 1
      [] pc[t] = "grant" -> Cardinality(job[t].batch)
      [] OTHER -> 0

\* The count equals the readers that hold the semaphore and those on their way.
ReadersAddUp ==
    count.readers = Cardinality(SelfCounted \cup {t \in Tasks : marks[t] = "granted"})
                        + IF listLock = None THEN 0 ELSE CountedBy(listLock)

\* A reader that arrives while HANDOFF is set makes for the list.
ReadersRespectHandOff ==
    [][\A t \in At({"add reader", "try read"}) :
          count.handoff /\ pc'[t] # pc[t] => pc'[t] \in {"queue reader", "idle"}]_vars

Asleep(t) == pc[t] = "sleep" /\ sleep[t] = "waiting"

\* No task sleeps on a grant, or on a semaphore that nobody holds, with no other task at work.
NoLostWakeUp ==
    (\A t \in Tasks : Asleep(t) \/ pc[t] \in {"idle", "reading", "writing"}) =>
        /\ \A t \in Tasks : marks[t] # "granted"
        /\ list # <<>> => Held(count)
=============================================================================
