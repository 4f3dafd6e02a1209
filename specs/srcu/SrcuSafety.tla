----------------------------- MODULE SrcuSafety -----------------------------
(***************************************************************************)
(* The safety model of Srcu, whose counters never wrap. So it allows only  *)
(* so many read sections in all.                                           *)
(***************************************************************************)
EXTENDS Srcu, TLC

CONSTANT MaxSections

Symmetry == Permutations(Tasks)

\* The models and the proof have two CPUs at most.
Total(f) == f[1] + (IF CpuCount = 2 THEN f[2] ELSE 0)

Inside(i) == {t \in Tasks : pc[t] \in {"reading", "count unlock"} /\ mine[t] = i}

\* Over all CPUs, an index's locks less its unlocks are its readers.
CountsAddUp ==
    /\ Total(locks[1]) - Total(unlocks[1]) = Cardinality(Inside(1))
    /\ Total(locks[2]) - Total(unlocks[2]) = Cardinality(Inside(2))

Begun == Total(locks[1]) + Total(locks[2]) + Cardinality({t \in Tasks : phase[t] = "read lock"})

BoundedNext == Next /\ Begun' <= MaxSections
=============================================================================
