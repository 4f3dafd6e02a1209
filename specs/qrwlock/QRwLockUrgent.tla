--------------------------- MODULE QRwLockUrgent ----------------------------
(***************************************************************************)
(* A finding: TLC is expected to refute this model. An urgent reader that  *)
(* comes again and again is in the way whenever the waiting writer looks.  *)
(***************************************************************************)
EXTENDS QRwLockProgress
=============================================================================
