--------------------------- MODULE PerCpuProgress ---------------------------
(***************************************************************************)
(* The liveness model of PerCpuRwsem. Tasks are alike, so if any starves,  *)
(* one chosen beforehand can.                                              *)
(***************************************************************************)
EXTENDS PerCpuRwsem

Watched == CHOOSE t \in Tasks : TRUE

\* A task that waits without a limit gets the semaphore in the end.
StarvationFree == []<>(phase[Watched] \notin {"read", "write"})

\* A task that waits without a limit gets the semaphore, unless other calls fail for ever.
StarvationFreeOnceFailuresStop == <>[][Contract!NobodyFails]_phase => StarvationFree

\* Every try and every unlock returns.
CallsReturn == []<>(phase[Watched] \notin {"read try", "write try", "unlock"})
=============================================================================
