-------------------------- MODULE BitSpinLockProof --------------------------
(***************************************************************************)
(* For any number of tasks: exclusion, and that no other bit is lost. The  *)
(* plain unlock may be used if only the holder updates those bits.         *)
(***************************************************************************)
EXTENDS BitSpinLock, FiniteSets

ASSUME IsFiniteSet(Tasks)
ASSUME Guarded \in BOOLEAN /\ PlainUnlock \in BOOLEAN
ASSUME PlainUnlock => Guarded

Holds(t) == pc[t] \in {"return", "held", "clear", "load", "store cleared"}

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ locked \in BOOLEAN
    /\ others \in Int
    /\ meant \in Int
    /\ pc \in [Tasks -> STRING]
    /\ seen \in [Tasks -> Int]

\* One task at most is between its test-and-set and its unlock, and the bit says so.
OneHolder ==
    /\ \A t, u \in Tasks : Holds(t) /\ Holds(u) => locked /\ t = u
    /\ \A t \in Tasks : phase[t] = "held" => pc[t] = "held"

\* What a plain unlock has read is still there when it writes.
ReadStaysTrue ==
    \A t \in Tasks : /\ pc[t] \in {"load", "store cleared"} => Guarded
                     /\ pc[t] = "store cleared" => seen[t] = others

Inductive == Types /\ OneHolder /\ ReadStaysTrue /\ OtherBitsAreKept

THEOREM Spec => []Exclusion
THEOREM Spec => []OtherBitsAreKept
=============================================================================
