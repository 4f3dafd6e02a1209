-------------------------------- MODULE Xadd --------------------------------
(***************************************************************************)
(* The rwsem that Linux had before 5.2 (David Howells, and others), as in  *)
(* kernel/locking/rwsem-xadd.c of Linux 4.19. XaddState has its variables. *)
(*                                                                         *)
(* A compare-and-set loop is one action: its last round. wait_lock starves *)
(* nobody. The owner field only decides how long a writer spins, so it is  *)
(* left out, and a spin may end at any time.                               *)
(***************************************************************************)
EXTENDS XaddWake

\* down_read, down_write, their killable forms and their trylocks.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \/ \E p \in {"read", "read abortable"} : Enter(t, p, "add reader")
       \/ \E p \in {"write", "write abortable"} : Enter(t, p, "add writer")
       \/ Enter(t, "read try", "try read") \/ Enter(t, "write try", "try write")
    /\ UNCHANGED <<count, spinners, queue, job>>

\* The return with the lock, if it is still to come.
Return(t) ==
    /\ \/ pc[t] = "return reading" /\ Enter(t, "reading", "reading")
       \/ pc[t] = "return writing" /\ Enter(t, "writing", "writing")
    /\ UNCHANGED <<count, spinners, queue, job>>

\* Both slow paths take wait_lock, and join the list.
Enqueue(t) ==
    /\ pc[t] \in {"queue reader", "queue writer"}
    /\ TakeListLock(t) /\ list' = Append(list, t) /\ SetSleep(t, "waiting")
    /\ Stay(t, IF pc[t] = "queue reader" THEN "withdraw" ELSE "announce")
    /\ UNCHANGED <<count, spinners, granted, job>>

AfterSleep(t) == IF WantsToRead(t) THEN "await grant" ELSE "look"

\* schedule returns after a wake-up.
Awake(t) ==
    /\ pc[t] = "sleep" /\ sleep[t] = "woken"
    /\ SetSleep(t, "waiting") /\ Stay(t, AfterSleep(t))
    /\ UNCHANGED <<count, spinners, list, granted, listLock, job>>

\* Or after a signal, a time-out, or nothing at all.
AwakeUnbidden(t) ==
    /\ pc[t] = "sleep" /\ sleep[t] = "waiting"
    /\ Stay(t, AfterSleep(t))
    /\ UNCHANGED <<count, spinners, queue, job>>

\* signal_pending_state, or a time-out, before a sleep.
GiveUp(t) ==
    /\ pc[t] = "sleep" /\ MayGiveUp(t)
    /\ Stay(t, "leave")
    /\ UNCHANGED <<count, spinners, queue, job>>

\* out_nolock, in both slow paths. A reader may find that its grant has come first.
Leave(t) ==
    /\ pc[t] = "leave"
    /\ TakeListLock(t)
    /\ IF t \in granted
       THEN StartJob(t, "any", "await grant") /\ Stay(t, "unlock to wake") /\ UNCHANGED <<list, sleep>>
       ELSE /\ list' = Without({t}) /\ SetSleep(t, "running") /\ UNCHANGED job
            /\ Stay(t, IF Without({t}) = <<>> THEN "drop bias"
                       ELSE IF WantsToRead(t) THEN "unlock to wake" ELSE "mark wake")
    /\ UNCHANGED <<count, spinners, granted>>

\* out_nolock takes the list's bias out.
DropBias(t) ==
    /\ pc[t] = "drop bias"
    /\ Add(0, -1) /\ Stay(t, "unlock to wake")
    /\ UNCHANGED <<spinners, queue, job>>

-----------------------------------------------------------------------------
\* Readers.

\* __down_read.
AddReader(t) ==
    /\ pc[t] = "add reader"
    /\ Add(1, 0) /\ IF count.biases = 0 THEN FinishRead(t) ELSE Stay(t, "queue reader")
    /\ UNCHANGED <<spinners, queue, job>>

\* __down_read_trylock.
TryRead(t) ==
    /\ pc[t] = "try read"
    /\ IF count.biases = 0 THEN Add(1, 0) /\ FinishRead(t) ELSE Enter(t, "idle", "idle") /\ UNCHANGED count
    /\ UNCHANGED <<spinners, queue, job>>

\* __rwsem_down_read_failed_common stops being active. It wakes if it was the last that was, or if it
\* is first and only readers hold the lock.
Withdraw(t) ==
    /\ pc[t] = "withdraw"
    /\ LET first == Len(list) = 1
           wakes == IF first THEN count.biases = 0 ELSE count = [active |-> 1, biases |-> 1]
       IN  Add(-1, IF first THEN 1 ELSE 0) /\ Stay(t, IF wakes THEN "mark wake" ELSE "unlock to wake")
    /\ StartJob(t, "any", "await grant")
    /\ UNCHANGED <<spinners, queue>>

\* __rwsem_down_read_failed_common looks at its waiter, without wait_lock.
AwaitGrant(t) ==
    /\ pc[t] = "await grant"
    /\ granted' = granted \ {t}
    /\ IF t \in granted THEN SetSleep(t, "running") /\ Enter(t, "reading", "reading")
                        ELSE Stay(t, "sleep") /\ UNCHANGED sleep
    /\ UNCHANGED <<count, spinners, list, listLock, job>>

-----------------------------------------------------------------------------
\* Writers.

\* __down_write.
AddWriter(t) ==
    /\ pc[t] = "add writer"
    /\ Add(1, 1) /\ Stay(t, IF count = Zero THEN "return writing" ELSE "undo writer")
    /\ UNCHANGED <<spinners, queue, job>>

\* __down_write_trylock.
TryWrite(t) ==
    /\ pc[t] = "try write"
    /\ IF count = Zero THEN Add(1, 1) /\ Stay(t, "return writing") ELSE Enter(t, "idle", "idle") /\ UNCHANGED count
    /\ UNCHANGED <<spinners, queue, job>>

\* __rwsem_down_write_failed_common takes its bias out. rwsem_can_spin_on_owner then decides.
UndoWriter(t) ==
    /\ pc[t] = "undo writer"
    /\ Add(-1, -1) /\ (Stay(t, "join spinners") \/ Stay(t, "queue writer"))
    /\ UNCHANGED <<spinners, queue, job>>

\* osq_lock, in rwsem_optimistic_spin.
JoinSpinners(t) ==
    /\ pc[t] = "join spinners"
    /\ spinners' = spinners + 1 /\ Stay(t, "spin")
    /\ UNCHANGED <<count, queue, job>>

\* rwsem_try_write_lock_unqueued. It takes no notice of how long the waiters have waited.
Steal(t) ==
    /\ pc[t] = "spin" /\ count.active = 0
    /\ Add(1, 1) /\ Stay(t, "stolen")
    /\ UNCHANGED <<spinners, queue, job>>

\* osq_unlock, or an osq_lock that fails.
LeaveSpinners(t) ==
    /\ pc[t] \in {"spin", "stolen"}
    /\ spinners' = spinners - 1 /\ Stay(t, IF pc[t] = "stolen" THEN "return writing" ELSE "queue writer")
    /\ UNCHANGED <<count, queue, job>>

\* __rwsem_down_write_failed_common adds the list's bias, or reads the count if that is there. Its
\* own bias may have made a waker give up, so it wakes the readers if only readers hold the lock.
Announce(t) ==
    /\ pc[t] = "announce"
    /\ LET first == Len(list) = 1
           others == IF first THEN count.biases ELSE count.biases - 1
       IN  /\ Add(0, IF first THEN 1 ELSE 0)
           /\ IF ~first /\ others = 0 /\ count.active > 0
              THEN StartJob(t, "readers", "unlock to sleep") /\ Stay(t, "mark wake")
              ELSE Stay(t, IF count.active = 0 THEN "take as waiter" ELSE "unlock to sleep") /\ UNCHANGED job
    /\ UNCHANGED <<spinners, queue>>

\* rwsem_try_write_lock, by any waiting writer. The list's bias stays only if others wait.
TakeAsWaiter(t) ==
    /\ pc[t] = "take as waiter"
    /\ IF count = OnlyWaiters
       THEN /\ Add(1, IF Without({t}) = <<>> THEN 0 ELSE 1)
            /\ list' = Without({t}) /\ SetSleep(t, "running") /\ Stay(t, "unlock taken")
       ELSE Stay(t, "unlock to sleep") /\ UNCHANGED <<count, list, sleep>>
    /\ UNCHANGED <<spinners, granted, listLock, job>>

\* __rwsem_down_write_failed_common drops wait_lock, with the semaphore or in order to sleep.
UnlockList(t) ==
    /\ pc[t] \in {"unlock taken", "unlock to sleep"}
    /\ listLock' = None /\ Stay(t, IF pc[t] = "unlock taken" THEN "return writing" ELSE "sleep")
    /\ UNCHANGED <<count, spinners, list, granted, sleep, job>>

\* A writer that wakes looks at the count without wait_lock, and sleeps again if anybody is active.
Look(t) ==
    /\ pc[t] = "look"
    /\ Stay(t, IF count.active = 0 THEN "relock" ELSE "sleep")
    /\ UNCHANGED <<count, spinners, queue, job>>

\* __rwsem_down_write_failed_common takes wait_lock again.
Relock(t) ==
    /\ pc[t] = "relock"
    /\ TakeListLock(t) /\ Stay(t, "take as waiter")
    /\ UNCHANGED <<count, spinners, list, granted, sleep, job>>

-----------------------------------------------------------------------------
\* Unlocking.

\* The call of up_read, up_write or downgrade_write.
CallUnlock(t) ==
    /\ \/ pc[t] = "reading" /\ Enter(t, "unlock", "release read")
       \/ pc[t] = "writing" /\ (Enter(t, "unlock", "release write") \/ Enter(t, "downgrade", "downgrade"))
    /\ UNCHANGED <<count, spinners, queue, job>>

Released(t, wakes) == IF wakes THEN Stay(t, "look for spinner") ELSE Enter(t, "idle", "idle")

\* __up_read. Only the last active task wakes.
ReleaseRead(t) ==
    /\ pc[t] = "release read"
    /\ Add(-1, 0) /\ Released(t, count.active = 1 /\ count.biases > 0)
    /\ UNCHANGED <<spinners, queue, job>>

\* __up_write.
ReleaseWrite(t) ==
    /\ pc[t] = "release write"
    /\ Add(-1, -1) /\ Released(t, count.biases > 1)
    /\ UNCHANGED <<spinners, queue, job>>

\* __downgrade_write.
Downgrade(t) ==
    /\ pc[t] = "downgrade"
    /\ Add(0, -1)
    /\ IF count.biases > 1 THEN StartJob(t, "as reader", "reading") /\ Stay(t, "lock to wake")
                           ELSE Stay(t, "return reading") /\ UNCHANGED job
    /\ UNCHANGED <<spinners, queue>>

\* rwsem_has_spinner, in rwsem_wake.
LookForSpinner(t) ==
    /\ pc[t] = "look for spinner"
    /\ Stay(t, IF spinners > 0 THEN "try to wake" ELSE "lock to wake")
    /\ UNCHANGED <<count, spinners, queue, job>>

\* rwsem_wake or rwsem_downgrade_wake gets wait_lock.
LockToWake(t) ==
    /\ pc[t] \in {"lock to wake", "try to wake"}
    /\ TakeListLock(t) /\ Stay(t, "mark wake")
    /\ UNCHANGED <<count, spinners, list, granted, sleep, job>>

\* The trylock in rwsem_wake fails. The spinner will look at the count before it sleeps.
LeaveToSpinner(t) ==
    /\ pc[t] = "try to wake" /\ listLock # None
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<count, spinners, queue, job>>

-----------------------------------------------------------------------------

TakesListLock(t) == Enqueue(t) \/ Leave(t) \/ Relock(t) \/ LockToWake(t)

\* What else t does when it runs. It is never obliged to call, to give up, or to wake unbidden.
Run(t) ==
    \/ Return(t) \/ Awake(t) \/ DropBias(t) \/ Wakes(t)
    \/ AddReader(t) \/ TryRead(t) \/ Withdraw(t) \/ AwaitGrant(t)
    \/ AddWriter(t) \/ TryWrite(t) \/ UndoWriter(t) \/ JoinSpinners(t) \/ Steal(t) \/ LeaveSpinners(t)
    \/ Announce(t) \/ TakeAsWaiter(t) \/ UnlockList(t) \/ Look(t)
    \/ CallUnlock(t) \/ ReleaseRead(t) \/ ReleaseWrite(t) \/ Downgrade(t)
    \/ LookForSpinner(t) \/ LeaveToSpinner(t)

Next == \E t \in Tasks : Call(t) \/ GiveUp(t) \/ AwakeUnbidden(t) \/ TakesListLock(t) \/ Run(t)

\* Weak, for each task. Strong on taking wait_lock.
Spec == Init /\ [][Next]_vars /\ \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(TakesListLock(t))

-----------------------------------------------------------------------------
\* Properties of the observed variables. They are also evaluated on the Java.

Holding(phases) == Cardinality({t \in Tasks : phase[t] \in phases})

\* The count has every holder, every granted reader, and outside wait_lock the list.
CountCoversHolders ==
    /\ count.active >= Holding({"reading", "writing", "downgrade"}) + Cardinality(granted)
    /\ count.biases >= Holding({"writing"}) + IF list # <<>> /\ listLock = None THEN 1 ELSE 0

\* The count of a semaphore that nobody uses is zero.
IdleCountIsZero == (\A t \in Tasks : phase[t] = "idle") => count = Zero /\ spinners = 0

\* A task that has unlocked, failed or been interrupted waits for nothing.
IdleTasksWaitForNothing ==
    \A t \in Tasks : phase[t] = "idle" => t \notin Listed \cup granted /\ listLock # t

-----------------------------------------------------------------------------

Contract == INSTANCE SharedLock

\* The calls and their results are those that SharedLock allows.
RefinesContract == Contract!Safety

\* A writer excludes all other holders.
Exclusion == Contract!Exclusion

\* Every try, unlock and downgrade returns.
CallsReturn == Contract!CallsReturn

NobodyAborts == Contract!NobodyAborts

\* While tasks wait without a limit, some task gets the semaphore again and again, unless tasks give
\* up and call again for ever. It need not be each of them.
SomebodyGetsIn ==
    <>[][NobodyAborts]_phase =>
        []<>((\A t \in Tasks : phase[t] \notin {"read", "write"}) \/ Holding({"reading", "writing"}) > 0)
=============================================================================
