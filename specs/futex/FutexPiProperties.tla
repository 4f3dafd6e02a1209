------------------------- MODULE FutexPiProperties -------------------------
(***************************************************************************)
(* What FutexPi keeps to, in terms of its observed variables.  Each        *)
(* formula is checked by TLC on the spec, and evaluated on the Java.       *)
(***************************************************************************)
EXTENDS FutexPi

Attached(l) == {e.state : e \in Entries(queue[l])}
IsOut(t) == phase[t] \in {"idle", "refused", "dead"}

\* The word, the pi_state and the rt_mutex all name a lock's holder. Between holders, and outside
\* wait_lock, the word and the pi_state name the same task, unless an exit has come between them.
OwnersAgree ==
    \A l \in Locks :
        /\ Cardinality(Attached(l)) <= 1
        /\ \A s \in Attached(l) :
               /\ state[s].lock = l /\ word[l].waiters
               /\ waitLock[s] = None /\ l \notin orphaned => word[l].tid = state[s].owner
        /\ \A t \in Tasks : l \in holds[t] =>
               word[l].tid = t /\ \A s \in Attached(l) : state[s].owner = t /\ state[s].holder = t

\* A call returns success exactly when the caller holds the lock: outside its calls, a task is
\* named by the word or the rt_mutex of no other lock, and waits for none.
SuccessMeansOwnership ==
    \A t \in Tasks, l \in Locks : phase[t] \in {"idle", "refused"} =>
        /\ l \in holds[t] <=> word[l].tid = t
        /\ \A s \in Attached(l) : t \notin state[s].waiters /\ (state[s].holder = t => l \in holds[t])

\* A waiter of an rt_mutex, requeued or not, is where an unlock finds it. The rt_mutex is free for
\* its top waiter to take, or held by a task that has yet to give it up.
NobodyIsStranded ==
    \A s \in States : \A u \in state[s].waiters :
        LET l == state[s].lock
            h == state[s].holder
        IN  /\ word[l].waiters
            /\ requeue[u] \in {"in progress", "wait"} \/ \E e \in Entries(queue[l]) : e.task = u /\ e.state = s
            /\ h = None \/ l \in holds[h] \/ target[h] = l \/ phase[h] = "exit"

\* Queues are in order of priority, and a requeuer takes the best waiter that is not leaving.
BestIsSignalled ==
    [][/\ \A f \in Futexes : \A i, j \in DOMAIN queue'[f] : i < j => queue'[f][i].key >= queue'[f][j].key
       /\ \A e \in Entries(queue'[Cond]) \ Entries(queue[Cond]) : e.key = prio[e.task]
       /\ \A e, other \in Entries(queue[Cond]) :
              requeue[e.task] = "none" /\ requeue'[e.task] = "in progress" /\ other.key > e.key
                  => requeue[other.task] = "ignore"
      ]_<<queue, requeue>>

\* A requeuer wakes only a waiter that it has got the lock for, and so one at most.
OneIsWoken ==
    \A t \in Tasks : requeue[t] = "locked" =>
        /\ word[target[t]].tid = t \/ \E s \in Attached(target[t]) : state[s].holder = t
        /\ \A u \in Tasks \ {t} : requeue[u] = "locked" => target[u] # target[t]

\* Every queued waiter is in its call and has a counted reference. No pi_state belongs to a dead
\* task, and none outlasts the calls on its lock.
NothingIsStale ==
    /\ \A f \in Futexes : \A u \in Queued(f) : ~IsOut(u) /\ (f = target[u] \/ (f = Cond /\ mode[u] = "wait"))
    /\ \A l \in Locks : \A s \in Attached(l) : state[s].refs >= Len(queue[l])
    /\ \A s \in States : state[s] # Unused =>
           /\ state[s].owner # None => life[state[s].owner] # "dead"
           /\ \E t \in Tasks : target[t] = state[s].lock \/ phase[t] = "exit"

\* A holder finds FUTEX_OWNER_DIED in the word exactly if the holder before it has ended.
DeadOwnerIsReported == \A t \in Tasks : \A l \in holds[t] : word[l].died <=> l \in orphaned

\* While a task tries for a lock, or waits for it without a limit, some task gets it in the end.
WaitersAreServed ==
    \A t \in Tasks, l \in Locks :
        (phase[t] \in {"lock", "try"} \/ requeue[t] \in {"done", "locked"}) /\ target[t] = l
            ~> target[t] # l \/ \E u \in Tasks : l \in holds[u]
=============================================================================
