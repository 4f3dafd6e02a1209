------------------------- MODULE BitSpinLockLostBit -------------------------
(***************************************************************************)
(* TLC is expected to refute this model, which breaks the rule of the      *)
(* plain unlock. An update by another task falls between its read and its  *)
(* write, and is undone.                                                   *)
(***************************************************************************)
EXTENDS BitSpinLock
=============================================================================
