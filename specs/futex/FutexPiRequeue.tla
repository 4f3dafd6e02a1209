--------------------------- MODULE FutexPiRequeue ---------------------------
(***************************************************************************)
(* Requeue-PI: kernel/futex/requeue.c.  All waiters of Cond name the same  *)
(* lock.  Cond's value is left out, so each comparison may go either way.  *)
(*                                                                         *)
(*   "none" --requeuer--> "in progress" --> "done", "locked" or "none"     *)
(*     | waiter               | waiter                                     *)
(*   "ignore"               "wait" --------> "done", "locked" or "ignore"  *)
(***************************************************************************)
EXTENDS FutexPiLock

\* futex_wait_setup or futex_requeue finds another value in Cond.
CondDiffers(t) ==
    /\ pc[t] = "compare"
    /\ Goto(t, IF IsRequeuer(t) THEN "unlock target" ELSE "unlock cond")
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* futex_wait_queue, in futex_wait_requeue_pi.
QueueOnCond(t) ==
    /\ pc[t] = "compare" /\ mode[t] = "wait"
    /\ queue' = [queue EXCEPT ![Cond] = With(@, t, prio[t], 0)] /\ Goto(t, "unlock to sleep")
    /\ UNCHANGED <<tasks, word, locker, requeue, states>>

\* futex_requeue_pi_wakeup_sync, after a wake-up that comes before the requeue is complete.
WakeEarly(t) ==
    /\ pc[t] = "sleep" /\ requeue[t] \in {"none", "in progress"}
    /\ SetRequeue(t, IF requeue[t] = "none" THEN "ignore" ELSE "wait") /\ Goto(t, "sleep")
    /\ UNCHANGED <<tasks, word, buckets, states>>

\* futex_wait_requeue_pi goes on by the final state.  With no pi_state, the word is right already.
Resume(t) ==
    /\ pc[t] = "sleep" /\ requeue[t] \in {"ignore", "done", "locked"}
    /\ IF requeue[t] = "ignore" THEN Goto(t, "relock cond")
       ELSE IF t \notin Queued(target[t]) THEN Update(t, "conclude", [loc[t] EXCEPT !.got = TRUE])
       ELSE IF "reference kept" \in Linux /\ requeue[t] = "locked" /\ state[EntryOf(target[t], t).state].owner = t
           THEN Update(t, "conclude", [loc[t] EXCEPT !.got = TRUE])
       ELSE Update(t, IF requeue[t] = "done" THEN "queued" ELSE "relock bucket",
                   [loc[t] EXCEPT !.who = t, !.s = EntryOf(target[t], t).state])
    /\ IF "reference kept" \in Linux /\ pc'[t] = "conclude" THEN Dequeue(target[t], t) ELSE UNCHANGED queue
    /\ UNCHANGED <<tasks, word, locker, requeue, states>>

\* handle_early_requeue_pi_wakeup, unless a requeuer has unqueued the waiter.
LeaveCond(t) ==
    /\ pc[t] = "leave cond"
    /\ Dequeue(Cond, t) /\ Goto(t, "leave")
    /\ UNCHANGED <<tasks, word, locker, requeue, states>>

\* futex_requeue_pi_prepare in futex_proxy_trylock_atomic.  A leaving waiter is unqueued.
PrepareTop(t) ==
    /\ pc[t] = "compare" /\ IsRequeuer(t) /\ queue[Cond] # <<>>
    /\ LET u == queue[Cond][1].task
       IN  IF requeue[u] = "ignore"
               THEN /\ Dequeue(Cond, u) /\ UNCHANGED requeue
                    /\ Update(t, "unlock target", [loc[t] EXCEPT !.result = "retry"])
               ELSE /\ SetRequeue(u, "in progress") /\ UNCHANGED queue
                    /\ Update(t, "read word", [loc[t] EXCEPT !.who = u])
    /\ UNCHANGED <<tasks, word, locker, states>>

\* requeue_pi_wake_futex, for the waiter whom the word has been taken for.
UnqueueTop(t) ==
    /\ pc[t] = "unqueue top"
    /\ Dequeue(Cond, loc[t].who) /\ Goto(t, "complete")
    /\ UNCHANGED <<tasks, word, locker, requeue, states>>

Finish(t) == Update(t, IF loc[t].s = 0 THEN "unlock target" ELSE "put", [loc[t] EXCEPT !.who = None])

\* futex_requeue_pi_prepare in the loop of futex_requeue, which passes over leaving waiters.
PrepareNext(t) ==
    /\ pc[t] = "prepare next"
    /\ LET staying == SelectSeq(queue[Cond], LAMBDA e : requeue[e.task] # "ignore")
       IN  IF staying = <<>> THEN Finish(t) /\ UNCHANGED requeue
           ELSE /\ SetRequeue(staying[1].task, "in progress")
                /\ Update(t, "lock to proxy", [loc[t] EXCEPT !.who = staying[1].task])
    /\ UNCHANGED <<tasks, word, buckets, states>>

\* requeue_futex, or requeue_pi_wake_futex for a waiter that has got the rt_mutex.
MoveToLock(t) ==
    /\ pc[t] = "move"
    /\ LET u == loc[t].who
           key == IF "heir unqueued" \in Linux /\ Mine(t).holder = u THEN -1 ELSE EntryOf(Cond, u).key
       IN  queue' = [queue EXCEPT ![Cond] = Without(@, u), ![target[t]] = With(@, u, key, loc[t].s)]
    /\ Goto(t, "complete")
    /\ UNCHANGED <<tasks, word, locker, requeue, states>>

\* futex_requeue_pi_complete after a success.
Complete(t) ==
    /\ pc[t] = "complete"
    /\ SetRequeue(loc[t].who, IF loc[t].s # 0 /\ loc[t].who \in Mine(t).waiters THEN "done" ELSE "locked")
    /\ IF mode[t] = "broadcast" THEN Update(t, "prepare next", [loc[t] EXCEPT !.who = None]) ELSE Finish(t)
    /\ UNCHANGED <<tasks, word, buckets, states>>

\* futex_requeue_pi_complete after a failure: the waiter stays on Cond.
RollBack(t) ==
    /\ pc[t] = "roll back"
    /\ SetRequeue(loc[t].who, IF requeue[loc[t].who] = "wait" THEN "ignore" ELSE "none") /\ Finish(t)
    /\ UNCHANGED <<tasks, word, buckets, states>>
=============================================================================
