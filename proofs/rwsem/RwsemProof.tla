----------------------------- MODULE RwsemProof -----------------------------
(***************************************************************************)
(* For any number of tasks: a writer excludes all others, and the count    *)
(* covers every reader.  The count is exact at each step, as ReadersAddUp  *)
(* says, so a writer that sees no reader in it is right.                   *)
(***************************************************************************)
EXTENDS RwsemSafety, Integers

ASSUME IsFiniteSet(Tasks)

\* The labels of a wake-up, at which job[t].then says what call t is in.
Counting == {"mark batch", "collect", "count batch", "grant"}
Marking == Counting \cup {"mark wake", "back off", "back off and ask", "unlock to wake"}
InJob == Marking \cup {"clear hint", "lock to wake", "wake", "return"}

UnderListLock ==
    Marking \cup {"recheck count", "withdraw", "recheck grant", "unlock early", "unlock granted",
                  "unlock to sleep", "announce writer", "try write", "clear flags"}

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ count \in [readers : Int, writer : BOOLEAN, waiters : BOOLEAN, handoff : BOOLEAN]
    /\ owner \in Tasks \cup {None, Readers, SlowReaders}
    /\ list \in Seq(Tasks)
    /\ listLock \in Tasks \cup {None}
    /\ marks \in [Tasks -> STRING]
    /\ sleep \in [Tasks -> STRING]
    /\ pc \in [Tasks -> STRING]
    /\ job \in [Tasks -> [how : STRING, then : {"idle", "reading", "writing", "await grant", "relock"},
                          batch : SUBSET Tasks, wakes : SUBSET Tasks]]

\* A job lasts only as long as its wake-up, and its batch only until all are granted.
JobsFollowLabels ==
    \A t \in Tasks :
        /\ pc[t] \notin InJob => job[t].then = "idle"
        /\ pc[t] = "return" => job[t].then \in {"idle", "reading", "writing"}
        /\ job[t].how = "as reader" => job[t].then = "reading"
        /\ pc[t] \in {"back off", "back off and ask", "mark batch", "collect"} => job[t].how # "as reader"
        /\ pc[t] \notin {"count batch", "grant"} => job[t].batch = {}

\* wait_lock excludes.
ListLockIsHeld ==
    \A t \in Tasks :
        /\ pc[t] \in UnderListLock => listLock = t
        /\ listLock = t => pc[t] \in UnderListLock \cup {"clear hint", "set owner"}

ReaderWaits(t) ==
    pc[t] \in {"await grant", "recheck grant", "unlock granted"} \/ job[t].then = "await grant"
        \/ (pc[t] = "sleep" /\ WantsToRead(t))
WriterWaits(t) ==
    pc[t] \in {"announce writer", "try write", "unlock to sleep", "relock"} \/ job[t].then = "relock"
        \/ (pc[t] = "sleep" /\ ~WantsToRead(t))
IsWriter(t) ==
    pc[t] \in {"set owner", "writing", "clear owner", "release write", "downgrade"} \/ job[t].then = "writing"
IsReader(t) ==
    pc[t] \in {"steal", "unlock early", "mark readers", "mark readers and wake", "reading", "release read"}
        \/ job[t].then = "reading"

\* Each label belongs to one kind of call.
PhaseFollowsLabel ==
    \A t \in Tasks :
        /\ phase[t] \in {"reading", "writing"} => pc[t] = phase[t]
        /\ phase[t] = "downgrade" => pc[t] \in {"downgrade", "mark readers", "mark readers and wake"} \/ job[t].then = "reading"
        /\ pc[t] \in {"add reader", "steal", "queue reader", "recheck count", "withdraw"} \/ ReaderWaits(t)
               => WantsToRead(t)
        /\ pc[t] \in {"spin", "queue writer"} \/ WriterWaits(t) => ~WantsToRead(t)

\* A waiting reader is in the list, then in a batch, and then granted: one of them at a time.
\* A waiting writer is in the list.
ReadersMoveOn ==
    \A t \in Tasks :
        /\ t \in Listed => marks[t] # "granted" /\ (ReaderWaits(t) \/ WriterWaits(t) \/ pc[t] = "withdraw")
        /\ \A u \in job[t].batch : u \notin Listed /\ marks[u] # "granted" /\ ReaderWaits(u)
        /\ marks[t] = "granted" => ReaderWaits(t)
        /\ WriterWaits(t) => t \in Listed

\* There is one writer at most, and the count says so.
OneWriter == \A t, u \in Tasks : IsWriter(t) /\ IsWriter(u) => count.writer /\ t = u

\* With a writer, no reader is past its test of the count, and no waker is past its own.
WriterIsAlone ==
    count.writer =>
        \A t \in Tasks : /\ ~IsReader(t) /\ marks[t] # "granted" /\ job[t].batch = {}
                         /\ pc[t] \notin Counting \ {"grant"}

\* The count covers every reader that holds the semaphore or has been granted it.
CountCoversReaders ==
    count.readers >= Cardinality({t \in Tasks : phase[t] = "reading" \/ marks[t] = "granted"})

Inductive ==
    Types /\ JobsFollowLabels /\ ListLockIsHeld /\ PhaseFollowsLabel /\ ReadersMoveOn
        /\ ReadersAddUp /\ OneWriter /\ WriterIsAlone

THEOREM Spec => []Exclusion
THEOREM Spec => []CountCoversReaders
=============================================================================
