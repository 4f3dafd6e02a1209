-------------------------- MODULE MutexEndlessSpin --------------------------
(***************************************************************************)
(* Expected to fail. Linux's spin has no budget: a spinner that finds a    *)
(* running owner on each turn never queues, and so never asks for a hand-  *)
(* off. With Linux = {} a budget ends the spin, and the model holds.       *)
(***************************************************************************)
EXTENDS MutexProgress

EndsSpin(t) == "endless spin" \notin Linux /\ LockList(t)

\* Weak, for each task. Strong on taking wait_lock, but for a spinner that need not stop.
SpinningSpec ==
    /\ Init /\ [][Next]_vars
    /\ \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(EndsSpin(t) \/ RelockList(t) \/ PickHeir(t))
=============================================================================
