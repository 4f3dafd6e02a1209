---------------------------- MODULE PerCpuSafety ----------------------------
(***************************************************************************)
(* The safety model of PerCpuRwsem. Readers that migrate move the counts   *)
(* ever further apart, so the model keeps them near.                       *)
(***************************************************************************)
EXTENDS PerCpuRwsem, TLC

Symmetry == Permutations(Tasks)

\* A reader whose count will stay until it unlocks.
Commits(t) ==
    \/ pc[t] \in {"reading", "pin to leave", "leave"}
    \/ phase[t] \in ReadCalls /\ (t \in granted \/ pc[t] = "unlock with it")

Committed == Cardinality({t \in Tasks : Commits(t)})

\* 1 if the task on CPU c is at one of these labels.
On(c, labels) == IF c <= CpuCount /\ pin[c] # None /\ pc[pin[c]] \in labels THEN 1 ELSE 0

\* A CPU's count, less that of an attempt which has not ended.  There are two CPUs at most.
Settled(c) == IF c <= CpuCount THEN count[c] - On(c, {"read blocker", "uncount", "unpin with it"}) ELSE 0

\* Over all CPUs, the counts are the readers that hold the semaphore and those on their way.
ReadersAddUp == Settled(1) + Settled(2) = Committed

\* No reader acts on the fast path once a writer is past its grace period.
NoFastReaderBesideBlocker == blocker # None => \A t \in Tasks : pc[t] # "count fast"

NearNext == Next /\ \A c \in Cpus : count'[c] >= -1
=============================================================================
