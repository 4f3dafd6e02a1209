-------------------------- MODULE FutexPiExitSpin ---------------------------
(***************************************************************************)
(* Expected to fail. Low drops the last reference of a pi_state that High  *)
(* owns, and is preempted before it takes that off High's list. High ends, *)
(* and its exit spins for ever.                                            *)
(***************************************************************************)
EXTENDS FutexPiMachine
=============================================================================
