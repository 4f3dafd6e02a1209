----------------------------- MODULE FutexPiRt -----------------------------
(***************************************************************************)
(* What the futex needs of a pi_state's rt_mutex.  RtMutex has the order   *)
(* of its waiters, their sleep and the walk; here any waiter may be the    *)
(* top one, and any newcomer may steal.  The Java runs the real code.      *)
(*                                                                         *)
(*   "start" --> "taken"                                                   *)
(*      '------> "queued" --> "take turn" --> "taken"                      *)
(*                   '------> "left"                                       *)
(***************************************************************************)
EXTENDS FutexPiState

\* try_to_take_rt_mutex in __rt_mutex_start_proxy_lock, or rt_mutex_set_owner for the top waiter.
RtTake(t) ==
    /\ pc[t] \in {"start", "take turn"} /\ Mine(t).holder = None
    /\ SetMine(t, [Mine(t) EXCEPT !.holder = loc[t].who]) /\ Goto(t, "taken")
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

\* task_blocks_on_rt_mutex.  It refuses at once a task that holds the lock.
RtEnqueue(t) ==
    /\ pc[t] = "start" /\ (Mine(t).holder # None \/ Mine(t).waiters # {})
    /\ IF Mine(t).holder = loc[t].who
           THEN Update(t, "left", [loc[t] EXCEPT !.result = "refused"]) /\ UNCHANGED state
           ELSE SetMine(t, [Mine(t) EXCEPT !.waiters = @ \cup {loc[t].who}]) /\ Goto(t, "queued")
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

IsMyTurn(t) == pc[t] = "queued" /\ loc[t].who = t /\ Mine(t).holder = None

\* rt_mutex_slowlock_block and the walks drop wait_lock, any number of times.
RtUnlock(t) ==
    /\ pc[t] \in {"queued", "left"} /\ HasWaitLock(t)
    /\ DropWaitLock(t) /\ Goto(t, pc[t])
    /\ UNCHANGED <<tasks, word, buckets, requeue, state>>

\* They take it again; so do rt_mutex_wait_proxy_lock and rt_mutex_cleanup_proxy_lock.
RtRelock(t) ==
    /\ pc[t] \in {"queued", "left"}
    /\ TakeWaitLock(t) /\ Goto(t, pc[t])
    /\ UNCHANGED <<tasks, word, buckets, requeue, state>>

\* try_to_take_rt_mutex by the top waiter takes it off the queue.
RtTurn(t) ==
    /\ IsMyTurn(t) /\ HasWaitLock(t)
    /\ SetMine(t, [Mine(t) EXCEPT !.waiters = @ \ {t}]) /\ Goto(t, "take turn")
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

\* The pi_states that the holder of s waits for: one at most.
Ahead(s) == {r \in States : state[s].holder \in state[r].waiters}

\* From s on, each holder waits for the next pi_state, up to one that u holds.
\* In an action TLC recurses once for each member of a \A, so the subsets stand under a negation.
LeadsTo(s, u) ==
    ~\E S \in SUBSET States :
        s \in S /\ (\A r \in S : Ahead(r) \subseteq S) /\ ~\E r \in S : state[r].holder = u

\* rt_mutex_adjust_prio_chain finds that the wait closes a cycle.
RtRefuse(t) ==
    /\ pc[t] = "queued" /\ loc[t].result = "none"
    /\ \/ LeadsTo(loc[t].s, loc[t].who)
       \/ "any cycle" \in Linux /\ \E r \in Ahead(loc[t].s) : LeadsTo(r, Mine(t).holder)
    /\ Update(t, "queued", [loc[t] EXCEPT !.result = "refused"])
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* remove_waiter.  The top waiter of a lock with no holder takes it, so the last one cannot leave.
RtLeave(t) ==
    /\ pc[t] = "queued" /\ HasWaitLock(t)
    /\ phase[t] = "abortable" \/ loc[t].result = "refused"
    /\ Mine(t).holder # None \/ Mine(t).waiters # {loc[t].who}
    /\ SetMine(t, [Mine(t) EXCEPT !.waiters = @ \ {loc[t].who}]) /\ Goto(t, "left")
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

\* The last return from the rt_mutex's code.  A proxy's waiter stays queued.
RtReturn(t) ==
    /\ pc[t] \in {"taken", "left"} \/ (pc[t] = "queued" /\ IsRequeuer(t))
    /\ HasWaitLock(t) /\ DropWaitLock(t)
    /\ IF ~IsRequeuer(t) THEN Goto(t, "relock bucket")
       ELSE IF pc[t] = "left" THEN Goto(t, "roll back")
       ELSE Update(t, "get", [loc[t] EXCEPT !.result = "none"])
    /\ UNCHANGED <<tasks, word, buckets, requeue, state>>

\* rt_mutex_futex_trylock succeeds: in futex_lock_pi, or as the fix-up's last chance.
RtTry(t) ==
    /\ pc[t] = "try" \/ (pc[t] = "fix" /\ Mine(t).owner = t)
    /\ Mine(t).holder = None
    /\ SetMine(t, [Mine(t) EXCEPT !.holder = t]) /\ Goto(t, IF pc[t] = "try" THEN "unlock tried" ELSE "fix")
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

\* rt_mutex_futex_trylock fails, before it has taken wait_lock or after.
RtTryFails(t) ==
    /\ \/ pc[t] = "lock to try" /\ Mine(t).holder # None /\ Goto(t, "lock to fix")
       \/ pc[t] = "try" /\ (Mine(t).holder # None \/ Mine(t).waiters # {}) /\ Goto(t, "unlock tried")
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* __rt_mutex_futex_unlock.
RtRelease(t) ==
    /\ pc[t] = "release"
    /\ SetMine(t, [Mine(t) EXCEPT !.holder = None]) /\ Goto(t, "unlock released")
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>
=============================================================================
