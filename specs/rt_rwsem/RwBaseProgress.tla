--------------------------- MODULE RwBaseProgress ---------------------------
(***************************************************************************)
(* The liveness model of RwBase. Tasks are alike, so if any starves, one   *)
(* chosen beforehand can.                                                  *)
(***************************************************************************)
EXTENDS RwBase

Watched == CHOOSE t \in Tasks : TRUE

\* A task that waits without a limit gets the semaphore in the end.
StarvationFree == []<>(phase[Watched] \notin {"read", "write"})

\* Every try, unlock and downgrade returns.
CallsReturn == []<>(phase[Watched] \notin {"read try", "write try", "unlock", "downgrade"})
=============================================================================
