--------------------------- MODULE FutexWaitRoles ---------------------------
(***************************************************************************)
(* t1 waits on the first futex and may be moved.  t2 makes the calls that  *)
(* take two buckets, or waits too.  t3 stores and wakes.                   *)
(***************************************************************************)
EXTENDS FutexWaitSafety

CONSTANTS t1, t2, t3

RolesInit == Init /\ prio = [t \in Tasks |-> IF t = t2 THEN 1 ELSE 0]

Waits(t) == phase'[t] = "wait" /\ args'[t].f = 1 /\ args'[t].val = 0

RolesNext ==
    /\ Next
    /\ CallsOnly(t1, Waits(t1))
    /\ CallsOnly(t2, \/ Waits(t2)
                     \/ /\ phase'[t2] \in {"cmp requeue", "wake op"}
                        /\ args'[t2].f = 1 /\ args'[t2].g = 2 /\ args'[t2].val = 0
                        /\ args'[t2].n = 0 /\ args'[t2].m = 1)
    /\ CallsOnly(t3, \/ phase'[t3] = "store" /\ args'[t3].f = 1
                     \/ phase'[t3] = "wake" /\ args'[t3].n = 1)
=============================================================================
