-------------------------- MODULE RtSpinLockSafety --------------------------
(***************************************************************************)
(* What the safety models of RtSpinLock share: the invariants that speak   *)
(* of program counters.                                                    *)
(***************************************************************************)
EXTENDS RtSpinLock, TLC

Symmetry == Permutations(Tasks)

UnderWaitLock == {"mark", "set owner", "enqueue", "await turn", "unlock to sleep", "fix up",
                  "leave with it", "leave without", "unmark", "leave to top", "unlock to retry",
                  "unlock to wake"}
Owning == {"leave with it", "held", "fast unlock", "unlock", "unmark", "leave to top",
           "unlock to retry"}
Labels == UnderWaitLock \cup Owning \cup {"idle", "fast lock", "peek", "lock", "relock", "sleep", "wake"}

\* Every variable has its type, and wait_lock agrees with the program counters.
TypeOK ==
    /\ Contract!TypeOK
    /\ word \in [owner : Tasks \cup {None}, marked : BOOLEAN]
    /\ pc \in [Tasks -> Labels]
    /\ \A t \in Tasks : waitLock = t <=> pc[t] \in UnderWaitLock

\* If the top waiter of a lock with no owner sleeps, a wake-up or a new owner is on its way.
NoLostWakeUp ==
    word.owner = None /\ queue # <<>> /\ sleep[Top] = "waiting" =>
        \E t \in Tasks : heir[t] = Top \/ pc[t] = "set owner"

\* For the larger models.
NextWithoutOrdinaryWaits == Next /\ UNCHANGED ordinary
=============================================================================
