---------------------------- MODULE SrcuProgress ----------------------------
(***************************************************************************)
(* The liveness model of Srcu, in which readers come for ever. Its         *)
(* counters wrap, at more than the number of readers. One task updates,    *)
(* and the others read.                                                    *)
(***************************************************************************)
EXTENDS Srcu

Updater == CHOOSE t \in Tasks : TRUE

HasItsRole(t) == IF t = Updater THEN phase'[t] # "read lock" ELSE ~waiting'[t]

\* Weak, for each task. Strong on taking the lock of grace periods.
RolesSpec == Init /\ [][Next /\ \A t \in Tasks : HasItsRole(t)]_vars /\ Fairness

\* Each grace period ends, however many new readers come.
PeriodsEnd == []<>(~waiting[Updater])
=============================================================================
