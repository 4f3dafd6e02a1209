-------------------------------- MODULE Srcu --------------------------------
(***************************************************************************)
(* Sleepable RCU (Paul McKenney, Lai Jiangshan and Lance Roy), as in       *)
(* kernel/rcu/srcutree.c of Linux 6.12, without its tree: one grace period *)
(* runs at a time, under a lock that starves nobody.                       *)
(*                                                                         *)
(* A reader may be on any CPU at each step. The task whose call finds no   *)
(* worker becomes the worker.                                              *)
(***************************************************************************)
EXTENDS Integers, FiniteSets

CONSTANTS
    Tasks,
    CpuCount,
    Modulus,  \* counters wrap at this; 0 if they never do
    None      \* no task

ASSUME None \notin Tasks /\ CpuCount > 0 /\ Modulus \in Nat

VARIABLES
    \* Observed in the Java:
    phase, waiting, awaited,  \* the calls, as in GracePeriods
    index,       \* srcu_idx: 1 or 2
    locks,       \* locks[i][c]: srcu_lock_count
    unlocks,     \* unlocks[i][c]: srcu_unlock_count
    periodLock,  \* the holder of srcu_gp_mutex
    queued,      \* the tasks whose callbacks are in no batch yet
    working,     \* some worker will look at those again
    \* Hidden, and private to each task:
    pc,          \* pc[t]: t's next action
    mine,        \* mine[t]: the index of t's read section, or the one that t scans
    scan,        \* scan[t]: the next CPU, the balance so far, and whether t has flipped the index
    batch        \* batch[t]: the tasks whose callbacks t is to run

books == <<waiting, awaited>>
counts == <<locks, unlocks>>
callbacks == <<queued, working, batch>>
vars == <<phase, books, index, counts, periodLock, callbacks, pc, mine, scan>>

Cpus == 1..CpuCount
Other(i) == 3 - i
Wrapped(n) == IF Modulus = 0 THEN n ELSE n % Modulus
NewScan(flipped) == [cpu |-> 1, balance |-> 0, flipped |-> flipped]

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ waiting = [t \in Tasks |-> FALSE]
    /\ awaited = [t \in Tasks |-> {}]
    /\ index = 1
    /\ locks = [i \in 1..2 |-> [c \in Cpus |-> 0]]
    /\ unlocks = [i \in 1..2 |-> [c \in Cpus |-> 0]]
    /\ periodLock = None
    /\ queued = {}
    /\ working = FALSE
    /\ pc = [t \in Tasks |-> "idle"]
    /\ mine = [t \in Tasks |-> 1]
    /\ scan = [t \in Tasks |-> NewScan(FALSE)]
    /\ batch = [t \in Tasks |-> {}]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)

Use(t, i) == mine' = [mine EXCEPT ![t] = i]
SetScan(t, s) == scan' = [scan EXCEPT ![t] = s]
-----------------------------------------------------------------------------
\* Readers.

\* The call of srcu_read_lock.
CallReadLock(t) ==
    /\ pc[t] = "idle"
    /\ Enter(t, "read lock", "read index")
    /\ UNCHANGED <<books, index, counts, periodLock, callbacks, mine, scan>>

\* __srcu_read_lock reads srcu_idx.  Any time may pass before its next step.
ReadIndex(t) ==
    /\ pc[t] = "read index"
    /\ Use(t, index) /\ Stay(t, "count lock")
    /\ UNCHANGED <<books, index, counts, periodLock, callbacks, scan>>

\* __srcu_read_lock: this_cpu_inc.
CountLock(t) ==
    /\ pc[t] = "count lock"
    /\ \E c \in Cpus : locks' = [locks EXCEPT ![mine[t]][c] = Wrapped(@ + 1)]
    /\ Enter(t, "reading", "reading")
    /\ UNCHANGED <<books, index, unlocks, periodLock, callbacks, mine, scan>>

\* The call of srcu_read_unlock.
CallReadUnlock(t) ==
    /\ pc[t] = "reading"
    /\ Enter(t, "read unlock", "count unlock") /\ awaited' = [u \in Tasks |-> awaited[u] \ {t}]
    /\ UNCHANGED <<waiting, index, counts, periodLock, callbacks, mine, scan>>

\* __srcu_read_unlock.
CountUnlock(t) ==
    /\ pc[t] = "count unlock"
    /\ \E c \in Cpus : unlocks' = [unlocks EXCEPT ![mine[t]][c] = Wrapped(@ + 1)]
    /\ Enter(t, "idle", "idle") /\ Use(t, 1)
    /\ UNCHANGED <<books, index, locks, periodLock, callbacks, scan>>
-----------------------------------------------------------------------------
\* Grace periods.

\* The call of synchronize_srcu or call_srcu.
CallUpdate(t) ==
    /\ pc[t] = "idle" /\ ~waiting[t]
    /\ Enter(t, "synchronize", "lock period") \/ Enter(t, "call", "enqueue")
    /\ waiting' = [waiting EXCEPT ![t] = TRUE]
    /\ awaited' = [awaited EXCEPT ![t] = {u \in Tasks : phase[u] = "reading"}]
    /\ UNCHANGED <<index, counts, periodLock, callbacks, mine, scan>>

\* srcu_advance_state begins with SRCU_STATE_SCAN1, of the index that is not in use.
LockPeriod(t) ==
    /\ pc[t] = "lock period"
    /\ periodLock = None /\ periodLock' = t
    /\ Use(t, Other(index)) /\ Stay(t, "read unlocks")
    /\ UNCHANGED <<books, index, counts, callbacks, scan>>

\* srcu_readers_unlock_idx, for one CPU.
ReadUnlocks(t) ==
    /\ pc[t] = "read unlocks"
    /\ LET s == scan[t]
       IN  /\ SetScan(t, [s EXCEPT !.cpu = IF s.cpu = CpuCount THEN 1 ELSE @ + 1,
                                   !.balance = Wrapped(@ - unlocks[mine[t]][s.cpu])])
           /\ Stay(t, IF s.cpu = CpuCount THEN "read locks" ELSE "read unlocks")
    /\ UNCHANGED <<books, index, counts, periodLock, callbacks, mine>>

\* srcu_readers_lock_idx, for one CPU.  After the last, try_check_zero has its answer.
ReadLocks(t) ==
    /\ pc[t] = "read locks"
    /\ LET s == scan[t]
           balance == Wrapped(s.balance + locks[mine[t]][s.cpu])
       IN  IF s.cpu < CpuCount
               THEN SetScan(t, [s EXCEPT !.cpu = @ + 1, !.balance = balance]) /\ Stay(t, "read locks")
               ELSE /\ SetScan(t, NewScan(s.flipped))
                    /\ Stay(t, IF balance # 0 THEN "read unlocks"
                               ELSE IF s.flipped THEN "unlock period" ELSE "flip")
    /\ UNCHANGED <<books, index, counts, periodLock, callbacks, mine>>

\* srcu_flip.  SRCU_STATE_SCAN2 follows, of the index that was in use.
Flip(t) ==
    /\ pc[t] = "flip"
    /\ index' = mine[t] /\ Use(t, Other(mine[t])) /\ SetScan(t, NewScan(TRUE))
    /\ Stay(t, "read unlocks")
    /\ UNCHANGED <<books, counts, periodLock, callbacks>>

\* srcu_gp_end.
UnlockPeriod(t) ==
    /\ pc[t] = "unlock period"
    /\ periodLock' = None /\ Use(t, 1) /\ SetScan(t, NewScan(FALSE))
    /\ IF phase[t] = "call" THEN Stay(t, "invoke") /\ UNCHANGED waiting
       ELSE Enter(t, "idle", "idle") /\ waiting' = [waiting EXCEPT ![t] = FALSE]
    /\ UNCHANGED <<awaited, index, counts, callbacks>>
-----------------------------------------------------------------------------
\* Callbacks.  Each of the first two actions takes the list's lock, and drops it.

\* srcu_gp_start_if_needed.
Enqueue(t) ==
    /\ pc[t] = "enqueue"
    /\ queued' = queued \cup {t} /\ working' = TRUE
    /\ Stay(t, IF working THEN "return" ELSE "take batch")
    /\ UNCHANGED <<books, index, counts, periodLock, mine, scan, batch>>

\* srcu_gp_start: the callbacks that are queued by now get this grace period.
TakeBatch(t) ==
    /\ pc[t] = "take batch"
    /\ batch' = [batch EXCEPT ![t] = queued] /\ queued' = {} /\ working' = (queued # {})
    /\ Stay(t, IF queued = {} THEN "return" ELSE "lock period")
    /\ UNCHANGED <<books, index, counts, periodLock, mine, scan>>

\* srcu_invoke_callbacks, for one of them.
Invoke(t) ==
    /\ pc[t] = "invoke"
    /\ \E u \in batch[t] :
           /\ waiting' = [waiting EXCEPT ![u] = FALSE] /\ batch' = [batch EXCEPT ![t] = @ \ {u}]
           /\ Stay(t, IF batch[t] = {u} THEN "take batch" ELSE "invoke")
    /\ UNCHANGED <<awaited, index, counts, periodLock, queued, working, mine, scan>>

\* The return from call_srcu.
Return(t) ==
    /\ pc[t] = "return"
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<books, index, counts, periodLock, callbacks, mine, scan>>
-----------------------------------------------------------------------------

Run(t) ==
    \/ ReadIndex(t) \/ CountLock(t) \/ CallReadUnlock(t) \/ CountUnlock(t)
    \/ ReadUnlocks(t) \/ ReadLocks(t) \/ Flip(t) \/ UnlockPeriod(t)
    \/ Enqueue(t) \/ TakeBatch(t) \/ Invoke(t) \/ Return(t)

Next == \E t \in Tasks : CallReadLock(t) \/ CallUpdate(t) \/ LockPeriod(t) \/ Run(t)

Fairness == \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(LockPeriod(t))

\* Weak, for each task. Strong on taking the lock of grace periods.
Spec == Init /\ [][Next]_vars /\ Fairness
-----------------------------------------------------------------------------
\* Properties of the observed variables.  They are also evaluated on the Java.

\* A queued callback has a worker.
CallbacksHaveAWorker == queued # {} => working

\* The index changes only in a grace period.
OnlyPeriodsFlip == [][periodLock # None]_index
-----------------------------------------------------------------------------
\* The contract.

Contract == INSTANCE GracePeriods

\* The calls are those that GracePeriods allows.
RefinesContract == Contract!Safety

\* No grace period ends while a reader that was inside at its beginning still is.
PeriodsOutlastReaders == Contract!PeriodsOutlastReaders
=============================================================================
