--------------------------- MODULE RtMutexCutOff ---------------------------
(***************************************************************************)
(* This model is violated, and is kept for its counterexample.  A walk     *)
(* takes over a change that another walk has left to it, and then reaches  *)
(* the depth limit, although no chain is longer than that.                 *)
(***************************************************************************)
EXTENDS RtMutexCycle
=============================================================================
