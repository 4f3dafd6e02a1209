----------------------------- MODULE SrcuProof ------------------------------
(***************************************************************************)
(* For any number of tasks and read sections, on one CPU or two: no grace  *)
(* period ends while an earlier reader is inside. A scan reads the unlocks *)
(* first, and counters only grow, so its balance is never below the        *)
(* readers that were inside between its two halves.                        *)
(***************************************************************************)
EXTENDS SrcuSafety

ASSUME IsFiniteSet(Tasks) /\ CpuCount \in 1..2 /\ Modulus \in {0} /\ MaxSections \in Nat

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ waiting \in [Tasks -> BOOLEAN]
    /\ awaited \in [Tasks -> SUBSET Tasks]
    /\ index \in 1..2
    /\ locks \in [1..2 -> [Cpus -> Int]]
    /\ unlocks \in [1..2 -> [Cpus -> Int]]
    /\ periodLock \in Tasks \cup {None}
    /\ queued \subseteq Tasks
    /\ working \in BOOLEAN
    /\ pc \in [Tasks -> STRING]
    /\ mine \in [Tasks -> 1..2]
    /\ scan \in [Tasks -> [cpu : Cpus, balance : Int, flipped : BOOLEAN]]
    /\ batch \in [Tasks -> SUBSET Tasks]

Scanning == {"read unlocks", "read locks"}
InPeriod == Scanning \cup {"lock period", "flip", "unlock period"}

\* What each label says of the call.
CallsFollowLabels ==
    \A t \in Tasks :
        /\ phase[t] = "reading" <=> pc[t] = "reading"
        /\ \A u \in awaited[t] : pc[u] = "reading"
        /\ pc[t] \in {"enqueue", "take batch", "invoke"} => phase[t] = "call"
        /\ batch[t] # {} => phase[t] = "call" /\ pc[t] \in InPeriod \cup {"invoke"}
        /\ pc[t] \notin Scanning \cup {"flip", "unlock period"} => scan[t] = NewScan(FALSE)

IsOwnWait(t) == pc[t] = "enqueue" \/ (pc[t] \in InPeriod /\ phase[t] # "call")

\* A task's wait is in one place, so it begins no other until that has ended.
WaitsAreInOnePlace ==
    \A u \in Tasks :
        /\ IsOwnWait(u) => waiting[u]
        /\ u \in queued => waiting[u] /\ ~IsOwnWait(u)
        /\ \A t \in Tasks : u \in batch[t] =>
               waiting[u] /\ ~IsOwnWait(u) /\ u \notin queued /\ \A v \in Tasks : u \in batch[v] => v = t

Serves(t, u) == IF phase[t] = "call" THEN u \in batch[t] ELSE u = t

\* Reader r is one that t's grace period has to wait for.
Owes(t, u, r) == Serves(t, u) /\ r \in awaited[u]

\* An index that has been scanned has no such reader left.
ScannedIndexesAreClear ==
    \A t, u, r \in Tasks : Owes(t, u, r) =>
        /\ pc[t] \notin {"unlock period", "invoke"}
        /\ pc[t] = "flip" => mine[r] # mine[t]
        /\ pc[t] \in Scanning /\ scan[t].flipped => mine[r] = mine[t]

\* A scan has not read more unlocks than there are, and cannot come to zero past such a reader.
BalancesAreSafe ==
    \A t \in Tasks :
        LET s == scan[t]
            i == mine[t]
        IN  /\ pc[t] = "read unlocks" => s.balance + (IF s.cpu = 2 THEN unlocks[i][1] ELSE 0) >= 0
            /\ \A u, r \in Tasks : pc[t] = "read locks" /\ Owes(t, u, r) /\ mine[r] = i =>
                   s.balance + (IF s.cpu = 2 THEN locks[i][2] ELSE Total(locks[i])) >= 1

Inductive ==
    Types /\ CallsFollowLabels /\ WaitsAreInOnePlace /\ CountsAddUp /\ ScannedIndexesAreClear
        /\ BalancesAreSafe /\ PeriodsOutlastReaders

THEOREM Spec => []PeriodsOutlastReaders
THEOREM Spec => []CountsAddUp
=============================================================================
