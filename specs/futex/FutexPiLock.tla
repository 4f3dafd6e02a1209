---------------------------- MODULE FutexPiLock ----------------------------
(***************************************************************************)
(* Locking and unlocking a PI futex: kernel/futex/pi.c.                    *)
(***************************************************************************)
EXTENDS FutexPiRt

\* futex_lock_pi_atomic has ended, for t itself or for the top waiter that it requeues.
\* It has "attached" to a pi_state, "taken" the word, or has any of the other results.
Claimed(t, how, locals) ==
    IF how = "attached" THEN Update(t, IF IsRequeuer(t) THEN "lock to proxy" ELSE "enqueue", locals)
    ELSE IF how = "taken" /\ IsRequeuer(t) THEN Update(t, "unqueue top", locals)
    ELSE IF how = "taken" THEN Update(t, "unlock claim", [locals EXCEPT !.got = TRUE])
    ELSE Update(t, IF IsRequeuer(t) THEN "roll back" ELSE "unlock claim", [locals EXCEPT !.result = how, !.s = 0])

Forgetting(t) == [loc[t] EXCEPT !.seen = Free]

\* futex_lock_pi_atomic reads the word, and looks for a waiter.
ReadWord(t) ==
    /\ pc[t] = "read word"
    /\ LET w == word[target[t]]
           q == Hashed(target[t])
       IN  IF w.tid = loc[t].who THEN Claimed(t, "refused", loc[t])
           ELSE IF q # <<>> THEN Update(t, "lock to attach", [loc[t] EXCEPT !.seen = w, !.s = q[1].state])
           ELSE Update(t, IF w.tid = None THEN "take word" ELSE "set waiters", [loc[t] EXCEPT !.seen = w])
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* attach_to_pi_state reads the word again, and holds it against the pi_state's owner.
Validate(t) ==
    /\ pc[t] = "validate"
    /\ LET w == loc[t].seen
           agree == IF w.tid = None THEN w.died ELSE w.tid = Mine(t).owner
       IN  IF word[target[t]] = w /\ agree THEN Update(t, "get", Forgetting(t))
           ELSE Update(t, "unlock attach",
                       [Forgetting(t) EXCEPT !.result = IF word[target[t]] # w THEN "retry" ELSE "error"])
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* lock_pi_update_atomic on a word with no owner.  A broadcast expects to queue more waiters.
TakeWord(t) ==
    /\ pc[t] = "take word"
    /\ LET w == Word(loc[t].who, mode[t] = "broadcast", loc[t].seen.died)
       IN  IF word[target[t]] # loc[t].seen THEN Claimed(t, "retry", Forgetting(t)) /\ UNCHANGED word
           ELSE /\ SetWord(target[t], w)
                /\ IF w.waiters THEN Update(t, "new state", [loc[t] EXCEPT !.seen = w])
                                ELSE Claimed(t, "taken", Forgetting(t))
    /\ UNCHANGED <<tasks, buckets, requeue, states>>

\* lock_pi_update_atomic sets FUTEX_WAITERS, which sends the owner's unlock to the bucket.
SetWaiters(t) ==
    /\ pc[t] = "set waiters"
    /\ LET w == [loc[t].seen EXCEPT !.waiters = TRUE]
       IN  IF word[target[t]] # loc[t].seen THEN Claimed(t, "retry", Forgetting(t)) /\ UNCHANGED word
           ELSE SetWord(target[t], w) /\ Update(t, "new state", [loc[t] EXCEPT !.seen = w])
    /\ UNCHANGED <<tasks, buckets, requeue, states>>

\* attach_to_pi_owner, under the owner's pi_lock.
NewState(t) ==
    /\ pc[t] = "new state"
    /\ LET u == loc[t].seen.tid
       IN  CASE life[u] = "alive" ->
                    \E s \in States :
                        /\ state[s] = Unused
                        /\ state' = [state EXCEPT ![s] = [lock |-> target[t], owner |-> u, refs |-> 1,
                                                          holder |-> u, waiters |-> {}]]
                        /\ Claimed(t, IF u = loc[t].who THEN "taken" ELSE "attached", [Forgetting(t) EXCEPT !.s = s])
             [] life[u] = "exiting" -> Claimed(t, "await exit", loc[t]) /\ UNCHANGED state
             [] life[u] = "dead" -> Goto(t, "reread") /\ UNCHANGED state
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

\* handle_exit_race: -ESRCH only if the exit has left the word as it was.
Reread(t) ==
    /\ pc[t] = "reread"
    /\ Claimed(t, IF word[target[t]] # loc[t].seen THEN "retry" ELSE "error", Forgetting(t))
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* futex_lock_pi and futex_requeue, with no bucket locked: wait_for_owner_exiting, and the retry.
Retry(t) ==
    /\ pc[t] = "conclude"
    /\ loc[t].result = "retry" \/ (loc[t].result = "await exit" /\ life[loc[t].seen.tid] = "dead")
    /\ Update(t, IF IsRequeuer(t) THEN "lock cond" ELSE "lock bucket", NoLocals)
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* Or else their return.
Conclude(t) ==
    /\ pc[t] = "conclude" /\ loc[t].result \notin {"retry", "await exit"}
    /\ ReturnWith(t, loc[t].got)
    /\ UNCHANGED <<tasks, word, buckets, states>>

\* __futex_queue, in futex_lock_pi.
Enqueue(t) ==
    /\ pc[t] = "enqueue"
    /\ queue' = [queue EXCEPT ![target[t]] = With(@, t, prio[t], loc[t].s)]
    /\ IF phase[t] = "try" THEN Update(t, "lock to try", [loc[t] EXCEPT !.result = "failed"])
                           ELSE Goto(t, "lock to start")
    /\ UNCHANGED <<tasks, word, locker, requeue, states>>

-----------------------------------------------------------------------------
\* The end of a wait, with the bucket and wait_lock held.

\* fixup_pi_owner.  A thief finds another task named; a waiter that gave up may find itself.
FixOwner(t) ==
    /\ pc[t] = "fix"
    /\ LET held == Mine(t).holder = t
           locals == [loc[t] EXCEPT !.got = held]
       IN  IF held = (Mine(t).owner = t) THEN Update(t, "unlock fixed", locals)
           ELSE IF Mine(t).holder # None THEN Update(t, "write owner", locals)
           ELSE Mine(t).waiters # {} /\ Goto(t, "unlock to wait")
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* __fixup_pi_state_owner makes the word name the rt_mutex's holder.
WriteOwner(t) ==
    /\ pc[t] = "write owner"
    /\ SetWord(target[t], Word(Mine(t).holder, TRUE, word[target[t]].died \/ Mine(t).owner = None))
    /\ Update(t, IF Mine(t).owner = None THEN "link" ELSE "unlink", [loc[t] EXCEPT !.who = Mine(t).holder])
    /\ UNCHANGED <<tasks, buckets, requeue, states>>

\* pi_state_update_owner or exit_pi_state_list, under the old owner's pi_lock.
Unlink(t) ==
    /\ pc[t] = "unlink"
    /\ SetMine(t, [Mine(t) EXCEPT !.owner = None])
    /\ Goto(t, IF phase[t] = "exit" THEN "unlock orphan" ELSE "link")
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

\* pi_state_update_owner, under the new owner's pi_lock.
Link(t) ==
    /\ pc[t] = "link"
    /\ SetMine(t, [Mine(t) EXCEPT !.owner = loc[t].who])
    /\ Update(t, IF phase[t] = "unlock" THEN "release" ELSE "unlock fixed", [loc[t] EXCEPT !.who = t])
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

\* futex_unqueue_pi, unless an unlock has done it.
Unqueue(t) ==
    /\ pc[t] = "unqueue"
    /\ Dequeue(target[t], t) /\ Goto(t, "put")
    /\ UNCHANGED <<tasks, word, locker, requeue, states>>

\* get_pi_state.
Get(t) ==
    /\ pc[t] = "get"
    /\ SetMine(t, [Mine(t) EXCEPT !.refs = @ + 1])
    /\ Goto(t, IF phase[t] = "unlock" THEN "unlock to hand over" ELSE IF HasWaitLock(t) THEN "unlock attach" ELSE "move")
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

AfterPut(t) ==
    LET locals == [loc[t] EXCEPT !.s = 0, !.who = None]
    IN  IF phase[t] = "exit" THEN Update(t, "next state", locals)
        ELSE IF IsRequeuer(t) THEN Update(t, "unlock target", locals)
        ELSE IF phase[t] # "unlock" THEN Update(t, "leave", locals)
        ELSE IF loc[t].result = "retry" THEN Update(t, "read to unlock", NoLocals)
        ELSE Update(t, "conclude", locals)

\* put_pi_state drops a reference.
Put(t) ==
    /\ pc[t] = "put"
    /\ LET last == Mine(t).refs = 1
       IN  /\ SetMine(t, IF last /\ Mine(t).owner = None THEN Unused ELSE [Mine(t) EXCEPT !.refs = @ - 1])
           /\ IF last /\ Mine(t).owner # None THEN Goto(t, "free") ELSE AfterPut(t)
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

\* put_pi_state takes a pi_state with no reference off its owner's list.
FreeState(t) ==
    /\ pc[t] = "free"
    /\ SetMine(t, Unused) /\ AfterPut(t)
    /\ UNCHANGED <<tasks, word, buckets, requeue, waitLock>>

-----------------------------------------------------------------------------
\* Unlocking.

\* futex_unlock_pi reads the word before it locks the bucket.
ReadToUnlock(t) ==
    /\ pc[t] = "read to unlock"
    /\ IF word[target[t]].tid = t THEN Update(t, "lock bucket", [NoLocals EXCEPT !.seen = word[target[t]]])
                                  ELSE Goto(t, "broken")
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* futex_top_waiter, in futex_unlock_pi.
FindWaiter(t) ==
    /\ pc[t] = "find waiter" /\ Hashed(target[t]) # <<>>
    /\ Update(t, "lock to unlock", [loc[t] EXCEPT !.s = queue[target[t]][1].state])
    /\ UNCHANGED <<tasks, word, buckets, requeue, states>>

\* futex_unlock_pi unqueues a waiter that has left the rt_mutex, unless that has a waiter.
FindHeir(t) ==
    /\ pc[t] = "find heir"
    /\ IF Mine(t).owner # t THEN Goto(t, "broken") /\ UNCHANGED queue
       ELSE IF Mine(t).waiters # {} THEN Goto(t, "get") /\ UNCHANGED queue
       ELSE queue' = [queue EXCEPT ![target[t]] = Tail(@)] /\ Goto(t, "unlock dropped")
    /\ UNCHANGED <<tasks, word, locker, requeue, states>>

\* futex_unlock_pi with no waiter.  Linux returns -EAGAIN if the word has changed.
FreeWord(t) ==
    /\ pc[t] = "find waiter" /\ Hashed(target[t]) = <<>>
    /\ IF word[target[t]] = loc[t].seen THEN SetWord(target[t], Free) /\ Update(t, "leave", NoLocals)
                                        ELSE Update(t, "unlock to reread", NoLocals) /\ UNCHANGED word
    /\ UNCHANGED <<tasks, buckets, requeue, states>>

AfterChange(seen) == IF "bare retry" \in Linux /\ (seen.died \/ seen.waiters) THEN "error" ELSE "retry"

\* wake_futex_pi.
HandOver(t) ==
    /\ pc[t] = "hand over"
    /\ IF word[target[t]] = loc[t].seen
           THEN \E u \in Mine(t).waiters :
                    SetWord(target[t], Word(u, TRUE, FALSE)) /\ Update(t, "unlink", [Forgetting(t) EXCEPT !.who = u])
           ELSE Update(t, "unlock released", [Forgetting(t) EXCEPT !.result = AfterChange(loc[t].seen)])
                    /\ UNCHANGED word
    /\ UNCHANGED <<tasks, buckets, requeue, states>>
=============================================================================
