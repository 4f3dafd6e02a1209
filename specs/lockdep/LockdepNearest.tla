--------------------------- MODULE LockdepNearest ---------------------------
(***************************************************************************)
(* Linux's check_prevs_add goes back through the held locks only as far as *)
(* the nearest that was no trylock, since that one has its own             *)
(* dependencies from those before it. But if it is a recursive read, the   *)
(* path through it is not strong, and a deadlock goes unreported.          *)
(***************************************************************************)
EXTENDS LockdepTheorem

Nearest(t) ==
    {UseOf(Locks(t)[i]) : i \in {j \in 1..got[t] : \A k \in (j + 1)..got[t] : Locks(t)[k].how = "tries"}}
=============================================================================
