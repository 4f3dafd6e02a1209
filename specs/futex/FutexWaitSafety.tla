-------------------------- MODULE FutexWaitSafety --------------------------
(***************************************************************************)
(* FutexWait refines WaitQueues.  A call takes effect when it has made its *)
(* plan, so a waiter counts as woken or moved while that is carried out.   *)
(***************************************************************************)
EXTENDS FutexWaitProperties

Planned(u, job(_)) == {t \in Tasks : \E e \in Range(job(loc[t])) : e.task = u}
ToWake(locals) == locals.wake
ToMove(locals) == locals.move

HasQueued(u) ==
    pc[u] \in {"unlock to sleep", "look", "sleep", "lock home", "check home", "unlock home"}

Parked(u) ==
    IF pc[u] = "queue" THEN args[u].f
    ELSE IF home[u] = 0 \/ Planned(u, ToWake) # {} THEN 0
    ELSE IF Planned(u, ToMove) # {} THEN args[CHOOSE t \in Planned(u, ToMove) : TRUE].g
    ELSE (CHOOSE e \in Range(chain[home[u]]) : e.task = u).futex

Outcome(u) == IF loc[u].result = NoResult /\ HasQueued(u) /\ Parked(u) = 0 THEN 0 ELSE loc[u].result

Contract == INSTANCE WaitQueues WITH parked <- [u \in Tasks |-> Parked(u)],
                                     outcome <- [u \in Tasks |-> Outcome(u)]

\* Every call takes effect at one moment, and returns what WaitQueues says.
RefinesContract == Contract!Safety

\* A sleeper that is no longer queued is about to be woken.
NoLostWakeUp ==
    \A u \in Tasks :
        pc[u] = "sleep" /\ sleep[u] = "waiting" /\ home[u] = 0 => \E t \in Tasks : u \in loc[t].woken

\* For models that give their tasks roles: if t begins a call in this step, it satisfies this.
CallsOnly(t, allowed) == pc[t] = "idle" /\ pc'[t] # "idle" => allowed
=============================================================================
