-------------------------- MODULE RwsemEndlessSpin --------------------------
(***************************************************************************)
(* Expected to fail. Linux's spin on writers has no budget, so a writer    *)
(* that finds a new one on each turn never queues. With Linux = {} a       *)
(* budget ends the spin, and the model holds.                              *)
(***************************************************************************)
EXTENDS Rwsem

CONSTANT Linux  \* the rules of Linux 6.12 that take the place of the library's

EndsSpin(t) == QueueWriter(t) /\ ("endless spin" \in Linux => pc[t] # "spin")

\* Weak, for each task. Strong on taking wait_lock, but for a spinner that need not stop. Strong on
\* a waiter being overdue.
SpinningSpec ==
    /\ Init /\ [][Next /\ \A t \in Tasks : phase'[t] \in {"idle", "write", "writing", "unlock"}]_vars
    /\ \A t \in Tasks : WF_vars(Run(t)) /\ SF_vars(EndsSpin(t) \/ Relock(t) \/ LockToWake(t))
    /\ SF_vars(\E t \in Tasks : AskForHandOff(t))
=============================================================================
