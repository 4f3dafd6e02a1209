------------------------------ MODULE QRwLock -------------------------------
(***************************************************************************)
(* Linux's queued read-write spinlock (Waiman Long, Will Deacon), as in    *)
(* kernel/locking/qrwlock.c and asm-generic/qrwlock.h of Linux 6.12.       *)
(*                                                                         *)
(* wait_lock is a qspinlock, which starves nobody. A spin is one action:   *)
(* the read that ends it.                                                  *)
(***************************************************************************)
EXTENDS Integers, FiniteSets

CONSTANTS
    Tasks,
    None  \* no task

ASSUME None \notin Tasks

VARIABLES
    \* Observed in the Java:
    phase,     \* phase[t]: t's call, as in SpinningSharedLock
    word,      \* the readers, and the writer's two bits
    waitLock,  \* the head of the queue
    \* Hidden, and private to each task:
    pc         \* pc[t]: t's next action

vars == <<phase, word, waitLock, pc>>

Free == [readers |-> 0, waiting |-> FALSE, locked |-> FALSE]
HasWriter == word.waiting \/ word.locked

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ word = Free
    /\ waitLock = None
    /\ pc = [t \in Tasks |-> "idle"]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)

\* A call returns with its last access to the word, or after the Java has noted who holds the lock.
FinishRead(t) == Enter(t, "reading", "reading") \/ Stay(t, "return reading")

Count(n) == word' = [word EXCEPT !.readers = @ + n]

\* Any of the calls that acquire.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \/ \E p \in {"read", "read urgent"} : Enter(t, p, "add reader")
       \/ \E p \in {"read try", "read abortable"} : Enter(t, p, "peek")
       \/ \E p \in {"write", "write try", "write abortable"} : Enter(t, p, "take free")
    /\ UNCHANGED <<word, waitLock>>

\* The return with the lock, if it is still to come.
Return(t) ==
    /\ pc[t] \in {"return reading", "return writing"}
    /\ IF pc[t] = "return reading" THEN Enter(t, "reading", "reading") ELSE Enter(t, "writing", "writing")
    /\ UNCHANGED <<word, waitLock>>

\* A trylock returns without the lock, or a call that polls gives up.
Fail(t) ==
    /\ pc[t] = "fail"
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<word, waitLock>>

\* A call that polls tries again.
Poll(t) ==
    /\ pc[t] = "fail"
    /\ \/ phase[t] = "read abortable" /\ Stay(t, "peek")
       \/ phase[t] = "write abortable" /\ Stay(t, "take free")
    /\ UNCHANGED <<word, waitLock>>

\* arch_spin_lock of wait_lock, in either slow path.
Queue(t) ==
    /\ pc[t] = "queue" /\ waitLock = None
    /\ waitLock' = t /\ Stay(t, IF phase[t] = "read" THEN "add as head" ELSE "take as head")
    /\ UNCHANGED word

\* arch_spin_unlock of wait_lock: the next waiter becomes the head.
LeaveQueue(t) ==
    /\ pc[t] \in {"leave as reader", "leave as writer"}
    /\ waitLock' = None
    /\ IF pc[t] = "leave as reader" THEN FinishRead(t) ELSE Stay(t, "return writing")
    /\ UNCHANGED word

-----------------------------------------------------------------------------
\* Readers.

\* queued_read_lock. With a writer about, in_interrupt() decides which slow path it takes.
AddReader(t) ==
    /\ pc[t] = "add reader"
    /\ Count(1)
    /\ IF ~HasWriter THEN FinishRead(t)
       ELSE Stay(t, IF phase[t] = "read urgent" THEN "await no writer" ELSE "withdraw")
    /\ UNCHANGED waitLock

\* queued_read_lock_slowpath takes the count back, before it queues.
Withdraw(t) ==
    /\ pc[t] = "withdraw"
    /\ Count(-1) /\ Stay(t, "queue")
    /\ UNCHANGED waitLock

\* queued_read_lock_slowpath counts the reader again, at the head of the queue.
AddAsHead(t) ==
    /\ pc[t] = "add as head"
    /\ Count(1) /\ Stay(t, "await no writer")
    /\ UNCHANGED waitLock

\* atomic_cond_read_acquire in queued_read_lock_slowpath. It ignores a writer that only waits.
AwaitNoWriter(t) ==
    /\ pc[t] = "await no writer" /\ ~word.locked
    /\ IF waitLock = t THEN Stay(t, "leave as reader") ELSE FinishRead(t)
    /\ UNCHANGED <<word, waitLock>>

\* queued_read_trylock: the first look.
Peek(t) ==
    /\ pc[t] = "peek"
    /\ Stay(t, IF HasWriter THEN "fail" ELSE "try add")
    /\ UNCHANGED <<word, waitLock>>

\* queued_read_trylock counts the reader.
TryAdd(t) ==
    /\ pc[t] = "try add"
    /\ Count(1) /\ IF HasWriter THEN Stay(t, "undo try") ELSE FinishRead(t)
    /\ UNCHANGED waitLock

\* queued_read_trylock takes the count back.
UndoTry(t) ==
    /\ pc[t] = "undo try"
    /\ Count(-1) /\ Stay(t, "fail")
    /\ UNCHANGED waitLock

-----------------------------------------------------------------------------
\* Writers.

Lock == word' = [Free EXCEPT !.locked = TRUE]

\* queued_write_lock, or queued_write_trylock.
TakeFree(t) ==
    /\ pc[t] = "take free"
    /\ IF word = Free THEN Lock /\ Stay(t, "return writing")
       ELSE Stay(t, IF phase[t] = "write" THEN "queue" ELSE "fail") /\ UNCHANGED word
    /\ UNCHANGED waitLock

\* queued_write_lock_slowpath tries once more, at the head of the queue.
TakeAsHead(t) ==
    /\ pc[t] = "take as head"
    /\ IF word = Free THEN Lock /\ Stay(t, "leave as writer") ELSE Stay(t, "set waiting") /\ UNCHANGED word
    /\ UNCHANGED waitLock

\* queued_write_lock_slowpath sets _QW_WAITING, which sends new readers to the queue.
SetWaiting(t) ==
    /\ pc[t] = "set waiting"
    /\ word' = [word EXCEPT !.waiting = TRUE] /\ Stay(t, "take as waiting")
    /\ UNCHANGED waitLock

\* The loop in queued_write_lock_slowpath: its compare-and-set, once all holders have gone.
TakeAsWaiting(t) ==
    /\ pc[t] = "take as waiting" /\ word = [Free EXCEPT !.waiting = TRUE]
    /\ Lock /\ Stay(t, "leave as writer")
    /\ UNCHANGED waitLock

-----------------------------------------------------------------------------
\* Unlocking.

\* The call of either unlock.
CallUnlock(t) ==
    /\ pc[t] \in {"reading", "writing"}
    /\ Enter(t, "unlock", IF pc[t] = "reading" THEN "release read" ELSE "release write")
    /\ UNCHANGED <<word, waitLock>>

\* queued_read_unlock.
ReleaseRead(t) ==
    /\ pc[t] = "release read"
    /\ Count(-1) /\ Enter(t, "idle", "idle")
    /\ UNCHANGED waitLock

\* queued_write_unlock.
ReleaseWrite(t) ==
    /\ pc[t] = "release write"
    /\ word' = [word EXCEPT !.locked = FALSE] /\ Enter(t, "idle", "idle")
    /\ UNCHANGED waitLock

-----------------------------------------------------------------------------

\* What else t does when it runs. It is never obliged to call.
Run(t) ==
    \/ Return(t) \/ Fail(t) \/ Poll(t) \/ LeaveQueue(t)
    \/ AddReader(t) \/ Withdraw(t) \/ AddAsHead(t) \/ AwaitNoWriter(t)
    \/ Peek(t) \/ TryAdd(t) \/ UndoTry(t)
    \/ TakeFree(t) \/ TakeAsHead(t) \/ SetWaiting(t) \/ TakeAsWaiting(t)
    \/ CallUnlock(t) \/ ReleaseRead(t) \/ ReleaseWrite(t)

Next == \E t \in Tasks : Call(t) \/ Queue(t) \/ Run(t)

\* The strong part says that wait_lock starves nobody.
Fairness == \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(Queue(t))

Spec == Init /\ [][Next]_vars /\ Fairness

-----------------------------------------------------------------------------
\* Properties of the observed variables. They are also evaluated on the Java.

\* The word has every holder in it.
WordCoversHolders ==
    /\ word.readers >= Cardinality({t \in Tasks : phase[t] = "reading"})
    /\ (\E t \in Tasks : phase[t] = "writing") => word.locked

\* The word of a lock that nobody uses is zero.
IdleWordIsFree == (\A t \in Tasks : phase[t] = "idle") => word = Free /\ waitLock = None

\* The waiting bit is that of a writer at the head of the queue.
WaitingIsTheHeads == word.waiting => waitLock # None /\ phase[waitLock] = "write"

\* An urgent reader, a try and a call that can be given up never queue.
OnlyLockersQueue == waitLock # None => phase[waitLock] \in {"read", "write"}

-----------------------------------------------------------------------------
\* The contract.

Contract ==
    INSTANCE SpinningSharedLock WITH
        hadCompany <- [t \in Tasks |-> pc[t] \in {"undo try", "fail"} /\ phase[t] \in {"read try", "write try"}]

\* The calls and their results are those that SpinningSharedLock allows.
RefinesContract == Contract!Safety

\* A writer excludes all other holders.
Exclusion == Contract!Exclusion
=============================================================================
