------------------------- MODULE RtSpinLockProgress -------------------------
(***************************************************************************)
(* The liveness model of RtSpinLock. Tasks are alike, so if any starves,   *)
(* one chosen beforehand can. All have one priority.                       *)
(***************************************************************************)
EXTENDS RtSpinLock

Watched == CHOOSE t \in Tasks : TRUE

\* Weak, for each task. Strong on taking wait_lock.
WatchedSpec == Init /\ [][Next /\ UNCHANGED ordinary]_vars /\ Fairness

\* A task that calls lock gets the lock in the end.
StarvationFree == []<>(phase[Watched] # "lock")
=============================================================================
