------------------------ MODULE FutexWaitProperties ------------------------
(***************************************************************************)
(* What FutexWait keeps to, and what a scenario has to reach, in terms of  *)
(* its observed variables.                                                 *)
(***************************************************************************)
EXTENDS FutexWait

\* A chain is in order of priority. It has only tasks that are in a wait, on futexes of its own,
\* and each of them has it as its home.
ChainsAreSound ==
    \A b \in Buckets : \A i \in DOMAIN chain[b] :
        LET e == chain[b][i]
        IN  /\ phase[e.task] = "wait" /\ BucketOf(e.futex) = b /\ home[e.task] = b
            /\ \A j \in 1 .. i - 1 : chain[b][j].task # e.task /\ prio[chain[b][j].task] >= prio[e.task]

\* Outside its lock a bucket counts all its waiters, and with no call in progress it counts none.
CountCoversChain ==
    \A b \in Buckets :
        /\ locker[b] = None => count[b] >= Len(chain[b])
        /\ (\A t \in Tasks : phase[t] \in {"idle", "returned"}) => count[b] = 0

\* A waiter that has been taken off its chain returns.
WokenWaitersReturn == \A t \in Tasks : []<>(phase[t] # "wait" \/ home[t] # 0)

-----------------------------------------------------------------------------
\* Witnesses.

\* A wake returns without the lock, while a waiter is on its way in.
WakeSkippedLock == \E t, u \in Tasks : phase[t] = "wake" /\ phase'[t] = "returned" /\ phase[u] = "wait"
                                           /\ count[Source(t)] = 0

\* A waiter that has given up is woken after all.
WakeBeatGivingUp ==
    \E t \in Tasks : phase[t] = "wait" /\ sleep[t] = "running" /\ result'[t] = 0

\* A waiter that gives up has locked a bucket that it has been moved from.
MovedWhileLeaving == \E t \in Tasks, b \in Buckets : phase[t] = "wait" /\ locker[b] = t /\ home[t] \notin {0, b}

\* A wake passes over the head of a chain, which has other bits or another futex.
HeadPassedOver ==
    \E b \in Buckets : /\ Len(chain'[b]) < Len(chain[b]) /\ chain'[b] # <<>> /\ chain'[b][1] = chain[b][1]
                       /\ \E t \in Tasks : locker[b] = t /\ phase[t] = "wake"
=============================================================================
