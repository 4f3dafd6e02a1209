---------------------------- MODULE PerCpuProof -----------------------------
(***************************************************************************)
(* For any number of tasks, on one CPU or two: a writer excludes all       *)
(* others. After the grace period every new reader sees the blocker and    *)
(* takes its count back on the same CPU, so the blocker's sum is never     *)
(* below the readers that hold the semaphore.                              *)
(***************************************************************************)
EXTENDS PerCpuSafety

ASSUME IsFiniteSet(Tasks) /\ CpuCount \in 1..2

MaybeTask == Tasks \cup {None}

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ count \in [Cpus -> Int]
    /\ pin \in [Cpus -> MaybeTask]
    /\ slow \in BOOLEAN /\ writers \in Int /\ switchLock \in MaybeTask
    /\ blocker \in MaybeTask /\ drainer \in MaybeTask
    /\ list \in Seq(Tasks) /\ granted \subseteq Tasks /\ listLock \in MaybeTask
    /\ sleep \in [Tasks -> STRING]
    /\ pc \in [Tasks -> STRING]
    /\ cpu \in [Tasks -> Cpus]
    /\ sum \in [Tasks -> Int]
    /\ client \in [Tasks -> Tasks]
    /\ heir \in [Tasks -> MaybeTask]
    /\ company \in [Tasks -> BOOLEAN]

Trying == {"read switch", "count fast", "count slowly", "read blocker", "uncount", "unpin with it"}
Ending == {"find drainer", "wake drainer", "unpin without"}
Pinned == Trying \cup Ending \cup {"leave", "read switch to leave", "pass to enter", "pass to exit"}
Attempting == Trying \cup Ending \cup {"pin", "try block"}
Unlisting == {"unlock with it", "unlock without", "unlock to sleep", "unlock after waking", "wake granted"}
InWait == {"unlock to sleep", "await grant", "relock"}
Entering == {"set slow", "visit to enter", "pass to enter"}
Exiting == {"visit to exit", "pass to exit", "set fast"}
Draining == {"name drainer", "add up", "await readers", "finish with it", "finish without", "writing", "unblock"}

Reads(t) == phase[t] \in ReadCalls
IsWaker(t) == client[t] # t

\* What each label says of the call.
CallsFollowLabels ==
    \A t \in Tasks :
        /\ phase[t] \in {"reading", "writing"} => pc[t] = phase[t]
        /\ phase[t] # "downgrade"
        /\ pc[t] \in Trying \cup {"pin"} => Reads(client[t])
        /\ pc[t] \in Ending => Reads(client[t]) \/ (phase[t] = "unlock" /\ listLock # t)
        /\ pc[t] \in {"pin to leave", "leave", "read switch to leave"} => phase[t] = "unlock"
        /\ pc[t] = "try block" => ~Reads(client[t])
        /\ pc[t] \in Entering \cup Draining \cup {"enter switch", "entered", "lock to wake", "wake granted",
                                                  "unlock after waking"} \/ IsWaker(t) => ~Reads(t)
        /\ pc[t] = "wake drainer" => heir[t] # None
        /\ pc[t] \notin Pinned \cup {"visit to enter", "visit to exit", "add up"} => cpu[t] = 1
        /\ pc[t] # "add up" \/ cpu[t] = 1 => sum[t] = 0

\* The inner locks exclude, and so does a CPU.
InnerLocksAreHeld ==
    /\ \A c \in Cpus : pin[c] # None => pc[pin[c]] \in Pinned /\ cpu[pin[c]] = c
    /\ \A t \in Tasks :
           /\ pc[t] \in Pinned => pin[cpu[t]] = t
           /\ pc[t] \in Entering \cup Exiting \cup {"entered", "exited"} <=> switchLock = t
           /\ pc[t] \in Unlisting \/ IsWaker(t) => listLock = t
           /\ listLock = t => pc[t] \in Unlisting \cup Attempting

\* A waiter is in the list once, or else granted, and a waker serves the first.
WaitersMoveOn ==
    /\ \A i \in DOMAIN list : pc[list[i]] \in InWait /\ list[i] \notin granted
    /\ \A i, j \in DOMAIN list : i # j => list[i] # list[j]
    /\ \A t \in Tasks :
           /\ t \in granted => pc[t] \in {"await grant", "relock"}
           /\ IsWaker(t) => pc[t] \in Attempting \cup {"wake granted", "unlock after waking"}
           /\ IsWaker(t) /\ pc[t] \in Attempting => list # <<>> /\ list[1] = client[t]

Entered(t) ==
    \/ pc[t] \in Entering \cup Draining \cup {"entered", "lock to wake", "exit switch"}
    \/ ~Reads(t) /\ (listLock = t \/ pc[t] \in InWait \cup {"try block", "lock to wait"})

\* Once the first writer's grace period has passed a CPU, no reader there is on the fast path.
SwitchIsSlow ==
    /\ writers = Cardinality({t \in Tasks : Entered(t)})
    /\ \A t \in Tasks :
           /\ pc[t] \in Entering => writers = 1
           /\ pc[t] \in Exiting => writers = 0
           /\ Entered(t) /\ pc[t] # "set slow" => slow
           /\ \A u \in Tasks : pc[u] = "count fast" /\ Entered(t) =>
                  pc[t] \in Entering /\ cpu[u] >= cpu[t]
    /\ writers > 0 /\ (switchLock = None \/ pc[switchLock] \notin Entering) =>
           slow /\ \A u \in Tasks : pc[u] # "count fast"

\* A writer that takes itself for the blocker is.
BlockersBlock ==
    \A t \in Tasks :
        pc[t] \in Draining \/ (~Reads(t) /\ (t \in granted \/ pc[t] = "unlock with it")) => blocker = t

Sure(c) == On(c, {"unpin with it"})

\* The blocker's sum will not be below the readers that have got in.
SumsAreSafe ==
    \A t \in Tasks :
        /\ pc[t] = "add up" /\ cpu[t] = 2 => sum[t] + Settled(2) >= Committed + Sure(1)
        /\ pc[t] \in {"finish with it", "writing"} => Committed + Sure(1) + Sure(2) = 0

Inductive ==
    Types /\ CallsFollowLabels /\ InnerLocksAreHeld /\ WaitersMoveOn /\ SwitchIsSlow /\ BlockersBlock
        /\ ReadersAddUp /\ SumsAreSafe

THEOREM Spec => []Exclusion
THEOREM Spec => []ReadersAddUp
=============================================================================
