----------------------------- MODULE XaddProof ------------------------------
(***************************************************************************)
(* For any number of tasks: a writer excludes all others. Both halves of   *)
(* the count are exact at each step. So a writer that finds nobody active  *)
(* is right, and so is a waker that finds only the list's bias.            *)
(***************************************************************************)
EXTENDS XaddSafety

ASSUME IsFiniteSet(Tasks)

\* The labels of a wake-up, at which job[t].then says what call t is in.
Granting == {"cut batch", "count batch", "grant"}
Marking == Granting \cup {"mark wake", "try grant", "undo grant", "unlock to wake"}
InJob == Marking \cup {"lock to wake", "wake"}

UnderListLock(t) ==
    \/ pc[t] \in Marking \cup {"withdraw", "announce", "take as waiter", "unlock taken", "unlock to sleep", "drop bias"}
    \/ pc[t] = "wake" /\ job[t].then = "unlock to sleep"

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ count \in [active : Int, biases : Int]
    /\ spinners \in Int
    /\ list \in Seq(Tasks)
    /\ granted \subseteq Tasks
    /\ listLock \in Tasks \cup {None}
    /\ sleep \in [Tasks -> STRING]
    /\ pc \in [Tasks -> STRING]
    /\ job \in [Tasks -> [whom : STRING, batch : SUBSET Tasks, wakes : SUBSET Tasks,
                          then : {"idle", "reading", "await grant", "unlock to sleep"}]]

\* A job lasts only as long as its wake-up, and its batch only until all are granted.
JobsFollowLabels ==
    \A t \in Tasks :
        /\ pc[t] \notin InJob => job[t].then = "idle"
        /\ job[t].whom = "as reader" => job[t].then = "reading" /\ pc[t] \notin {"try grant", "undo grant"}
        /\ pc[t] \notin {"count batch", "grant"} => job[t].batch = {}
        /\ pc[t] = "lock to wake" => job[t].then \in {"idle", "reading"}
        /\ pc[t] = "unlock to wake" => job[t].then # "unlock to sleep"

\* wait_lock excludes.
ListLockIsHeld == \A t \in Tasks : UnderListLock(t) <=> listLock = t

Sleeps(t) == pc[t] \in {"sleep", "leave"}
ReaderWaits(t) == pc[t] = "await grant" \/ job[t].then = "await grant" \/ (Sleeps(t) /\ WantsToRead(t))
WriterWaits(t) ==
    \/ pc[t] \in {"announce", "take as waiter", "unlock to sleep", "look", "relock"}
    \/ job[t].then = "unlock to sleep" \/ (Sleeps(t) /\ ~WantsToRead(t))

\* Each label belongs to one kind of call.
PhaseFollowsLabel ==
    \A t \in Tasks :
        /\ phase[t] \in {"reading", "writing"} => pc[t] = phase[t]
        /\ phase[t] = "downgrade" => pc[t] \in {"downgrade", "return reading"} \/ job[t].then = "reading"
        /\ pc[t] \in {"add reader", "queue reader", "withdraw"} \/ ReaderWaits(t) => WantsToRead(t)
        /\ pc[t] \in {"add writer", "undo writer", "join spinners", "spin", "queue writer"} \/ WriterWaits(t)
               => ~WantsToRead(t)

\* A waiting reader is in the list, then in a batch, and then granted: one of them at a time.
\* A waiting writer is in the list.
WaitersMoveOn ==
    \A t \in Tasks :
        /\ t \in Listed => t \notin granted /\ (ReaderWaits(t) \/ WriterWaits(t) \/ pc[t] = "withdraw")
        /\ \A u \in job[t].batch : u \notin Listed /\ u \notin granted /\ ReaderWaits(u)
        /\ t \in granted => ReaderWaits(t)
        /\ WriterWaits(t) \/ pc[t] = "withdraw" => t \in Listed
        /\ ReaderWaits(t) => t \in Listed \cup granted \/ (listLock # None /\ t \in job[listLock].batch)
        /\ pc[t] \in {"try grant", "undo grant", "cut batch"} => list # <<>>
        /\ pc[t] = "drop bias" => list = <<>>

\* There is one writer at most. With it there is no reader, and no waker past its test of the count.
WriterIsAlone ==
    \A t, u \in Tasks : Writes(t) => (Writes(u) => t = u) /\ ~Reads(u) /\ u \notin granted /\ pc[u] \notin Granting

\* A waker that still has readers to grant has some in the count.
BatchIsNotEmpty == \A t \in Tasks : pc[t] = "grant" => job[t].batch # {}
FrontIsReader == \A t \in Tasks : /\ pc[t] \in {"try grant", "undo grant", "cut batch"} => list # <<>> /\ WantsToRead(list[1])
                                  /\ pc[t] = "count batch" => job[t].batch # {}

Inductive ==
    Types /\ JobsFollowLabels /\ ListLockIsHeld /\ PhaseFollowsLabel /\ WaitersMoveOn /\ FrontIsReader
        /\ BatchIsNotEmpty /\ ActiveAddsUp /\ BiasesAddUp /\ WriterIsAlone

THEOREM Spec => []Exclusion
THEOREM Spec => []ActiveAddsUp
THEOREM Spec => []BiasesAddUp
=============================================================================
