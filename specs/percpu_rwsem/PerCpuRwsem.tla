---------------------------- MODULE PerCpuRwsem -----------------------------
(***************************************************************************)
(* Linux's per-CPU reader-writer semaphore (Oleg Nesterov and Peter        *)
(* Zijlstra), as in kernel/locking/percpu-rwsem.c and kernel/rcu/sync.c of *)
(* Linux 6.12.                                                             *)
(*                                                                         *)
(* A task may be on any CPU whenever it turns preemption off. A grace      *)
(* period is a visit to each CPU in turn. The inner locks starve nobody.   *)
(***************************************************************************)
EXTENDS PerCpuState

\* percpu_down_read, percpu_down_write, or a trying or interruptible kind.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \/ \E call \in ReadCalls : Enter(t, call, "pin")
       \/ \E call \in WriteCalls : Enter(t, call, "enter switch")
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, waits, locals>>

\* The call of percpu_up_read or percpu_up_write.
CallUnlock(t) ==
    /\ pc[t] \in {"reading", "writing"}
    /\ Enter(t, "unlock", IF pc[t] = "reading" THEN "pin to leave" ELSE "unblock")
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, waits, locals>>
-----------------------------------------------------------------------------
\* What follows an attempt.  It is made by a caller; or again under the list's lock, in
\* percpu_rwsem_wait; or for a waiter, in percpu_rwsem_wake_function.

\* A task has its count, or has become the blocker and prepares to wait for the readers.
Proceed(t) ==
    IF phase[t] \in ReadCalls THEN Enter(t, "reading", "reading") /\ UNCHANGED sleep
    ELSE IF IsTry(t) THEN Stay(t, "add up") /\ UNCHANGED sleep
    ELSE Stay(t, "name drainer") /\ SetSleep(t, "waiting")

Fail(t) == IF phase[t] \in ReadCalls THEN Enter(t, "idle", "idle") ELSE Stay(t, "exit switch")

Succeeded(t) ==
    IF listLock # t THEN Proceed(t) /\ UNCHANGED <<list, granted>>
    ELSE IF client[t] = t THEN Stay(t, "unlock with it") /\ UNCHANGED <<list, granted, sleep>>
    ELSE /\ list' = Tail(list) /\ granted' = granted \cup {client[t]}
         /\ Stay(t, "wake granted") /\ UNCHANGED sleep

Failed(t) ==
    /\ IF listLock # t THEN (IF IsTry(t) THEN Fail(t) ELSE Stay(t, "lock to wait")) /\ UNCHANGED <<list, sleep>>
       ELSE IF client[t] # t THEN Stay(t, "unlock after waking") /\ UNCHANGED <<list, sleep>>
       ELSE \/ list' = Append(list, t) /\ SetSleep(t, "waiting") /\ Stay(t, "unlock to sleep")
            \/ MayGiveUp(t) /\ Stay(t, "unlock without") /\ UNCHANGED <<list, sleep>>
    /\ UNCHANGED granted
-----------------------------------------------------------------------------
\* Readers.

\* preempt_disable.
Pin(t) ==
    /\ pc[t] \in {"pin", "pin to leave"}
    /\ \E c \in Cpus : pin[c] = None /\ pin' = [pin EXCEPT ![c] = t] /\ SetCpu(t, c)
    /\ Stay(t, IF pc[t] = "pin" THEN "read switch" ELSE "leave")
    /\ UNCHANGED <<count, switch, blocker, drainer, waits, sum, client, heir, company>>

\* rcu_sync_is_idle.
ReadSwitch(t) ==
    /\ pc[t] \in {"read switch", "read switch to leave"}
    /\ Stay(t, IF pc[t] = "read switch" THEN (IF slow THEN "count slowly" ELSE "count fast")
               ELSE IF slow THEN "find drainer" ELSE "unpin without")
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, waits, locals>>

\* this_cpu_inc.
Count(t) ==
    /\ pc[t] \in {"count fast", "count slowly"}
    /\ AddHere(t, 1) /\ Stay(t, IF pc[t] = "count fast" THEN "unpin with it" ELSE "read blocker")
    /\ UNCHANGED <<pin, switch, blocker, drainer, waits, locals>>

\* __percpu_down_read_trylock reads "block".
ReadBlocker(t) ==
    /\ pc[t] = "read blocker"
    /\ Stay(t, IF blocker = None THEN "unpin with it" ELSE "uncount") /\ Notice(t)
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, waits, cpu, sum, client, heir>>

\* this_cpu_dec, by a reader that is turned away or that unlocks.
Uncount(t) ==
    /\ pc[t] \in {"uncount", "leave"}
    /\ AddHere(t, -1) /\ Stay(t, IF pc[t] = "leave" THEN "read switch to leave" ELSE "find drainer")
    /\ UNCHANGED <<pin, switch, blocker, drainer, waits, locals>>

\* rcuwait_wake_up reads the task.
FindDrainer(t) ==
    /\ pc[t] = "find drainer"
    /\ heir' = [heir EXCEPT ![t] = drainer]
    /\ Stay(t, IF drainer = None THEN "unpin without" ELSE "wake drainer")
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, waits, cpu, sum, client, company>>

\* rcuwait_wake_up: wake_up_process.
WakeDrainer(t) ==
    /\ pc[t] = "wake drainer"
    /\ WakeUp(heir[t]) /\ heir' = [heir EXCEPT ![t] = None] /\ Stay(t, "unpin without")
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, list, granted, listLock, cpu, sum, client, company>>

\* preempt_enable.
Unpin(t) ==
    /\ pc[t] \in {"unpin with it", "unpin without"}
    /\ pin' = [pin EXCEPT ![cpu[t]] = None] /\ SetCpu(t, 1)
    /\ IF pc[t] = "unpin with it" THEN Succeeded(t)
       ELSE IF phase[t] = "unlock" /\ listLock # t
           THEN Enter(t, "idle", "idle") /\ UNCHANGED <<list, granted, sleep>>
           ELSE Failed(t)
    /\ company' = [company EXCEPT ![t] = @ /\ phase'[t] = phase[t]]
    /\ UNCHANGED <<count, switch, blocker, drainer, listLock, sum, client, heir>>
-----------------------------------------------------------------------------
\* The switch.

\* rcu_sync_enter and rcu_sync_exit count the writers.  The first and the last need a grace period.
LockSwitch(t) ==
    /\ pc[t] \in {"enter switch", "exit switch"}
    /\ switchLock = None /\ switchLock' = t
    /\ IF pc[t] = "enter switch"
           THEN writers' = writers + 1 /\ Stay(t, IF writers = 0 THEN "set slow" ELSE "entered")
           ELSE writers' = writers - 1 /\ Stay(t, IF writers = 1 THEN "visit to exit" ELSE "exited")
    /\ UNCHANGED <<count, pin, slow, blocker, drainer, waits, locals>>

\* GP_ENTER before the one grace period, and GP_IDLE after the other.
SetSwitch(t) ==
    /\ pc[t] \in {"set slow", "set fast"}
    /\ slow' = (pc[t] = "set slow") /\ Stay(t, IF pc[t] = "set slow" THEN "visit to enter" ELSE "exited")
    /\ UNCHANGED <<count, pin, writers, switchLock, blocker, drainer, waits, locals>>

\* synchronize_rcu gets onto the next CPU.
Visit(t) ==
    /\ pc[t] \in {"visit to enter", "visit to exit"}
    /\ pin[cpu[t]] = None /\ pin' = [pin EXCEPT ![cpu[t]] = t]
    /\ Stay(t, IF pc[t] = "visit to enter" THEN "pass to enter" ELSE "pass to exit")
    /\ UNCHANGED <<count, switch, blocker, drainer, waits, locals>>

\* And leaves it again.
Pass(t) ==
    /\ pc[t] \in {"pass to enter", "pass to exit"}
    /\ pin' = [pin EXCEPT ![cpu[t]] = None]
    /\ IF cpu[t] < CpuCount
           THEN SetCpu(t, cpu[t] + 1) /\ Stay(t, IF pc[t] = "pass to enter" THEN "visit to enter" ELSE "visit to exit")
           ELSE SetCpu(t, 1) /\ Stay(t, IF pc[t] = "pass to enter" THEN "entered" ELSE "set fast")
    /\ UNCHANGED <<count, switch, blocker, drainer, waits, sum, client, heir, company>>

\* rcu_sync_enter or rcu_sync_exit returns.
UnlockSwitch(t) ==
    /\ pc[t] \in {"entered", "exited"}
    /\ switchLock' = None
    /\ IF pc[t] = "entered" THEN Stay(t, "try block") ELSE Enter(t, "idle", "idle")
    /\ company' = [company EXCEPT ![t] = FALSE]
    /\ UNCHANGED <<count, pin, slow, writers, blocker, drainer, waits, cpu, sum, client, heir>>
-----------------------------------------------------------------------------
\* Writers.

\* __percpu_down_write_trylock.
TryBlock(t) ==
    /\ pc[t] = "try block"
    /\ IF blocker = None THEN blocker' = client[t] /\ Succeeded(t) ELSE Failed(t) /\ UNCHANGED blocker
    /\ Notice(t)
    /\ UNCHANGED <<count, pin, switch, drainer, listLock, cpu, sum, client, heir>>

\* prepare_to_rcuwait.
NameDrainer(t) ==
    /\ pc[t] = "name drainer"
    /\ drainer' = t /\ Stay(t, "add up")
    /\ UNCHANGED <<count, pin, switch, blocker, waits, locals>>

\* readers_active_check, for one CPU.
AddUp(t) ==
    /\ pc[t] = "add up"
    /\ LET total == sum[t] + count[cpu[t]]
       IN  IF cpu[t] < CpuCount
               THEN sum' = [sum EXCEPT ![t] = total] /\ SetCpu(t, cpu[t] + 1) /\ Stay(t, "add up")
               ELSE /\ sum' = [sum EXCEPT ![t] = 0] /\ SetCpu(t, 1)
                    /\ IF ~IsTry(t) THEN Stay(t, IF total = 0 THEN "finish with it" ELSE "await readers")
                       ELSE IF total = 0 THEN Enter(t, "writing", "writing") ELSE Stay(t, "unblock")
    /\ Notice(t)
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, waits, client, heir>>

\* finish_rcuwait.
FinishWait(t) ==
    /\ pc[t] \in {"finish with it", "finish without"}
    /\ drainer' = None /\ SetSleep(t, "running")
    /\ IF pc[t] = "finish with it" THEN Enter(t, "writing", "writing") ELSE Stay(t, "unblock")
    /\ UNCHANGED <<count, pin, switch, blocker, list, granted, listLock, locals>>

\* A signal or a time-out ends the wait for the readers.
GiveUpOnReaders(t) ==
    /\ pc[t] = "await readers" /\ MayGiveUp(t)
    /\ Stay(t, "finish without")
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, waits, locals>>

\* percpu_up_write clears "block".
Unblock(t) ==
    /\ pc[t] = "unblock"
    /\ blocker' = None /\ Stay(t, "lock to wake")
    /\ UNCHANGED <<count, pin, switch, drainer, waits, locals>>
-----------------------------------------------------------------------------
\* The wait queue.

\* percpu_rwsem_wait takes the list's lock.
LockToWait(t) ==
    /\ pc[t] = "lock to wait"
    /\ listLock = None /\ listLock' = t /\ Stay(t, AttemptFor(t))
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, list, granted, sleep, locals>>

ServeFirst(t) ==
    IF list = <<>> THEN Stay(t, "unlock after waking") /\ UNCHANGED client
    ELSE client' = [client EXCEPT ![t] = list[1]] /\ Stay(t, AttemptFor(list[1]))

\* __wake_up takes it.
LockToWake(t) ==
    /\ pc[t] = "lock to wake"
    /\ listLock = None /\ listLock' = t /\ ServeFirst(t)
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, list, granted, sleep, cpu, sum, heir, company>>

\* percpu_rwsem_wake_function: wake_up_process.  It goes on after a reader.
WakeGranted(t) ==
    /\ pc[t] = "wake granted"
    /\ WakeUp(client[t])
    /\ IF phase[client[t]] \in ReadCalls THEN ServeFirst(t)
       ELSE Stay(t, "unlock after waking") /\ UNCHANGED client
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, list, granted, listLock, cpu, sum, heir, company>>

\* Each of them drops the list's lock.
UnlockList(t) ==
    /\ pc[t] \in {"unlock with it", "unlock without", "unlock to sleep", "unlock after waking"}
    /\ listLock' = None /\ client' = [client EXCEPT ![t] = t]
    /\ CASE pc[t] = "unlock with it" -> Proceed(t)
         [] pc[t] = "unlock without" -> Fail(t) /\ UNCHANGED sleep
         [] pc[t] = "unlock to sleep" -> Stay(t, "await grant") /\ UNCHANGED sleep
         [] pc[t] = "unlock after waking" -> Stay(t, "exit switch") /\ UNCHANGED sleep
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, list, granted, cpu, sum, heir, company>>

EndSleep(t) ==
    /\ pc[t] \in {"await grant", "await readers"}
    /\ SetSleep(t, "waiting") /\ Stay(t, IF pc[t] = "await grant" THEN "relock" ELSE "add up")
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, list, granted, listLock, locals>>

\* schedule returns after a wake-up, and the task sets its state again.
Awake(t) == sleep[t] = "woken" /\ EndSleep(t)

\* Or after a signal, a time-out, or nothing at all.
AwakeUnbidden(t) == sleep[t] = "waiting" /\ EndSleep(t)

\* percpu_rwsem_wait looks for its grant.  A task that has none may give up.
Relock(t) ==
    /\ pc[t] = "relock"
    /\ listLock = None /\ listLock' = t /\ granted' = granted \ {t}
    /\ IF t \in granted THEN SetSleep(t, "running") /\ Stay(t, "unlock with it") /\ UNCHANGED list
       ELSE \/ Stay(t, "unlock to sleep") /\ UNCHANGED <<list, sleep>>
            \/ /\ MayGiveUp(t) /\ list' = SelectSeq(list, LAMBDA u : u # t)
               /\ SetSleep(t, "running") /\ Stay(t, "unlock without")
    /\ UNCHANGED <<count, pin, switch, blocker, drainer, locals>>
-----------------------------------------------------------------------------

\* What t is never obliged to do.
Optional(t) == Call(t) \/ GiveUpOnReaders(t) \/ AwakeUnbidden(t)

TakesLock(t) == Pin(t) \/ LockSwitch(t) \/ Visit(t) \/ LockToWait(t) \/ LockToWake(t) \/ Relock(t)

Run(t) ==
    \/ CallUnlock(t) \/ ReadSwitch(t) \/ Count(t) \/ ReadBlocker(t) \/ Uncount(t)
    \/ FindDrainer(t) \/ WakeDrainer(t) \/ Unpin(t)
    \/ SetSwitch(t) \/ Pass(t) \/ UnlockSwitch(t)
    \/ TryBlock(t) \/ NameDrainer(t) \/ AddUp(t) \/ FinishWait(t) \/ Unblock(t)
    \/ WakeGranted(t) \/ UnlockList(t) \/ Awake(t)

Next == \E t \in Tasks : Optional(t) \/ TakesLock(t) \/ Run(t)

Fairness == \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(TakesLock(t))

\* Weak, for each task. Strong on taking an inner lock, and on getting onto a CPU.
Spec == Init /\ [][Next]_vars /\ Fairness
-----------------------------------------------------------------------------
\* Properties of the observed variables.  They are also evaluated on the Java.

\* A writer is the blocker, and while there is one, readers take the slow path.
WritersBlock ==
    /\ \A t \in Tasks : phase[t] = "writing" => blocker = t
    /\ blocker # None => slow

\* Once nobody uses the semaphore, readers have their fast path back.
IdleIsFast ==
    (\A t \in Tasks : phase[t] = "idle") => ~slow /\ writers = 0 /\ blocker = None /\ list = <<>>
-----------------------------------------------------------------------------
\* The contract.

Contract == INSTANCE RetractingSharedLock WITH hadCompany <- company

\* The calls and their results are those that RetractingSharedLock allows.
RefinesContract == Contract!Safety

\* A writer excludes all other holders.
Exclusion == Contract!Exclusion
=============================================================================
