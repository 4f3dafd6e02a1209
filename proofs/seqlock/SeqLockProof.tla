---------------------------- MODULE SeqLockProof ----------------------------
(***************************************************************************)
(* For any number of tasks and writes, with or without a second copy: no   *)
(* torn read is accepted. The count does not wrap.                         *)
(***************************************************************************)
EXTENDS SeqLock, FiniteSets

ASSUME IsFiniteSet(Tasks)
ASSUME Latch \in BOOLEAN /\ FirstPassWaits \in BOOLEAN
ASSUME Wrap \in {0}

Pairs == [first : Int, second : Int]
Whole(pair) == pair.first = pair.second

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ begun \in Int /\ done \in Int /\ got \in [Tasks -> Pairs]
    /\ count \in Nat
    /\ data \in [{0, 1} -> Pairs]
    /\ lock \in Tasks \cup {None}
    /\ pc \in [Tasks -> STRING]
    /\ start \in [Tasks -> Nat]
    /\ seen \in [Tasks -> Pairs]

Changing == {"write first", "write second"}
InPass == {"read first", "read second", "validate", "unlock reader"}

\* The lock excludes, and the count's parity follows its holder.
CountFollowsWriter ==
    /\ count % 2 = 1 => lock # None /\ pc[lock] \in Changing \cup {"close"}
    /\ \A t \in Tasks :
         /\ pc[t] \in Changing \cup {"open", "close", "unlock", "unlock reader"} => lock = t
         /\ lock = t => pc[t] \in Changing \cup {"open", "close", "unlock"} \cup (InPass \ {"validate"})
         /\ pc[t] = "close" \/ (pc[t] \in Changing /\ ~Latch) => count % 2 = 1
         /\ phase[t] = "writing" => pc[t] \in Changing \/ (Latch /\ pc[t] = "close")

\* A copy is whole, except while a writer is between its two halves.
CopiesAreWhole ==
    \A copy \in {0, 1} :
        IF lock # None /\ pc[lock] = "write second" /\ copy = Written
        THEN data[copy].first = begun ELSE Whole(data[copy])

\* If the count is what a pass began with, no writer has touched its copy since.
PassesAreCurrent ==
    \A t \in Tasks :
        /\ start[t] <= count
        /\ ~Latch => start[t] % 2 = 0
        /\ pc[t] \notin InPass \/ lock = t => start[t] = 0
        /\ start[t] = count \/ lock = t =>
               /\ pc[t] = "read second" => seen[t].first = data[start[t] % 2].first
               /\ pc[t] \in {"validate", "unlock reader"} => Whole(seen[t])

Inductive == Types /\ CountFollowsWriter /\ CopiesAreWhole /\ PassesAreCurrent /\ NoTornRead

THEOREM Spec => []NoTornRead
THEOREM Spec => []Exclusion
=============================================================================
