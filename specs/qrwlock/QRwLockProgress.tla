-------------------------- MODULE QRwLockProgress ---------------------------
(***************************************************************************)
(* The liveness model of QRwLock. Tasks are alike, so if any starves, one  *)
(* chosen beforehand can. No task need make a call that polls, since       *)
(* trying again and again takes the same steps.                            *)
(***************************************************************************)
EXTENDS QRwLock

Watched == CHOOSE t \in Tasks : TRUE

NobodyPolls == \A t \in Tasks : phase'[t] \notin {"read abortable", "write abortable"}

\* Weak, for each task. Strong on taking wait_lock.
WatchedSpec == Init /\ [][Next /\ NobodyPolls]_vars /\ Fairness

\* A reader or a writer that waits without a limit gets the lock in the end.
StarvationFree == []<>(phase[Watched] \notin {"read", "write"})

\* A reader or a writer that waits without a limit gets the lock, unless urgent readers keep coming.
StarvationFreeOnceUrgentReadsStop == <>[][Contract!NoUrgentCall]_phase => StarvationFree

\* Every try and every unlock returns, and every urgent reader gets the lock.
CallsReturn == []<>(phase[Watched] \notin {"read try", "write try", "unlock", "read urgent"})
=============================================================================
