--------------------------- MODULE MutexProgress ---------------------------
(***************************************************************************)
(* The liveness model of Mutex.  Two things make it smaller, and lose no   *)
(* counterexample.  Tasks are alike, so if any starves, one chosen         *)
(* beforehand can.  And the others need not call "lock", since an          *)
(* "abortable" call that never gives up takes the same steps.              *)
(***************************************************************************)
EXTENDS Mutex

Watched == CHOOSE t \in Tasks : TRUE

\* Weak, for each task. Strong on taking wait_lock, which also ends a spin.
WatchedSpec ==
    Init /\ [][Next /\ \A t \in Tasks \ {Watched} : phase'[t] # "lock"]_vars /\ Fairness

\* A task that calls lock gets the lock in the end.
StarvationFree == []<>(phase[Watched] # "lock")

\* Every trylock and every unlock returns.
CallsReturn == []<>(phase[Watched] \notin {"try", "unlock"})
=============================================================================
