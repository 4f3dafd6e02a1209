---------------------------- MODULE RtMutexNice -----------------------------
(***************************************************************************)
(* Expected to fail. By design: tasks that are not real-time wait in their *)
(* order of arrival. So t1 gets the priority of t2, and not the better one *)
(* of t3.                                                                  *)
(***************************************************************************)
EXTENDS RtMutexScript

CONSTANTS t1, t2, t3, A

FindingInit == ScriptInit([t \in Tasks |-> CASE t = t1 -> -2 [] t = t2 -> -1 [] t = t3 -> 0])

FindingNext ==
    Plays(<<Does(t1, "lock", A), Does(t2, "lock", A), Does(t3, "lock", A)>>)

\* Once no walk is in flight, each task has the best priority of all who wait on it.
OwnersGetTheBest == NoWalkInFlight => \A t \in Tasks : HasDuePriority(t)
=============================================================================
