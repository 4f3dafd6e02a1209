---------------------------- MODULE PerCpuTried -----------------------------
(***************************************************************************)
(* Expected to fail: a reader counts itself before it looks for a blocker, *)
(* so one that keeps trying can be in the sum whenever the writer adds up. *)
(***************************************************************************)
EXTENDS PerCpuProgress

\* Weak, for each task. Strong on taking an inner lock, and on getting onto a CPU.
TryingSpec ==
    /\ Init /\ Fairness
    /\ [][Next /\ \A t \in Tasks : phase'[t] \notin {"read abortable", "write abortable", "write try"}]_vars
=============================================================================
