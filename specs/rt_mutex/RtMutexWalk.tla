---------------------------- MODULE RtMutexWalk ----------------------------
(***************************************************************************)
(* rt_mutex_adjust_prio_chain.  One link is a task, and the lock that it   *)
(* waits for:                                                              *)
(*                                                                         *)
(*   pi_lock of the task     Visit, CheckOrigin                            *)
(*   both                    TryLink, Requeue                              *)
(*   wait_lock of the lock   PassOn or WakeTop, UnlockLink                 *)
(*                                                                         *)
(* No lock is held between links, so each begins with the exit tests.      *)
(***************************************************************************)
EXTENDS RtMutexState

\* A walk from task u, which was last seen to wait for lock l.
NewWalk(u, l, donor, searching) ==
    [task |-> u, lock |-> l,
     donor |-> donor,            \* who has just lent u its priority; None if u may have lost some
     blocking |-> donor # None,  \* a new waiter started the walk: the origin, t's subject
     searching |-> searching,    \* it looks for a cycle even when no priority changes
     requeueing |-> TRUE,
     suspicious |-> FALSE,       \* it has come to a lock that its origin owns
     depth |-> 0,
     oldTop |-> None,            \* after Requeue: the donor that the owner has to replace
     next |-> None]              \* after PassOn: the next link's lock, if the walk goes on

SetWalk(t, w) == walk' = [walk EXCEPT ![t] = w]

\* Back to task_blocks_on_rt_mutex, remove_waiter or rt_mutex_adjust_pi.
EndWalk(t, suspicious) ==
    /\ SetWalk(t, None) /\ UNCHANGED offer
    /\ IF target[t] = None THEN Return(t, "none")
       ELSE /\ Goto(t, CASE ~walk[t].blocking -> "relock to fix up"
                         [] walk[t].blocking /\ suspicious ->
                                IF Linux \cap {"unconfirmed", "any cycle"} = {} THEN "confirm" ELSE "relock as refused"
                         [] OTHER -> "relock as queued")
            /\ UNCHANGED <<phase, target, holds, subject>>

\* The tests of a visit, on a walk's locals w.
Unblocked(w) == pi[w.task].blockedOn = None
MovedOn(w) == pi[w.task].blockedOn # w.lock
NoDonor(w) == w.donor # None /\ pi[w.task].donors = <<>>
Outranked(w) == w.donor # None /\ Top(pi[w.task].donors) # w.donor
Unchanged(w) == KeyOf(queue[w.lock], w.task) = KeyFor(pi[w.task].prio)

\* The first of them that ends the walk.
Exit(w) ==
    IF Unblocked(w) THEN "unblocked"
    ELSE IF MovedOn(w) THEN "moved on"
    ELSE IF NoDonor(w) THEN "no donor"
    ELSE IF w.searching THEN "none"
    ELSE IF Outranked(w) THEN "outranked"
    ELSE IF Unchanged(w) THEN "unchanged"
    ELSE "none"

\* rt_mutex_adjust_prio_chain takes the task's pi_lock, and one of the tests ends the walk.
VisitAndExit(t) ==
    /\ pc[t] = "visit"
    /\ piLock[walk[t].task] = None /\ Exit(walk[t]) # "none"
    /\ EndWalk(t, walk[t].suspicious)
    /\ UNCHANGED <<word, queue, waitLock, pi, piLock, sleep, result, heir>>

\* Or none does.  With nothing left to pass on, only the search goes on.
Visit(t) ==
    /\ pc[t] = "visit"
    /\ piLock[walk[t].task] = None /\ Exit(walk[t]) = "none"
    /\ piLock' = [piLock EXCEPT ![walk[t].task] = t]
    /\ SetWalk(t, [walk[t] EXCEPT !.requeueing = @ /\ ~Outranked(walk[t]) /\ ~Unchanged(walk[t])])
    /\ Goto(t, IF walk[t].blocking THEN "check origin" ELSE "try link")
    /\ UNCHANGED <<calls, word, queue, waitLock, pi, sleep, result, heir>>

DropPiLock(t) == piLock' = [piLock EXCEPT ![walk[t].task] = None]

\* rt_mutex_adjust_prio_chain ends if the lock that it set out from has been released.
CheckOrigin(t) ==
    /\ pc[t] = "check origin"
    /\ IF Owner(target[t]) = None THEN DropPiLock(t) /\ EndWalk(t, walk[t].suspicious)
                                  ELSE Goto(t, "try link") /\ UNCHANGED <<calls, piLock, walk>>
    /\ UNCHANGED <<word, queue, waitLock, pi, sleep, result, heir>>

\* raw_spin_trylock of wait_lock, which is against the order of the two locks.
TryLink(t) ==
    /\ pc[t] = "try link"
    /\ IF waitLock[walk[t].lock] = None
           THEN TakeWaitLock(t, walk[t].lock) /\ Goto(t, "requeue") /\ UNCHANGED piLock
           ELSE DropPiLock(t) /\ Goto(t, "visit") /\ UNCHANGED waitLock
    /\ UNCHANGED <<calls, word, queue, pi, sleep, walk, result, heir>>

\* rt_mutex_adjust_prio_chain: the deadlock test, and the waiter's move to its new place.
Requeue(t) ==
    /\ pc[t] = "requeue"
    /\ LET w == walk[t]
           old == queue[w.lock]
           prio == KeyFor(pi[w.task].prio)
           new == IF w.requeueing THEN With(Without(old, w.task), w.task, prio) ELSE old
           closes == w.blocking /\ Owner(w.lock) = subject[t]
           back == closes \/ (w.blocking /\ w.lock = target[t])
           topChanged == w.requeueing /\ w.task \in {Top(old), Top(new)}
           blamed == closes \/ (back /\ "any cycle" \in Linux)
           fell == prio < KeyOf(old, w.task) /\ "donor named" \notin Linux
       IN  IF "walk stops" \in Linux /\ (w.lock = target[t] \/ Owner(w.lock) = subject[t])
           THEN SetWalk(t, [w EXCEPT !.suspicious = blamed]) /\ Goto(t, "unlock link") /\ UNCHANGED queue
           ELSE /\ queue' = [queue EXCEPT ![w.lock] = new]
                /\ SetWalk(t, [w EXCEPT !.suspicious = @ \/ blamed, !.searching = @ /\ ~back,
                                        !.task = Owner(w.lock),
                                        !.oldTop = IF topChanged THEN Top(old) ELSE None,
                                        !.donor = IF fell THEN None ELSE Top(new)])
                /\ Goto(t, IF Owner(w.lock) # None THEN "pass on"
                           ELSE IF Top(new) # Top(old) THEN "wake top" ELSE "unlock link")
    /\ DropPiLock(t)
    /\ UNCHANGED <<calls, word, waitLock, pi, sleep, result, heir>>

\* wake_up_state: the lock has no owner, and the last unlock woke the old top waiter.
WakeTop(t) ==
    /\ pc[t] = "wake top"
    /\ WakeUp(Top(queue[walk[t].lock])) /\ Goto(t, "unlock link")
    /\ UNCHANGED <<calls, word, queue, waitLock, pi, piLock, walk, result, heir>>

\* rt_mutex_adjust_prio on the owner, and task_blocked_on_lock.
PassOn(t) ==
    /\ pc[t] = "pass on"
    /\ LET w == walk[t]
           p == pi[w.task]
       IN  /\ UnderPiLock(w.task, IF w.oldTop = None THEN p ELSE Lent(p, w.oldTop, queue[w.lock]))
           /\ SetWalk(t, [w EXCEPT !.oldTop = None,
                                   !.next = IF w.oldTop # None \/ w.searching THEN p.blockedOn ELSE None])
    /\ Goto(t, "unlock link")
    /\ UNCHANGED <<calls, word, queue, waitLock, sleep, result, heir>>

\* rt_mutex_adjust_prio_chain drops wait_lock, and tests the depth of the next link.
UnlockLink(t) ==
    /\ pc[t] = "unlock link"
    /\ LET w == walk[t]
       IN  /\ DropWaitLock(w.lock)
           /\ IF w.next = None THEN EndWalk(t, w.suspicious)
              ELSE IF w.depth + 1 = MaxDepth THEN EndWalk(t, TRUE)
              ELSE /\ SetWalk(t, [w EXCEPT !.lock = w.next, !.next = None, !.depth = @ + 1])
                   /\ Goto(t, "visit") /\ UNCHANGED calls
    /\ UNCHANGED <<word, queue, pi, piLock, sleep, result, heir>>

\* Not in Linux.  What a walk has seen link by link need not have existed at one moment, so the
\* whole chain is looked at again.  This is the moment at which that look takes effect.
Confirm(t) ==
    /\ pc[t] = "confirm"
    /\ Goto(t, IF MustRefuse(subject[t], target[t]) THEN "relock as refused" ELSE "relock as queued")
    /\ UNCHANGED <<calls, word, queue, waitLock, pi, piLock, sleep, walk, result, heir>>
=============================================================================
