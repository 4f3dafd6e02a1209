------------------------------- MODULE Rwsem -------------------------------
(***************************************************************************)
(* Linux's reader-writer semaphore (David Howells, Waiman Long and         *)
(* others), as in kernel/locking/rwsem.c of Linux 6.12.  Its variables are *)
(* in RwsemState, and its wake-ups in RwsemWake.                           *)
(*                                                                         *)
(* A compare-and-set loop is one action: its last round.  wait_lock is a   *)
(* lock that starves nobody.  The spin queue and the owner's hints only    *)
(* limit who spins and for how long, so here any writer may spin.          *)
(***************************************************************************)
EXTENDS RwsemWake

\* down_read, down_write, their interruptible or killable forms, or their trylocks.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \/ Enter(t, "read", "add reader") \/ Enter(t, "read abortable", "add reader")
       \/ Enter(t, "write", "spin") \/ Enter(t, "write abortable", "spin")
       \/ Enter(t, "read try", "try read") \/ Enter(t, "write try", "try write fast")
    /\ UNCHANGED <<words, queue, job>>

\* The return from a slow path, if it is still to come.
Return(t) ==
    /\ pc[t] = "return"
    /\ Enter(t, job[t].then, job[t].then) /\ SetJob(t, NoJob)
    /\ UNCHANGED <<words, queue>>

\* schedule_preempt_disabled returns: after a wake-up, or, unbidden, after a signal, a time-out or
\* nothing.  The latter also stands for a writer that spins for its hand-off in place of sleeping.
AfterSleep(t) == Stay(t, IF WantsToRead(t) THEN "await grant" ELSE "relock")

Awake(t) ==
    /\ pc[t] = "sleep" /\ sleep[t] = "woken"
    /\ sleep' = [sleep EXCEPT ![t] = "waiting"] /\ AfterSleep(t)
    /\ UNCHANGED <<words, list, listLock, marks, job>>

AwakeUnbidden(t) == pc[t] = "sleep" /\ AfterSleep(t) /\ UNCHANGED <<words, queue, job>>

\* rwsem_del_wake_waiter: the first waiter passes on a wake-up that it may have used.
Leave(t) ==
    /\ list' = Without({t}) /\ EndWait(t)
    /\ CASE Len(list) = 1              -> Stay(t, "clear flags") /\ UNCHANGED job
         [] Len(list) > 1 /\ First = t -> Stay(t, "mark wake") /\ SetJob(t, Job("any", "idle"))
         [] OTHER                      -> Marked(t, NoJob)

\* signal_pending_state, or a time-out.  A reader may have been granted meanwhile.
GiveUp(t) ==
    /\ pc[t] = "sleep" /\ MayGiveUp(t)
    /\ TakeListLock(t)
    /\ IF WantsToRead(t) THEN Stay(t, "recheck grant") /\ UNCHANGED <<list, marks, sleep, job>>
                         ELSE Leave(t)
    /\ UNCHANGED words

\* rwsem_del_waiter.
ClearFlags(t) ==
    /\ pc[t] = "clear flags"
    /\ count' = [count EXCEPT !.waiters = FALSE, !.handoff = FALSE] /\ Marked(t, NoJob)
    /\ UNCHANGED <<owner, queue>>

-----------------------------------------------------------------------------
\* Readers.

\* rwsem_read_trylock, and the test for stealing in rwsem_down_read_slowpath.
AddReader(t) ==
    /\ pc[t] = "add reader"
    /\ count' = [count EXCEPT !.readers = @ + 1]
    /\ Stay(t, IF count.writer \/ count.handoff THEN "queue reader"
               ELSE IF ~count.waiters THEN "mark readers"
               ELSE IF count.readers = 0 THEN "mark readers and wake" ELSE "steal")
    /\ UNCHANGED <<owner, queue, job>>

\* rwsem_down_read_slowpath: no stealing beside readers that are at work.
Steal(t) ==
    /\ pc[t] = "steal"
    /\ Stay(t, IF ReaderOwned THEN "queue reader" ELSE "mark readers")
    /\ UNCHANGED <<words, queue, job>>

\* __down_read_trylock.
TryRead(t) ==
    /\ pc[t] = "try read"
    /\ IF count.writer \/ count.waiters \/ count.handoff
       THEN Enter(t, "idle", "idle") /\ UNCHANGED count
       ELSE count' = [count EXCEPT !.readers = @ + 1] /\ Stay(t, "mark readers")
    /\ UNCHANGED <<owner, queue, job>>

\* rwsem_set_reader_owned.
MarkReaders(t) ==
    /\ pc[t] \in {"mark readers", "mark readers and wake"}
    /\ MarkOwnerReaders
    /\ IF pc[t] = "mark readers" THEN Enter(t, "reading", "reading") /\ UNCHANGED job
       ELSE Stay(t, "lock to wake") /\ SetJob(t, Job("as reader", "reading"))
    /\ UNCHANGED <<count, queue>>

\* rwsem_down_read_slowpath takes wait_lock.
QueueReader(t) ==
    /\ pc[t] = "queue reader"
    /\ TakeListLock(t)
    /\ IF list = <<>> THEN Stay(t, "recheck count") /\ UNCHANGED <<list, sleep>>
                      ELSE Stay(t, "withdraw") /\ Enqueue(t)
    /\ UNCHANGED <<words, marks, job>>

\* rwsem_down_read_slowpath: with an empty list and no writer, the reader's count stands.
RecheckCount(t) ==
    /\ pc[t] = "recheck count"
    /\ IF count.writer THEN Stay(t, "withdraw") /\ Enqueue(t)
                       ELSE Stay(t, "unlock early") /\ UNCHANGED <<list, sleep>>
    /\ UNCHANGED <<words, listLock, marks, job>>

\* rwsem_down_read_slowpath: the queued reader takes its count back.
Withdraw(t) ==
    /\ pc[t] = "withdraw"
    /\ count' = [count EXCEPT !.readers = @ - 1, !.waiters = TRUE]
    /\ WakeUnlessWritten(t, count', "await grant")
    /\ UNCHANGED <<owner, queue>>

\* rwsem_down_read_slowpath: the read of waiter.task.
AwaitGrant(t) ==
    /\ pc[t] = "await grant"
    /\ IF marks[t] = "granted" THEN EndWait(t) /\ Enter(t, "reading", "reading")
                               ELSE Stay(t, "sleep") /\ UNCHANGED <<marks, sleep>>
    /\ UNCHANGED <<words, list, listLock, job>>

\* rwsem_down_read_slowpath: the same read under wait_lock, before it gives up.
RecheckGrant(t) ==
    /\ pc[t] = "recheck grant"
    /\ IF marks[t] = "granted" THEN Stay(t, "unlock granted") /\ UNCHANGED <<list, marks, sleep, job>>
                               ELSE Leave(t)
    /\ UNCHANGED <<words, listLock>>

\* A slow path drops wait_lock with nobody to wake, and its call goes on.
UnlockList(t) ==
    /\ pc[t] \in {"unlock early", "unlock granted", "unlock to sleep"}
    /\ listLock' = None
    /\ Stay(t, CASE pc[t] = "unlock early"    -> "mark readers"
                 [] pc[t] = "unlock granted"  -> "await grant"
                 [] pc[t] = "unlock to sleep" -> "sleep")
    /\ UNCHANGED <<words, list, marks, sleep, job>>

-----------------------------------------------------------------------------
\* Writers.

\* __down_write_trylock.
TryWriteFast(t) ==
    /\ pc[t] = "try write fast"
    /\ IF count = Free THEN count' = [Free EXCEPT !.writer = TRUE] /\ Stay(t, "set owner")
                       ELSE Enter(t, "idle", "idle") /\ UNCHANGED count
    /\ UNCHANGED <<owner, queue, job>>

\* rwsem_write_trylock, and rwsem_try_write_lock_unqueued in rwsem_optimistic_spin.
StealWrite(t) ==
    /\ pc[t] = "spin"
    /\ ~Held(count) /\ ~count.handoff
    /\ count' = [count EXCEPT !.writer = TRUE] /\ Stay(t, "set owner")
    /\ UNCHANGED <<owner, queue, job>>

\* rwsem_set_nonspinnable: the spin on readers has lasted too long.
MarkNonSpinnable(t) ==
    /\ pc[t] = "spin" /\ owner = Readers
    /\ owner' = SlowReaders /\ Stay(t, "queue writer")
    /\ UNCHANGED <<count, queue, job>>

\* rwsem_set_owner.
SetOwner(t) ==
    /\ pc[t] = "set owner"
    /\ owner' = t
    /\ IF listLock = t THEN Marked(t, Job("nobody", "writing"))
                       ELSE Enter(t, "writing", "writing") /\ UNCHANGED job
    /\ UNCHANGED <<count, queue>>

\* The spin ends, and rwsem_down_write_slowpath takes wait_lock.
QueueWriter(t) ==
    /\ pc[t] \in {"spin", "queue writer"}
    /\ TakeListLock(t) /\ Enqueue(t) /\ Stay(t, "announce writer")
    /\ UNCHANGED <<words, marks, job>>

\* rwsem_down_write_slowpath: the first waiter sets WAITERS, and a later one looks at the count.
AnnounceWriter(t) ==
    /\ pc[t] = "announce writer"
    /\ IF First = t
       THEN count' = [count EXCEPT !.waiters = TRUE] /\ Stay(t, "try write") /\ UNCHANGED job
       ELSE WakeUnlessWritten(t, count, "relock") /\ UNCHANGED count
    /\ UNCHANGED <<owner, queue>>

\* rwsem_try_write_lock.  A hand-off keeps other queued writers out only if it is the first's own.
TryWrite(t) ==
    /\ pc[t] = "try write"
    /\ IF Held(count) \/ (count.handoff /\ marks[First] = "next" /\ First # t)
       THEN Stay(t, "unlock to sleep") /\ UNCHANGED <<count, list, marks, sleep>>
       ELSE /\ count' = [Free EXCEPT !.writer = TRUE, !.waiters = Len(list) > 1]
            /\ list' = Without({t}) /\ EndWait(t) /\ Stay(t, "set owner")
    /\ UNCHANGED <<owner, listLock, job>>

\* The same, when t has waited for RWSEM_WAIT_TIMEOUT.  It asks on behalf of the first waiter.
AskForHandOff(t) ==
    /\ pc[t] = "try write" /\ Held(count) /\ ~count.handoff
    /\ count' = [count EXCEPT !.handoff = TRUE]
    /\ marks' = [marks EXCEPT ![First] = "next"] /\ Stay(t, "unlock to sleep")
    /\ UNCHANGED <<owner, list, listLock, sleep, job>>

\* rwsem_down_write_slowpath takes wait_lock again.
Relock(t) ==
    /\ pc[t] = "relock"
    /\ TakeListLock(t) /\ Stay(t, "try write")
    /\ UNCHANGED <<words, list, marks, sleep, job>>

-----------------------------------------------------------------------------
\* Unlocking.

\* The call of up_read, up_write or downgrade_write.
CallUnlock(t) ==
    /\ \/ pc[t] = "reading" /\ Enter(t, "unlock", "release read")
       \/ pc[t] = "writing" /\ (Enter(t, "unlock", "clear owner") \/ Enter(t, "downgrade", "downgrade"))
    /\ UNCHANGED <<words, queue, job>>

WakeOrReturn(t, wake, label) ==
    IF wake THEN Stay(t, label) /\ SetJob(t, Job("any", "idle"))
            ELSE Enter(t, "idle", "idle") /\ UNCHANGED job

\* __up_read.
ReleaseRead(t) ==
    /\ pc[t] = "release read"
    /\ count' = [count EXCEPT !.readers = @ - 1]
    /\ WakeOrReturn(t, count.waiters /\ ~Held(count'), "clear hint")
    /\ UNCHANGED <<owner, queue>>

\* rwsem_clear_owner.
ClearOwner(t) ==
    /\ pc[t] = "clear owner"
    /\ owner' = None /\ Stay(t, "release write")
    /\ UNCHANGED <<count, queue, job>>

\* __up_write.
ReleaseWrite(t) ==
    /\ pc[t] = "release write"
    /\ count' = [count EXCEPT !.writer = FALSE]
    /\ WakeOrReturn(t, count.waiters, "lock to wake")
    /\ UNCHANGED <<owner, queue>>

\* __downgrade_write.
Downgrade(t) ==
    /\ pc[t] = "downgrade"
    /\ count' = [count EXCEPT !.writer = FALSE, !.readers = @ + 1]
    /\ Stay(t, IF count.waiters THEN "mark readers and wake" ELSE "mark readers")
    /\ UNCHANGED <<owner, queue, job>>

-----------------------------------------------------------------------------

TakesListLock(t) == QueueReader(t) \/ QueueWriter(t) \/ Relock(t) \/ LockToWake(t)

\* What else t does when it runs.  It is never obliged to call, to give up, or to wake unbidden.
Run(t) ==
    \/ AddReader(t) \/ Steal(t) \/ TryRead(t) \/ MarkReaders(t) \/ RecheckCount(t) \/ Withdraw(t)
    \/ AwaitGrant(t) \/ RecheckGrant(t) \/ UnlockList(t) \/ Awake(t) \/ ClearFlags(t) \/ Return(t)
    \/ TryWriteFast(t) \/ StealWrite(t) \/ MarkNonSpinnable(t) \/ SetOwner(t) \/ AnnounceWriter(t)
    \/ TryWrite(t) \/ AskForHandOff(t)
    \/ CallUnlock(t) \/ ReleaseRead(t) \/ ClearOwner(t) \/ ReleaseWrite(t) \/ Downgrade(t)
    \/ Waking(t)

Next == \E t \in Tasks : Call(t) \/ GiveUp(t) \/ AwakeUnbidden(t) \/ TakesListLock(t) \/ Run(t)

Fairness ==
    /\ \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(TakesListLock(t))
    /\ SF_vars(\E t \in Tasks : AskForHandOff(t) \/ ReserveOverdue(t))

\* Weak, for each task. Strong on taking wait_lock, which also ends a spin. Strong on a waiter
\* being overdue: time passes.
Spec == Init /\ [][Next]_vars /\ Fairness

-----------------------------------------------------------------------------
\* Properties of the observed variables.  They are also evaluated on the Java.

InPhase(phases) == {t \in Tasks : phase[t] \in phases}

\* Outside wait_lock, WAITERS is set exactly if the list is not empty. HANDOFF needs WAITERS.
FlagsAgreeWithList ==
    /\ listLock = None => count.waiters = (list # <<>>)
    /\ count.handoff => count.waiters

\* Only the first waiter has the hand-off mark. While a writer has it, HANDOFF is set.
OnlyFirstIsMarked ==
    \A t \in Listed : marks[t] = "next" => t = First /\ (WantsToRead(t) \/ count.handoff)

\* The count of a semaphore that nobody uses is zero.
IdleWordIsFree == InPhase({"idle"}) = Tasks => count = Free

\* A task that has unlocked, failed or been interrupted is not the owner and waits for nothing.
IdleTasksHoldNothing ==
    \A t \in InPhase({"idle"}) : owner # t /\ t \notin Listed /\ listLock # t

\* The count covers all who hold the semaphore or have been granted it, and once every task is
\* idle, holding or listed, it covers nobody else.
CountCoversHolders ==
    LET readers == InPhase({"reading"}) \cup {t \in Tasks : marks[t] = "granted"}
        writer == InPhase({"writing"}) # {}
        settled == listLock = None /\ InPhase({"idle", "writing"}) \cup readers \cup Listed = Tasks
    IN  /\ count.readers >= Cardinality(readers) /\ (writer => count.writer)
        /\ settled => count.readers = Cardinality(readers) /\ count.writer = writer

\* While HANDOFF is set, a writer comes only from the list: the first waiter, if it is its hand-off.
NobodySteals ==
    [][count.handoff /\ ~count.writer /\ count'.writer
          => Len(list') < Len(list) /\ (marks[First] = "next" => list' = Tail(list))]_count

-----------------------------------------------------------------------------
\* The contract.

Contract == INSTANCE SharedLock

\* The calls and their results are those that SharedLock allows.
RefinesContract == Contract!Safety

\* A writer excludes all other holders.
Exclusion == Contract!Exclusion

\* Every waiter gets the lock, unless tasks give up and call again for ever.
StarvationFreeOnceAbortsStop == Contract!StarvationFreeOnceAbortsStop

\* Every try, unlock and downgrade returns.
CallsReturn == Contract!CallsReturn
=============================================================================
