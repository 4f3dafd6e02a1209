---------------------------- MODULE OsqLivelock ----------------------------
(***************************************************************************)
(* A finding: TLC is expected to refute this model.  A task in             *)
(* osq_wait_next can miss, for ever, a successor that keeps queueing and   *)
(* giving up.  It reads the tail only while the successor is queued, and   *)
(* its link only while the successor is not linked.                        *)
(*                                                                         *)
(* Strong fairness on each way out of the loop does not help, because no   *)
(* way out is ever enabled: the task is always at the other read.          *)
(***************************************************************************)
EXTENDS Osq

\* Weak for each task, and strong on each way out of osq_wait_next.
StronglyFairSpec ==
    /\ Spec
    /\ \A t \in Tasks :
         /\ SF_vars(PeekTail(t) /\ tail = t)
         /\ SF_vars(MoveTailBack(t) /\ tail = t)
         /\ SF_vars(PeekNext(t) /\ node[t].next # None)
         /\ SF_vars(TakeNext(t) /\ node[t].next # None)

\* Every call returns.
CallsReturn == Contract!CallsReturn
=============================================================================
