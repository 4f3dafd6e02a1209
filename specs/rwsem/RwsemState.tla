----------------------------- MODULE RwsemState -----------------------------
(***************************************************************************)
(* The state of Linux's reader-writer semaphore, and the small steps that  *)
(* its actions share.  Start reading at Rwsem.                             *)
(***************************************************************************)
EXTENDS Naturals, Sequences, FiniteSets

CONSTANTS
    Tasks,
    None,        \* no task, and no owner
    Readers,     \* the owner, while readers hold the semaphore or were the last to
    SlowReaders, \* the same with RWSEM_NONSPINNABLE set
    MaxBatch     \* MAX_READERS_WAKEUP

ASSUME {None, Readers, SlowReaders} \cap Tasks = {} /\ MaxBatch \in Nat \ {0}

VARIABLES
    \* Observed in the Java:
    phase,     \* phase[t]: t's call, as in SharedLock
    count,     \* the number of readers, and the flags WRITER_LOCKED, WAITERS and HANDOFF
    owner,     \* the hint for spinners: a writer, Readers, SlowReaders or None
    list,      \* the waiting tasks, earliest first
    listLock,  \* the holder of wait_lock
    marks,     \* marks[t]: "next" if t's entry has handoff_set, "granted" once it holds, or "none"
    sleep,     \* sleep[t]: "running" outside a wait; in one, "waiting" or "woken"
    \* Hidden, and private to each task:
    pc,        \* pc[t]: t's next action
    job        \* job[t]: a wake-up in progress

vars == <<phase, count, owner, list, listLock, marks, sleep, pc, job>>
words == <<count, owner>>
queue == <<list, listLock, marks, sleep>>

\* how: whom it may wake. then: where t goes on. batch: the readers that t has taken from the list
\* and not yet granted. wakes: the tasks that t is to wake.
Job(how, then) == [how |-> how, then |-> then, batch |-> {}, wakes |-> {}]
NoJob == Job("nobody", "idle")

Free == [readers |-> 0, writer |-> FALSE, waiters |-> FALSE, handoff |-> FALSE]
Held(c) == c.writer \/ c.readers > 0
ReaderOwned == owner \in {Readers, SlowReaders}

First == IF list = <<>> THEN None ELSE list[1]
Listed == {list[i] : i \in DOMAIN list}
Without(tasks) == SelectSeq(list, LAMBDA u : u \notin tasks)

WantsToRead(t) == phase[t] \in {"read", "read abortable"}
MayGiveUp(t) == phase[t] \in {"read abortable", "write abortable"}

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ count = Free
    /\ owner = None
    /\ list = <<>>
    /\ listLock = None
    /\ marks = [t \in Tasks |-> "none"]
    /\ sleep = [t \in Tasks |-> "running"]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ job = [t \in Tasks |-> NoJob]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)
SetJob(t, j) == job' = [job EXCEPT ![t] = j]

\* A call returns with its last access, or later if an inner lock still has steps to take.
Finish(t, p) ==
    \/ Enter(t, p, p) /\ SetJob(t, NoJob)
    \/ Stay(t, "return") /\ SetJob(t, Job("nobody", p))

TakeListLock(t) == listLock = None /\ listLock' = t

\* rwsem_add_waiter and set_current_state.
Enqueue(t) == list' = Append(list, t) /\ sleep' = [sleep EXCEPT ![t] = "waiting"]

EndWait(t) == marks' = [marks EXCEPT ![t] = "none"] /\ sleep' = [sleep EXCEPT ![t] = "running"]

\* __rwsem_set_reader_owned reads and then writes, so it can lose a NONSPINNABLE set in between.
MarkOwnerReaders == owner' \in IF ReaderOwned THEN {owner, Readers} ELSE {Readers}
=============================================================================
