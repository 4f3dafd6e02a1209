-------------------------- MODULE FutexPiWitnesses --------------------------
(***************************************************************************)
(* States and steps that a scenario has to reach in the Java, or its       *)
(* "holds" would say too little.  Each speaks of observed variables alone. *)
(***************************************************************************)
EXTENDS FutexPiProperties

Goes(from, to) == \E t \in Tasks : requeue[t] = from /\ requeue'[t] = to

\* A waiter leaves before any requeuer has taken it.
RequeueIgnore == Goes("none", "ignore")

\* A requeuer takes a waiter.
RequeueInProgress == Goes("none", "in progress")

\* A waiter wakes while it is being requeued.
RequeueWait == Goes("in progress", "wait")

\* A waiter is queued on the lock.
RequeueDone == Goes("in progress", "done")

\* A requeuer takes the lock for a waiter.
RequeueLocked == Goes("in progress", "locked")

\* A requeuer fails, and the waiter sleeps on.
RolledBack == Goes("in progress", "none")

\* A requeuer fails, and the waiter, which has woken meanwhile, leaves.
RolledBackWhileAwake == Goes("wait", "ignore")

\* A requeuer takes for its waiter an rt_mutex that is on its way to another task.
ProxyStole == \E t \in Tasks : requeue[t] = "locked" /\ word[target[t]].tid # t

\* A requeued waiter gives up.
GaveUpAfterRequeue == \E t \in Tasks : requeue[t] = "done" /\ IsOut(t)' /\ holds'[t] = holds[t]

Rewrites(t) == \E s \in States : waitLock[s] = t /\ target[t] # None /\ phase[t] # "unlock"
                                     /\ word'[target[t]].tid \notin {None, word[target[t]].tid}

\* A thief writes itself into the word.
ThiefFixedOwner == \E t \in Tasks : Rewrites(t) /\ word[target[t]].tid # None /\ word'[target[t]].tid = t

\* A waiter that has given up finds itself in the word, and writes the thief there.
LoserFixedOwner == \E t \in Tasks : Rewrites(t) /\ word[target[t]].tid = t

\* A waiter that has given up finds itself in the word, and gets the lock by one more try.
LastChanceTaken ==
    \E t \in Tasks, s \in States :
        state[s].owner = t /\ state[s].holder = None /\ state'[s].holder = t
            /\ locker[state[s].lock] = t

\* An unlock unqueues a waiter that is leaving.
LeaverDropped ==
    \E l \in Locks : locker[l] # None /\ phase[locker[l]] = "unlock" /\ Len(queue'[l]) < Len(queue[l])

\* One lock has two pi_states, the older of which is on its way out.
TwoStates == \E r, s \in States : r # s /\ state[r].lock # None /\ state[r].lock = state[s].lock

\* A waiter inherits the lock of a task that has ended.
WaiterInherited == \E l \in Locks : queue[l] # <<>> /\ word[l].tid = None /\ word'[l].tid # None

\* A newcomer takes the word of a task that has ended.
NewcomerInherited == \E l \in Locks : queue[l] = <<>> /\ word[l].died /\ word[l].tid = None /\ word'[l].tid # None

\* A wait is refused.
Refused == \E t \in Tasks : phase[t] = "refused"

\* A requeuer is refused.
RequeuerRefused == \E t \in Tasks : phase[t] = "other" /\ phase'[t] = "refused"

\* A task begins to wait behind two others that wait for each other.
WaitsBehindOthersCycle ==
    \E t \in Tasks, s \in States :
        /\ t \in state'[s].waiters \ state[s].waiters
        /\ \E r \in Ahead(s) : \E q \in Ahead(r) : r \in Ahead(q)
=============================================================================
