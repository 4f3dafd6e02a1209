---------------------------- MODULE SeqLockWrap -----------------------------
(***************************************************************************)
(* TLC is expected to refute this model, which shows what a count that     *)
(* wraps has to assume. It wraps after two writes, and both fall into one  *)
(* reader's pass.                                                          *)
(***************************************************************************)
EXTENDS SeqLock

BoundedNext == Next /\ begun' <= 2
=============================================================================
