-------------------------- MODULE HwSpinLockProof ---------------------------
(***************************************************************************)
(* For any number of local tasks: the device keeps the two processors      *)
(* apart, and the spinlock the tasks of one.                               *)
(***************************************************************************)
EXTENDS HwSpinLock

ASSUME IsFiniteSet(Tasks)

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ remote \in Tasks
    /\ device \in {"local", "remote", "free"}
    /\ local \in Tasks \cup {None}
    /\ dead \in BOOLEAN
    /\ pc \in [Tasks -> STRING]

HasDevice == {"return", "held", "unlock device", "bust"}

\* What each label says of the two locks.
LocksFollowLabels ==
    \A t \in Tasks :
        /\ phase[t] = "held" => pc[t] = "held"
        /\ pc[t] \in HasDevice => device = Site(t)
        /\ t # remote /\ pc[t] \in HasDevice \cup {"try device", "undo local", "unlock local"} => local = t
        /\ pc[t] \in {"try local", "undo local", "unlock local"} => t # remote
        /\ pc[t] = "bust" => t = remote

Inductive == Types /\ LocksFollowLabels

THEOREM Spec => []Exclusion
THEOREM Spec => []HoldersHaveBothLocks
=============================================================================
