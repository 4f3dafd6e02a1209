-------------------------- MODULE PerCpuOvertaken ---------------------------
(***************************************************************************)
(* Expected to fail: between one writer's release and its wake-up, another *)
(* can block again. Two that take turns so keep a waiter out for ever.     *)
(***************************************************************************)
EXTENDS PerCpuProgress

\* Weak, for each task. Strong on taking an inner lock, and on getting onto a CPU.
WritersSpec ==
    Init /\ [][Next /\ \A t \in Tasks : phase'[t] \in {"idle", "write", "writing", "unlock"}]_vars /\ Fairness
=============================================================================
