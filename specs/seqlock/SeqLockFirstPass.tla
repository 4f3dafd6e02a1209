-------------------------- MODULE SeqLockFirstPass --------------------------
(***************************************************************************)
(* A finding: TLC is expected to refute this model. In Linux the read-or-  *)
(* lock loop first waits for an even count. If it looks only while writers *)
(* are at work, it never comes to its pass under the lock.                 *)
(***************************************************************************)
EXTENDS SeqLockProgress
=============================================================================
