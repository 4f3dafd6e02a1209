------------------------------ MODULE RtMutex ------------------------------
(***************************************************************************)
(* Linux's rt_mutex (Ingo Molnar, Thomas Gleixner, Steven Rostedt and      *)
(* Esben Nielsen), as in kernel/locking/rtmutex.c of Linux 6.12, without   *)
(* wound-wait and deadline tasks.  The chain walk is in RtMutexWalk.       *)
(*                                                                         *)
(* A compare-and-set loop is one action: its last round.  The inner locks  *)
(* starve nobody.  While t holds wait_lock and the word is marked, nobody  *)
(* else can change the word, so reading it is no action of its own.        *)
(***************************************************************************)
EXTENDS RtMutexWalk

\* Calls, and the fast paths.

\* rt_mutex_lock, rt_mutex_lock_interruptible or rt_mutex_trylock.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \E p \in {"lock", "abortable", "try"}, l \in Locks : Enter(t, p, l, holds[t], t, "fast lock")
    /\ UNCHANGED <<offer, word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* rt_mutex_try_acquire.
FastLock(t) ==
    /\ pc[t] = "fast lock"
    /\ IF word[target[t]] = Free
           THEN SetWord(target[t], t, FALSE) /\ Return(t, "taken") /\ UNCHANGED offer
           ELSE Goto(t, IF phase[t] = "try" THEN "peek" ELSE "lock") /\ UNCHANGED <<calls, word>>
    /\ UNCHANGED <<queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* rt_mutex_slowtrylock looks for an owner before it takes wait_lock.
Peek(t) ==
    /\ pc[t] = "peek"
    /\ IF Owner(target[t]) # None THEN Return(t, "none") /\ UNCHANGED offer
                                  ELSE Goto(t, "lock") /\ UNCHANGED calls
    /\ UNCHANGED <<word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* The caller of rt_mutex_lock has seen -EDEADLK.
SeeRefusal(t) ==
    /\ pc[t] = "refused"
    /\ Return(t, "none")
    /\ UNCHANGED <<offer, word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* rt_mutex_adjust_pi, after a task has been given a new priority of its own.
CallSetBase(t) ==
    /\ pc[t] = "idle"
    /\ \E u \in Tasks : Enter(t, "other", None, holds[t], u, "set base")
    /\ UNCHANGED <<offer, word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* rt_mutex_adjust_pi walks if the task waits with a key that is now out of date.
SetBase(t) ==
    /\ pc[t] = "set base"
    /\ \E base \in Priorities :
           LET u == subject[t]
               p == Effective([pi[u] EXCEPT !.base = base])
           IN  /\ UnderPiLock(u, p)
               /\ IF p.blockedOn # None /\ KeyOf(queue[p.blockedOn], u) # KeyFor(p.prio)
                      THEN SetWalk(t, NewWalk(u, p.blockedOn, None, FALSE))
                               /\ Goto(t, "visit") /\ UNCHANGED calls
                      ELSE Return(t, "none") /\ UNCHANGED <<offer, walk>>
    /\ UNCHANGED <<word, queue, waitLock, sleep, result, heir>>

-----------------------------------------------------------------------------
\* The start of a wait, for t itself or for the task whose proxy it is.

AsQueued(t) == IF subject[t] = t THEN "await turn" ELSE "leave"

\* rt_mutex_slowlock, rt_mutex_slowunlock and their kin take wait_lock, or take it again.
LockQueue(t) ==
    /\ pc[t] \in {"lock", "relock as queued", "relock to fix up", "relock to clean up", "unlock"}
    /\ TakeWaitLock(t, target[t])
    /\ Goto(t, CASE pc[t] = "lock" -> "mark"
                 [] pc[t] = "relock as queued" -> AsQueued(t)
                 [] pc[t] = "relock to fix up" -> "fix up"
                 [] pc[t] = "relock to clean up" -> "clean up"
                 [] pc[t] = "unlock" -> IF queue[target[t]] = <<>> THEN "unmark" ELSE "deboost")
    /\ UNCHANGED <<calls, word, queue, pi, piLock, sleep, walk, result, heir>>

\* mark_rt_mutex_waiters, and the test in task_blocks_on_rt_mutex for a task that owns the lock.
Mark(t) ==
    /\ pc[t] = "mark"
    /\ LET l == target[t]
           relock == Owner(l) = subject[t] /\ phase[t] # "try"
       IN  /\ SetWord(l, Owner(l), TRUE)
           /\ Goto(t, IF Owner(l) = None THEN (IF queue[l] = <<>> THEN "set owner" ELSE "steal")
                      ELSE IF relock \/ phase[t] = "try" THEN "fix up" ELSE "enqueue")
           /\ SetResult(t, IF relock THEN "refused" ELSE "none")
    /\ UNCHANGED <<calls, queue, waitLock, pi, piLock, sleep, walk, heir>>

\* try_to_take_rt_mutex by a task that is not queued: it has to be better than the top waiter.
Steal(t) ==
    /\ pc[t] = "steal"
    /\ LET p == pi[subject[t]]
           q == queue[target[t]]
       IN  IF KeyFor(p.prio) > q[1].key
               THEN UnderPiLock(subject[t], Taking(p, q)) /\ Goto(t, "set owner")
               ELSE UnderPiLock(subject[t], p) /\ Goto(t, IF phase[t] = "try" THEN "fix up" ELSE "enqueue")
    /\ UNCHANGED <<calls, word, queue, waitLock, sleep, walk, result, heir>>

\* rt_mutex_set_owner.
SetOwner(t) ==
    /\ pc[t] = "set owner"
    /\ SetWord(target[t], subject[t], queue[target[t]] # <<>>)
    /\ SetResult(t, "taken") /\ Goto(t, "leave")
    /\ UNCHANGED <<calls, queue, waitLock, pi, piLock, sleep, walk, heir>>

\* task_blocks_on_rt_mutex, under the waiter's pi_lock.
Enqueue(t) ==
    /\ pc[t] = "enqueue"
    /\ LET u == subject[t]
           l == target[t]
       IN  /\ UnderPiLock(u, Blocking(pi[u], l))
           /\ queue' = [queue EXCEPT ![l] = With(@, u, KeyFor(pi[u].prio))]
           /\ Goto(t, IF Owner(l) = None THEN AsQueued(t) ELSE "boost owner")
    /\ UNCHANGED <<calls, word, waitLock, sleep, walk, result, heir>>

\* task_blocks_on_rt_mutex, under the owner's pi_lock.  A proxy always makes a full walk.
BoostOwner(t) ==
    /\ pc[t] = "boost owner"
    /\ LET l == target[t]
           p == pi[Owner(l)]
           isTop == Top(queue[l]) = subject[t]
           full == l \notin Minimal \/ subject[t] # t
       IN  /\ UnderPiLock(Owner(l), IF isTop THEN Lent(p, Top(Tail(queue[l])), queue[l]) ELSE p)
           /\ IF p.blockedOn # None /\ (isTop \/ full)
                  THEN SetWalk(t, NewWalk(Owner(l), p.blockedOn, subject[t], full))
                           /\ Goto(t, "unlock to walk")
                  ELSE Goto(t, AsQueued(t)) /\ UNCHANGED walk
    /\ UNCHANGED <<calls, word, queue, waitLock, sleep, result, heir>>

\* task_blocks_on_rt_mutex and its kin drop wait_lock in the middle of a call.
UnlockQueue(t) ==
    /\ pc[t] \in {"unlock to walk", "unlock to sleep", "unlock to clean up", "unlock to retry",
                  "unlock to wake"}
    /\ DropWaitLock(target[t])
    /\ Goto(t, CASE pc[t] = "unlock to walk" -> "visit"
                 [] pc[t] = "unlock to sleep" -> "sleep"
                 [] pc[t] = "unlock to clean up" -> "relock to clean up"
                 [] pc[t] = "unlock to retry" -> "fast unlock"
                 [] pc[t] = "unlock to wake" -> "wake")
    /\ UNCHANGED <<calls, word, queue, pi, piLock, sleep, walk, result, heir>>

\* __rt_mutex_start_proxy_lock: if the owner has gone since the walk, so has the deadlock.
RelockAsRefused(t) ==
    /\ pc[t] = "relock as refused"
    /\ TakeWaitLock(t, target[t])
    /\ IF Owner(target[t]) = None THEN Goto(t, AsQueued(t)) /\ UNCHANGED result
                                  ELSE Goto(t, "dequeue") /\ SetResult(t, "refused")
    /\ UNCHANGED <<calls, word, queue, pi, piLock, sleep, walk, heir>>

-----------------------------------------------------------------------------
\* The wait, and its end.

IsMyTurn(t) == Owner(target[t]) = None /\ Top(queue[target[t]]) = t

\* try_to_take_rt_mutex by the top waiter.
TakeAsTop(t) ==
    /\ pc[t] \in {"await turn", "clean up"} /\ IsMyTurn(t)
    /\ queue' = [queue EXCEPT ![target[t]] = Tail(@)]
    /\ UnderPiLock(t, Taking([pi[t] EXCEPT !.blockedOn = None], Tail(queue[target[t]])))
    /\ Goto(t, "set owner")
    /\ UNCHANGED <<calls, word, waitLock, sleep, walk, result, heir>>

\* rt_mutex_slowlock_block: set_current_state.
BeginWait(t) ==
    /\ pc[t] = "await turn" /\ ~IsMyTurn(t)
    /\ sleep' = [sleep EXCEPT ![t] = "waiting"] /\ Goto(t, "unlock to sleep")
    /\ UNCHANGED <<calls, word, queue, waitLock, pi, piLock, walk, result, heir>>

\* signal_pending_state, or a time-out: only after the attempt has failed.
GiveUp(t) ==
    /\ pc[t] = "await turn" /\ phase[t] = "abortable" /\ ~IsMyTurn(t)
    /\ Goto(t, IF offer[t] = "queued" THEN "unlock to clean up" ELSE "dequeue")
    /\ UNCHANGED <<calls, word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

EndSleep(t) ==
    /\ sleep' = [sleep EXCEPT ![t] = "running"] /\ Goto(t, "relock as queued")
    /\ UNCHANGED <<calls, word, queue, waitLock, pi, piLock, walk, result, heir>>

\* rt_mutex_schedule returns after a wake-up.
Awake(t) == pc[t] = "sleep" /\ sleep[t] = "woken" /\ EndSleep(t)

\* Or after a signal, a time-out or nothing at all; or rtmutex_spin_on_owner sees the owner go.
AwakeUnbidden(t) == pc[t] = "sleep" /\ sleep[t] = "waiting" /\ EndSleep(t)

\* remove_waiter, under the waiter's pi_lock; also for rt_mutex_cleanup_proxy_lock.
Dequeue(t) ==
    /\ pc[t] = "dequeue" \/ (pc[t] = "clean up" /\ ~IsMyTurn(t))
    /\ UnderPiLock(subject[t], [pi[subject[t]] EXCEPT !.blockedOn = None])
    /\ queue' = [queue EXCEPT ![target[t]] = Without(@, subject[t])]
    /\ Goto(t, IF Top(queue[target[t]]) = subject[t] THEN "unboost owner" ELSE "fix up")
    /\ UNCHANGED <<calls, word, waitLock, sleep, walk, result, heir>>

\* remove_waiter, under the owner's pi_lock.
UnboostOwner(t) ==
    /\ pc[t] = "unboost owner"
    /\ LET owner == Owner(target[t])
           p == pi[owner]
       IN  /\ UnderPiLock(owner, Lent(p, subject[t], Uncopied(queue[target[t]])))
           /\ IF p.blockedOn # None
                  THEN SetWalk(t, NewWalk(owner, p.blockedOn, None, FALSE)) /\ Goto(t, "unlock to walk")
                  ELSE Goto(t, "fix up") /\ UNCHANGED walk
    /\ UNCHANGED <<calls, word, queue, waitLock, sleep, result, heir>>

\* fixup_rt_mutex_waiters.
FixUp(t) ==
    /\ pc[t] = "fix up"
    /\ word' = [word EXCEPT ![target[t]].marked = @ /\ queue[target[t]] # <<>>]
    /\ Goto(t, "leave")
    /\ UNCHANGED <<calls, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* rt_mutex_slowlock and its kin drop wait_lock for the last time.
Leave(t) ==
    /\ pc[t] = "leave"
    /\ DropWaitLock(target[t])
    /\ IF phase[t] = "other" THEN Goto(t, "answer") /\ UNCHANGED <<calls, result>>
       ELSE Return(t, result[t]) /\ SetResult(t, "none") /\ offer' = [offer EXCEPT ![t] = "none"]
    /\ UNCHANGED <<word, queue, pi, piLock, sleep, walk, heir>>

-----------------------------------------------------------------------------
\* Unlocking.

\* The call of rt_mutex_unlock.
CallUnlock(t) ==
    /\ pc[t] = "idle"
    /\ \E l \in holds[t] : Enter(t, "unlock", l, holds[t] \ {l}, t, "fast unlock")
    /\ UNCHANGED <<offer, word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* rt_mutex_cmpxchg_release: the fast path, and the end of unlock_rt_mutex_safe.
FastUnlock(t) ==
    /\ pc[t] = "fast unlock"
    /\ IF word[target[t]].marked THEN Goto(t, "unlock") /\ UNCHANGED <<calls, word>>
       ELSE SetWord(target[t], None, FALSE) /\ Return(t, "none") /\ UNCHANGED offer
    /\ UNCHANGED <<queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* unlock_rt_mutex_safe: the owner goes only after wait_lock has.
Unmark(t) ==
    /\ pc[t] = "unmark"
    /\ SetWord(target[t], t, FALSE) /\ Goto(t, "unlock to retry")
    /\ UNCHANGED <<calls, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* mark_wakeup_next_waiter gives back the top waiter's priority.
Deboost(t) ==
    /\ pc[t] = "deboost"
    /\ piLock[t] = None /\ piLock' = [piLock EXCEPT ![t] = t]
    /\ pi' = [pi EXCEPT ![t] = Lent(@, Top(queue[target[t]]), <<>>)]
    /\ Goto(t, "leave to top")
    /\ UNCHANGED <<calls, word, queue, waitLock, sleep, walk, result, heir>>

\* mark_wakeup_next_waiter leaves the word marked, so that no fast path can take the lock.
LeaveToTop(t) ==
    /\ pc[t] = "leave to top"
    /\ SetWord(target[t], None, TRUE) /\ piLock' = [piLock EXCEPT ![t] = None]
    /\ heir' = [heir EXCEPT ![t] = Top(queue[target[t]])] /\ Goto(t, "unlock to wake")
    /\ UNCHANGED <<calls, queue, waitLock, pi, sleep, walk, result>>

\* rt_mutex_wake_up_q.  The heir may be waiting for something else by now.
Wake(t) ==
    /\ pc[t] = "wake"
    /\ WakeUp(heir[t]) /\ heir' = [heir EXCEPT ![t] = None] /\ Return(t, "none")
    /\ UNCHANGED <<offer, word, queue, waitLock, pi, piLock, walk, result>>

-----------------------------------------------------------------------------
\* Proxy locking.  "offer" stands for whatever joins the two tasks; in Linux that is a futex.

SetOffer(u, state) == offer' = [offer EXCEPT ![u] = state]

\* As futex_wait_requeue_pi: t leaves the start of its wait to another task.
Offer(t) ==
    /\ pc[t] = "idle"
    /\ \E l \in Locks : Enter(t, "abortable", l, holds[t], t, "offered")
    /\ SetOffer(t, "open")
    /\ UNCHANGED <<word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* As handle_early_requeue_pi_wakeup: no proxy has come.
Withdraw(t) ==
    /\ pc[t] = "offered" /\ offer[t] = "open"
    /\ SetOffer(t, "none") /\ Return(t, "none")
    /\ UNCHANGED <<word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* The call of rt_mutex_start_proxy_lock.
Claim(t) ==
    /\ pc[t] = "idle"
    /\ \E u \in Tasks : /\ offer[u] = "open" /\ SetOffer(u, "claimed")
                        /\ Enter(t, "other", target[u], holds[t], u, "lock")
    /\ UNCHANGED <<word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

\* As futex_requeue_pi_complete.
Answer(t) ==
    /\ pc[t] = "answer"
    /\ SetOffer(subject[t], IF result[t] = "none" THEN "queued" ELSE result[t])
    /\ Return(t, "none") /\ SetResult(t, "none")
    /\ UNCHANGED <<word, queue, waitLock, pi, piLock, sleep, walk, heir>>

\* The task has the lock, or has been refused, or calls rt_mutex_wait_proxy_lock.
Accept(t) ==
    /\ pc[t] = "offered" /\ offer[t] \in {"taken", "refused", "queued"}
    /\ IF offer[t] = "queued" THEN Goto(t, "relock as queued") /\ UNCHANGED calls
                              ELSE Return(t, offer[t]) /\ SetOffer(t, "none")
    /\ UNCHANGED <<word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>

-----------------------------------------------------------------------------

\* What t is never obliged to do.
Optional(t) ==
    \/ Call(t) \/ CallSetBase(t) \/ Offer(t) \/ Claim(t)
    \/ GiveUp(t) \/ AwakeUnbidden(t) \/ Withdraw(t)

TakesInnerLock(t) ==
    \/ LockQueue(t) \/ RelockAsRefused(t) \/ SetBase(t) \/ Steal(t) \/ Enqueue(t) \/ BoostOwner(t)
    \/ TakeAsTop(t) \/ Dequeue(t) \/ UnboostOwner(t) \/ Deboost(t)
    \/ Visit(t) \/ VisitAndExit(t) \/ PassOn(t)

Run(t) ==
    \/ FastLock(t) \/ Peek(t) \/ SeeRefusal(t) \/ Mark(t) \/ SetOwner(t) \/ UnlockQueue(t)
    \/ BeginWait(t) \/ Awake(t) \/ FixUp(t) \/ Leave(t)
    \/ CallUnlock(t) \/ FastUnlock(t) \/ Unmark(t) \/ LeaveToTop(t) \/ Wake(t)
    \/ Answer(t) \/ Accept(t)
    \/ CheckOrigin(t) \/ TryLink(t) \/ Requeue(t) \/ WakeTop(t) \/ UnlockLink(t) \/ Confirm(t)

Next == \E t \in Tasks : Optional(t) \/ TakesInnerLock(t) \/ Run(t)

\* A task that tries a wait_lock again and again gets it in the end.
TriesSucceed(t) == <>[](pc[t] # "try link") \/ []<>(pc[t] = "requeue")

Fairness == \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(TakesInnerLock(t))

Spec == Init /\ [][Next]_vars /\ Fairness /\ \A t \in Tasks : TriesSucceed(t)
=============================================================================
