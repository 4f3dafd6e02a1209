-------------------------- MODULE RtSpinLockProof ---------------------------
(***************************************************************************)
(* For any number of tasks and priorities: exclusion, and that an ordinary *)
(* wait neither loses a wake-up to the lock nor gains one.                 *)
(***************************************************************************)
EXTENDS RtSpinLockSafety, FiniteSets

ASSUME IsFiniteSet(Tasks) /\ Priorities \subseteq Int

States == {"running", "waiting", "woken"}

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ prio \in [Tasks -> Int]
    /\ word \in [owner : Tasks \cup {None}, marked : BOOLEAN]
    /\ queue \in Seq(Tasks)
    /\ waitLock \in Tasks \cup {None}
    /\ sleep \in [Tasks -> States]
    /\ saved \in [Tasks -> States \cup {"none"}]
    /\ ordinary \in [Tasks -> States]
    /\ pc \in [Tasks -> STRING]
    /\ heir \in [Tasks -> Tasks \cup {None}]

Waiting == {"enqueue", "await turn", "unlock to sleep", "sleep", "relock"}
Slow == Waiting \cup {"lock", "mark", "set owner", "fix up", "leave with it", "leave without"}

\* What each label says of the call, and of the saved state.
CallsFollowLabels ==
    \A t \in Tasks :
        /\ phase[t] = "held" => pc[t] = "held"
        /\ saved[t] # "none" <=> pc[t] \in Slow /\ phase[t] # "try"
        /\ pc[t] \in Waiting => phase[t] # "try"
        /\ pc[t] = "peek" => phase[t] = "try"
        /\ pc[t] \in {"unlock to wake", "wake"} => heir[t] # None

\* The spinlock excludes.
WaitLockIsHeld == \A t \in Tasks : pc[t] \in UnderWaitLock => waitLock = t

\* A marked word changes only under wait_lock, so what a slow path has seen stays true.
SlowPathsKnowTheWord ==
    /\ queue # <<>> => word.marked
    /\ \A t \in Tasks : /\ pc[t] \in {"set owner", "enqueue"} => word.marked
                        /\ pc[t] = "set owner" => word.owner = None
                        /\ pc[t] = "unmark" => queue = <<>>
                        /\ pc[t] = "leave to top" => queue # <<>>

\* The word names each task that takes itself for the owner.
HoldersOwn == \A t \in Tasks : pc[t] \in Owning => word.owner = t

Inductive ==
    Types /\ CallsFollowLabels /\ WaitLockIsHeld /\ SlowPathsKnowTheWord /\ HoldersOwn /\ OrdinaryWaitIsKept

THEOREM Spec => []Exclusion
THEOREM Spec => []OrdinaryWaitIsKept
=============================================================================
