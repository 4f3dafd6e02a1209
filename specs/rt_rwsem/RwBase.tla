------------------------------- MODULE RwBase -------------------------------
(***************************************************************************)
(* PREEMPT_RT's reader bias on an rt_mutex (Thomas Gleixner), as in        *)
(* kernel/locking/rwbase_rt.c of Linux 6.12.                               *)
(*                                                                         *)
(* The rt_mutex is called the gate, and is here a lock that starves        *)
(* nobody. A compare-and-set loop is one action: its last round.           *)
(***************************************************************************)
EXTENDS Naturals, FiniteSets

CONSTANTS
    Tasks,
    None  \* no task

ASSUME None \notin Tasks

VARIABLES
    \* Observed in the Java:
    phase,     \* phase[t]: t's call, as in SharedLock
    word,      \* READER_BIAS, the number of readers, and WRITER_BIAS
    gate,      \* the owner of the rt_mutex
    waitLock,  \* the holder of its wait_lock
    sleep,     \* sleep[t]: "running"; or, from set_current_state on, "waiting" or "woken"
    \* Hidden, and private to each task:
    pc,        \* pc[t]: t's next action
    heir       \* heir[t]: the task that t, as the last reader, is to wake

vars == <<phase, word, gate, waitLock, sleep, pc, heir>>

Free == [bias |-> TRUE, readers |-> 0, writer |-> FALSE]
ReadCalls == {"read", "read try", "read abortable"}
WriteCalls == {"write", "write try", "write abortable"}
MayGiveUp(t) == phase[t] \in {"read abortable", "write abortable"}

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ word = Free
    /\ gate = None
    /\ waitLock = None
    /\ sleep = [t \in Tasks |-> "running"]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ heir = [t \in Tasks |-> None]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)
-----------------------------------------------------------------------------
\* Calls, and the gate.

\* down_read, down_write, and their trying and interruptible kinds.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \/ \E call \in ReadCalls : Enter(t, call, "try read")
       \/ \E call \in WriteCalls : Enter(t, call, "lock gate")
    /\ UNCHANGED <<word, gate, waitLock, sleep, heir>>

\* rwbase_read_trylock.
TryRead(t) ==
    /\ pc[t] = "try read"
    /\ IF word.bias THEN word' = [word EXCEPT !.readers = @ + 1] /\ Enter(t, "reading", "reading")
       ELSE /\ IF phase[t] = "read try" THEN Enter(t, "idle", "idle") ELSE Stay(t, "lock gate")
            /\ UNCHANGED word
    /\ UNCHANGED <<gate, waitLock, sleep, heir>>

\* rwbase_rtmutex_lock_state and its kin succeed.
LockGate(t) ==
    /\ pc[t] = "lock gate"
    /\ gate = None /\ gate' = t
    /\ Stay(t, IF phase[t] \in ReadCalls THEN "add reader" ELSE "remove bias")
    /\ UNCHANGED <<word, waitLock, sleep, heir>>

TurnAway(t) ==
    /\ pc[t] = "lock gate" /\ gate # None
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<word, gate, waitLock, sleep, heir>>

\* rwbase_rtmutex_trylock fails.
FailAtGate(t) == phase[t] = "write try" /\ TurnAway(t)

\* A signal or a time-out ends the wait for the rt_mutex.
GiveUpAtGate(t) == MayGiveUp(t) /\ TurnAway(t)

\* __rwbase_read_lock: whoever has the gate finds the bias in place.
AddReader(t) ==
    /\ pc[t] = "add reader"
    /\ word' = [word EXCEPT !.readers = @ + 1] /\ Stay(t, "open to read")
    /\ UNCHANGED <<gate, waitLock, sleep, heir>>

\* rwbase_rtmutex_unlock.
UnlockGate(t) ==
    /\ pc[t] \in {"open to read", "open to leave"}
    /\ gate' = None
    /\ IF pc[t] = "open to read" THEN Enter(t, "reading", "reading") ELSE Enter(t, "idle", "idle")
    /\ UNCHANGED <<word, waitLock, sleep, heir>>
-----------------------------------------------------------------------------
\* The writer.

\* rwbase_write_lock shuts the readers' fast path.
RemoveBias(t) ==
    /\ pc[t] = "remove bias"
    /\ word' = [word EXCEPT !.bias = FALSE] /\ Stay(t, "first look")
    /\ UNCHANGED <<gate, waitLock, sleep, heir>>

\* __rwbase_write_trylock reads the word, at first without wait_lock.
Look(t) ==
    /\ pc[t] \in {"first look", "look"}
    /\ Stay(t, IF pc[t] = "look" THEN (IF word.readers = 0 THEN "take under lock" ELSE "begin wait")
               ELSE IF word.readers = 0 THEN "take"
               ELSE IF phase[t] = "write try" THEN "back out" ELSE "lock to look")
    /\ UNCHANGED <<word, gate, waitLock, sleep, heir>>

\* __rwbase_write_trylock sets WRITER_BIAS.
Take(t) ==
    /\ pc[t] \in {"take", "take under lock"}
    /\ word' = [bias |-> FALSE, readers |-> 0, writer |-> TRUE]
    /\ IF pc[t] = "take" THEN Enter(t, "writing", "writing") ELSE Stay(t, "unlock to write")
    /\ UNCHANGED <<gate, waitLock, sleep, heir>>

\* rwbase_write_lock or __rwbase_read_unlock takes wait_lock.
LockWait(t) ==
    /\ pc[t] \in {"lock to look", "lock to wake"}
    /\ waitLock = None /\ waitLock' = t
    /\ Stay(t, IF pc[t] = "lock to look" THEN "look" ELSE "find writer")
    /\ UNCHANGED <<word, gate, sleep, heir>>

\* rwbase_set_and_save_current_state.
BeginWait(t) ==
    /\ pc[t] = "begin wait"
    /\ sleep' = [sleep EXCEPT ![t] = "waiting"] /\ Stay(t, "unlock to sleep")
    /\ UNCHANGED <<word, gate, waitLock, heir>>

\* rwbase_signal_pending_state, or a time-out.
GiveUp(t) ==
    /\ pc[t] = "begin wait" /\ MayGiveUp(t)
    /\ Stay(t, "unlock to back out")
    /\ UNCHANGED <<word, gate, waitLock, sleep, heir>>

\* Each of them drops wait_lock.
UnlockWait(t) ==
    /\ pc[t] \in {"unlock to write", "unlock to sleep", "unlock to back out", "unlock to wake"}
    /\ waitLock' = None
    /\ CASE pc[t] = "unlock to write" -> Enter(t, "writing", "writing")
         [] pc[t] = "unlock to sleep" -> Stay(t, "sleep")
         [] pc[t] = "unlock to back out" -> Stay(t, "back out")
         [] pc[t] = "unlock to wake" ->
                IF heir[t] = None THEN Enter(t, "idle", "idle") ELSE Stay(t, "wake")
    /\ UNCHANGED <<word, gate, sleep, heir>>

EndSleep(t) ==
    /\ sleep' = [sleep EXCEPT ![t] = "running"] /\ Stay(t, "lock to look")
    /\ UNCHANGED <<word, gate, waitLock, heir>>

\* rwbase_schedule returns after a wake-up.
Awake(t) == pc[t] = "sleep" /\ sleep[t] = "woken" /\ EndSleep(t)

\* Or after a signal, a time-out, or nothing at all.
AwakeUnbidden(t) == pc[t] = "sleep" /\ sleep[t] = "waiting" /\ EndSleep(t)
-----------------------------------------------------------------------------
\* Unlocking.

\* The call of up_read or up_write.
CallUnlock(t) ==
    /\ pc[t] \in {"reading", "writing"}
    /\ Enter(t, "unlock", IF pc[t] = "reading" THEN "end read" ELSE "end write")
    /\ UNCHANGED <<word, gate, waitLock, sleep, heir>>

\* The call of downgrade_write.
CallDowngrade(t) ==
    /\ pc[t] = "writing"
    /\ Enter(t, "downgrade", "downgrade")
    /\ UNCHANGED <<word, gate, waitLock, sleep, heir>>

\* __rwbase_write_unlock.
RestoreBias(t) ==
    /\ pc[t] \in {"back out", "end write", "downgrade"}
    /\ word' = [bias |-> TRUE, writer |-> FALSE,
                readers |-> word.readers + (IF pc[t] = "downgrade" THEN 1 ELSE 0)]
    /\ Stay(t, IF pc[t] = "downgrade" THEN "open to read" ELSE "open to leave")
    /\ UNCHANGED <<gate, waitLock, sleep, heir>>

\* rwbase_read_unlock.
EndRead(t) ==
    /\ pc[t] = "end read"
    /\ word' = [word EXCEPT !.readers = @ - 1]
    /\ IF ~word.bias /\ word.readers = 1 THEN Stay(t, "lock to wake") ELSE Enter(t, "idle", "idle")
    /\ UNCHANGED <<gate, waitLock, sleep, heir>>

\* __rwbase_read_unlock: rt_mutex_owner.
FindWriter(t) ==
    /\ pc[t] = "find writer"
    /\ heir' = [heir EXCEPT ![t] = gate] /\ Stay(t, "unlock to wake")
    /\ UNCHANGED <<word, gate, waitLock, sleep>>

\* rt_mutex_wake_up_q.
Wake(t) ==
    /\ pc[t] = "wake"
    /\ sleep' = [sleep EXCEPT ![heir[t]] = IF @ = "running" THEN @ ELSE "woken"]
    /\ heir' = [heir EXCEPT ![t] = None] /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<word, gate, waitLock>>
-----------------------------------------------------------------------------

\* What t is never obliged to do.
Optional(t) == Call(t) \/ GiveUpAtGate(t) \/ GiveUp(t) \/ AwakeUnbidden(t) \/ CallDowngrade(t)

TakesLock(t) == LockGate(t) \/ LockWait(t)

Run(t) ==
    \/ TryRead(t) \/ FailAtGate(t) \/ AddReader(t) \/ UnlockGate(t)
    \/ RemoveBias(t) \/ Look(t) \/ Take(t) \/ BeginWait(t) \/ UnlockWait(t) \/ Awake(t)
    \/ CallUnlock(t) \/ RestoreBias(t) \/ EndRead(t) \/ FindWriter(t) \/ Wake(t)

Next == \E t \in Tasks : Optional(t) \/ TakesLock(t) \/ Run(t)

Fairness == \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(TakesLock(t))

\* Weak, for each task. Strong on taking the gate and its wait_lock.
Spec == Init /\ [][Next]_vars /\ Fairness
-----------------------------------------------------------------------------
\* Properties of the observed variables.  They are also evaluated on the Java.

\* Each reader is counted, and a writer has the gate and a word with no readers.
WordCoversHolders ==
    /\ Cardinality({t \in Tasks : phase[t] = "reading"}) <= word.readers
    /\ \A t \in Tasks : phase[t] = "writing" => gate = t /\ word.writer /\ word.readers = 0

\* The bias is out only while a writer has the gate.
BiasIsTheGates == ~word.bias => gate # None /\ phase[gate] \notin ReadCalls

\* A semaphore that nobody uses is as it began.
IdleWordIsFree == (\A t \in Tasks : phase[t] = "idle") => word = Free /\ gate = None

\* While a writer has the bias out, no reader comes in.
NoNewReaders == [][~word.bias /\ ~word'.bias => word'.readers <= word.readers]_word
-----------------------------------------------------------------------------
\* The contract.

Contract ==
    INSTANCE RetractingSharedLock WITH
        hadCompany <- [t \in Tasks |-> phase[t] = "write try" /\ pc[t] \in {"back out", "open to leave"}]

\* The calls and their results are those that RetractingSharedLock allows.
RefinesContract == Contract!Safety

\* A writer excludes all other holders.
Exclusion == Contract!Exclusion
=============================================================================
