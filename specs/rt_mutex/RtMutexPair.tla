---------------------------- MODULE RtMutexPair ----------------------------
(***************************************************************************)
(* Few tasks, and nothing left out: every call on every lock.              *)
(***************************************************************************)
EXTENDS RtMutexSafety, TLC

Symmetry == Permutations(Tasks) \cup Permutations(Locks)
=============================================================================
