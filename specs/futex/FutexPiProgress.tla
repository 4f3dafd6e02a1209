-------------------------- MODULE FutexPiProgress --------------------------
(***************************************************************************)
(* The liveness model: t1 locks or waits to be requeued; t2 locks,         *)
(* signals, and may end with the lock.                                     *)
(***************************************************************************)
EXTENDS FutexPiSafety

CONSTANTS t1, t2, A

ProgressNext ==
    /\ Next /\ LeastName
    /\ CallsOnly(t1, {<<"lock", "plain", {}>>, <<"abortable", "wait", {}>>})
    /\ CallsOnly(t2, {<<"lock", "plain", {}>>, <<"other", "signal", {A}>>, <<"exit", "plain", {A}>>})

\* The rt_mutex wakes its top waiter, and does not drop wait_lock and take it again for ever.
RtGoesOn(t) ==
    /\ SF_vars(RtRelock(t) /\ (IsMyTurn(t) \/ pc[t] = "left" \/ IsRequeuer(t)))
    /\ SF_vars(RtTurn(t) \/ RtReturn(t))

\* Strong, for each task: the inner locks starve nobody. The rt_mutex serves its top waiter.
ProgressSpec == Init /\ [][ProgressNext]_vars /\ \A t \in Tasks : SF_vars(Run(t)) /\ RtGoesOn(t)

\* Every unlock and every exit returns.
UnlocksReturn == Contract!UnlocksReturn
=============================================================================
