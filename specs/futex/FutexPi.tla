------------------------------- MODULE FutexPi -------------------------------
(***************************************************************************)
(* Linux's PI futex (Ingo Molnar and Thomas Gleixner) with requeue-PI      *)
(* (Darren Hart and Thomas Gleixner), as in kernel/futex of Linux 6.12.    *)
(* This module has the calls, the inner locks, and a task's exit.          *)
(***************************************************************************)
EXTENDS FutexPiRequeue

\* User space asks for a lock.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \E p \in {"lock", "abortable", "try"}, l \in Locks : Enter(t, p, l, "plain", holds[t])
    /\ Step(t, "fast lock", NoLocals)
    /\ UNCHANGED <<orphaned, tasks, word, buckets, requeue, states>>

\* User space takes a free word by itself.
FastLock(t) ==
    /\ pc[t] = "fast lock" /\ word[target[t]] = Free
    /\ SetWord(target[t], Word(t, FALSE, FALSE)) /\ ReturnWith(t, TRUE)
    /\ UNCHANGED <<tasks, buckets, states>>

\* User space unlocks.
CallUnlock(t) ==
    /\ pc[t] = "idle"
    /\ \E l \in holds[t] : Enter(t, "unlock", l, "plain", holds[t] \ {l}) /\ orphaned' = orphaned \ {l}
    /\ Step(t, "fast unlock", NoLocals)
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* User space frees a word with no flag by itself.
FastUnlock(t) ==
    /\ pc[t] = "fast unlock" /\ word[target[t]] = Word(t, FALSE, FALSE)
    /\ SetWord(target[t], Free) /\ ReturnWith(t, FALSE)
    /\ UNCHANGED <<tasks, buckets, states>>

\* Or it calls futex_lock_pi or futex_unlock_pi, which it may do whatever the word is.
EnterKernel(t) ==
    /\ pc[t] \in {"fast lock", "fast unlock"}
    /\ Goto(t, IF pc[t] = "fast lock" THEN "lock bucket" ELSE "read to unlock")
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* The call of futex_wait_requeue_pi, or of futex_requeue for one waiter or all.  Calls that overlap
\* name the same lock; Linux answers a mismatch with -EINVAL.
CallOnCond(t) ==
    /\ pc[t] = "idle"
    /\ \E m \in {"wait", "signal", "broadcast"}, l \in Locks :
           /\ \A u \in Tasks : mode[u] # "plain" => target[u] = l
           /\ Enter(t, IF m = "wait" THEN "abortable" ELSE "other", l, m, holds[t])
    /\ Step(t, "lock cond", NoLocals)
    /\ UNCHANGED <<orphaned, tasks, word, buckets, requeue, states>>

\* The caller has seen -EDEADLK.
SeeRefusal(t) ==
    /\ pc[t] = "refused" /\ ReturnWith(t, FALSE)
    /\ UNCHANGED <<tasks, word, buckets, states>>

\* The call of sched_setscheduler.
CallSetPriority(t) ==
    /\ pc[t] = "idle"
    /\ Enter(t, "other", None, "plain", holds[t]) /\ Step(t, "set priority", NoLocals)
    /\ UNCHANGED <<orphaned, tasks, word, buckets, requeue, states>>

\* sched_setscheduler leaves the keys in the buckets as they are.
SetPriority(t) ==
    /\ pc[t] = "set priority"
    /\ \E u \in Tasks, p \in Priorities : prio' = [prio EXCEPT ![u] = p]
    /\ Goto(t, "conclude")
    /\ UNCHANGED <<life, word, buckets, requeue, states>>

-----------------------------------------------------------------------------
\* The inner locks.

BucketOf(t) == IF phase[t] = "exit" THEN Mine(t).lock ELSE target[t]

\* futex_q_lock, spin_lock or double_lock_hb takes the lock's bucket.
LockTarget(t) ==
    /\ pc[t] \in {"lock bucket", "relock bucket"}
    /\ Lock(t, BucketOf(t))
    /\ CASE pc[t] = "relock bucket" -> Goto(t, "lock to fix")
         [] pc[t] = "lock bucket" /\ phase[t] = "exit" -> Goto(t, "lock to orphan")
         [] pc[t] = "lock bucket" /\ phase[t] = "unlock" -> Goto(t, "find waiter")
         [] pc[t] = "lock bucket" /\ phase[t] = "other" -> Goto(t, "compare")
         [] OTHER -> Update(t, "read word", [loc[t] EXCEPT !.who = t])
    /\ UNCHANGED <<tasks, word, queue, requeue, states>>

\* The same for Cond, whose bucket comes first.
LockCond(t) ==
    /\ pc[t] \in {"lock cond", "relock cond"}
    /\ Lock(t, Cond)
    /\ Goto(t, IF pc[t] = "relock cond" THEN "leave cond" ELSE IF IsRequeuer(t) THEN "lock bucket" ELSE "compare")
    /\ UNCHANGED <<tasks, word, queue, requeue, states>>

AfterBucket ==
    [label \in {"unlock claim", "unlock to start", "unlock to yield", "unlock to hand over",
                "unlock to reread", "unlock to abandon", "unlock target", "unlock cond", "unlock to sleep"} |->
        CASE label = "unlock to start" -> "start"
          [] label = "unlock to yield" -> "relock bucket"
          [] label = "unlock to hand over" -> "hand over"
          [] label = "unlock to reread" -> "read to unlock"
          [] label = "unlock to abandon" -> "lock to abandon"
          [] label = "unlock target" -> "unlock cond"
          [] label = "unlock to sleep" -> "sleep"
          [] OTHER -> "conclude"]

\* spin_unlock of a bucket, in the middle of a call.
UnlockInCall(t) ==
    /\ pc[t] \in DOMAIN AfterBucket
    /\ Unlock(IF pc[t] \in {"unlock cond", "unlock to sleep"} THEN Cond ELSE BucketOf(t))
    /\ Goto(t, AfterBucket[pc[t]])
    /\ UNCHANGED <<tasks, word, queue, requeue, states>>

\* spin_unlock of a bucket, and the return.
Leave(t) ==
    /\ pc[t] = "leave"
    /\ \E f \in Futexes : locker[f] = t /\ Unlock(f)
    /\ ReturnWith(t, loc[t].got)
    /\ UNCHANGED <<tasks, word, queue, states>>

UnderWaitLock ==
    [label \in {"lock to attach", "lock to start", "lock to try", "lock to fix", "lock to unlock",
                "lock to proxy", "lock to orphan", "lock to abandon"} |->
        CASE label = "lock to attach" -> "validate"
          [] label = "lock to start" -> "unlock to start"
          [] label = "lock to try" -> "try"
          [] label = "lock to fix" -> "fix"
          [] label = "lock to unlock" -> "find heir"
          [] label = "lock to proxy" -> "start"
          [] label = "lock to orphan" -> "unlink"
          [] label = "lock to abandon" -> "release"]

\* raw_spin_lock_irq of a pi_state's wait_lock.
LockState(t) ==
    /\ pc[t] \in DOMAIN UnderWaitLock
    /\ TakeWaitLock(t) /\ Goto(t, UnderWaitLock[pc[t]])
    /\ UNCHANGED <<tasks, word, buckets, requeue, state>>

\* raw_spin_unlock_irq of it.
UnlockState(t) ==
    /\ pc[t] \in {"unlock attach", "unlock tried", "unlock fixed", "unlock to wait", "unlock dropped",
                  "unlock released", "unlock orphan"}
    /\ DropWaitLock(t)
    /\ CASE pc[t] = "unlock attach" ->
                Claimed(t, IF loc[t].result = "none" THEN "attached" ELSE loc[t].result, loc[t])
         [] pc[t] = "unlock tried" -> Goto(t, "lock to fix")
         [] pc[t] = "unlock fixed" -> Goto(t, "unqueue")
         [] pc[t] = "unlock to wait" -> Goto(t, "unlock to yield")
         [] pc[t] = "unlock dropped" -> Update(t, "find waiter", [loc[t] EXCEPT !.s = 0])
         [] pc[t] = "unlock released" -> Goto(t, "put")
         [] pc[t] = "unlock orphan" -> Goto(t, "unlock to abandon")
    /\ UNCHANGED <<tasks, word, buckets, requeue, state>>

-----------------------------------------------------------------------------
\* A task's exit.

\* do_exit, with whatever locks the task holds.
CallExit(t) ==
    /\ pc[t] = "idle"
    /\ Enter(t, "exit", None, "plain", {}) /\ orphaned' = orphaned \cup holds[t]
    /\ Step(t, "begin exit", NoLocals)
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* futex_cleanup_begin: from now on nobody attaches a pi_state to the task.
BeginExit(t) ==
    /\ pc[t] = "begin exit"
    /\ life' = [life EXCEPT ![t] = "exiting"] /\ Goto(t, "next state")
    /\ UNCHANGED <<prio, word, buckets, requeue, states>>

Listed(t) == {l \in Robust : word[l].tid = t}

\* handle_futex_death.
MarkDead(t) ==
    /\ pc[t] = "next state"
    /\ \E l \in Listed(t) : SetWord(l, Word(None, word[l].waiters, TRUE))
    /\ Goto(t, "next state")
    /\ UNCHANGED <<tasks, buckets, requeue, states>>

\* exit_pi_state_list takes a reference, unless the last one has just gone.
PinOwned(t) ==
    /\ pc[t] = "next state" /\ Listed(t) = {}
    /\ \E s \in States :
           /\ state[s].owner = t /\ state[s].refs > 0
           /\ state' = [state EXCEPT ![s].refs = @ + 1]
           /\ Update(t, "lock bucket", [loc[t] EXCEPT !.s = s])
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

\* futex_cleanup_end.
EndExit(t) ==
    /\ pc[t] = "next state" /\ Listed(t) = {} /\ \A s \in States : state[s].owner # t
    /\ life' = [life EXCEPT ![t] = "dead"]
    /\ Enter(t, "dead", None, "plain", {}) /\ Step(t, "dead", NoLocals)
    /\ UNCHANGED <<orphaned, prio, word, buckets, requeue, states>>

-----------------------------------------------------------------------------
\* What t is never obliged to do.
Optional(t) ==
    \/ Call(t) \/ CallOnCond(t) \/ CallSetPriority(t) \/ CallExit(t)
    \/ WakeEarly(t) \/ RtRelock(t) \/ RtLeave(t) \/ RtRefuse(t)

Locking(t) ==
    \/ FastLock(t) \/ EnterKernel(t) \/ SeeRefusal(t) \/ SetPriority(t)
    \/ ReadWord(t) \/ Validate(t) \/ TakeWord(t) \/ SetWaiters(t) \/ NewState(t) \/ Reread(t)
    \/ Retry(t) \/ Conclude(t) \/ Enqueue(t) \/ FixOwner(t) \/ WriteOwner(t) \/ Unlink(t) \/ Link(t)
    \/ Unqueue(t) \/ Get(t) \/ Put(t) \/ FreeState(t)
    \/ RtTake(t) \/ RtEnqueue(t) \/ RtUnlock(t) \/ RtTurn(t) \/ RtReturn(t) \/ RtTry(t) \/ RtTryFails(t)
    \/ LockTarget(t) \/ LockCond(t) \/ UnlockInCall(t) \/ Leave(t) \/ LockState(t) \/ UnlockState(t)

Unlocking(t) ==
    \/ CallUnlock(t) \/ FastUnlock(t) \/ ReadToUnlock(t) \/ FindWaiter(t) \/ FindHeir(t)
    \/ FreeWord(t) \/ HandOver(t) \/ RtRelease(t)
    \/ BeginExit(t) \/ MarkDead(t) \/ PinOwned(t) \/ EndExit(t)

Requeueing(t) ==
    \/ CondDiffers(t) \/ QueueOnCond(t) \/ Resume(t) \/ LeaveCond(t) \/ PrepareTop(t)
    \/ UnqueueTop(t) \/ PrepareNext(t) \/ MoveToLock(t) \/ Complete(t) \/ RollBack(t)

Run(t) == Locking(t) \/ Unlocking(t) \/ Requeueing(t)

Next == \E t \in Tasks : Optional(t) \/ Run(t)
=============================================================================
