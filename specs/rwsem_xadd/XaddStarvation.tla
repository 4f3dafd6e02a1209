--------------------------- MODULE XaddStarvation ---------------------------
(***************************************************************************)
(* A finding: TLC is expected to refute this model. It has the property    *)
(* that hand-off gives today's rwsem. A waiter is woken, a running writer  *)
(* takes the semaphore before it looks, and it goes back to sleep, again   *)
(* and again.                                                              *)
(***************************************************************************)
EXTENDS Xadd

\* Every waiter gets the lock, unless tasks give up and call again for ever.
StarvationFreeOnceAbortsStop == Contract!StarvationFreeOnceAbortsStop
=============================================================================
