-------------------------- MODULE QSpinLockNested ---------------------------
(***************************************************************************)
(* Linux's nodes belong to a CPU, and not to a task. A slow path takes the *)
(* next of its CPU's few nodes, so that an interrupt can queue on one lock *)
(* while what it has interrupted is queued on another. With none left it   *)
(* loops on the trylock.                                                   *)
(*                                                                         *)
(* Here the task Nested is an interrupt handler. Its CPU has as many       *)
(* others as there are nodes, each of which queues on some other lock.     *)
(* They nest in any order of their levels, with Nested below them all or   *)
(* above. Every other task has a CPU to itself.                            *)
(*                                                                         *)
(* QSpinLock gives each task a node. That is right if no two contexts ever *)
(* use the same one.                                                       *)
(***************************************************************************)
EXTENDS QSpinLock, Integers, FiniteSets

CONSTANTS
    Nested,
    MaxNodes  \* MAX_NODES

VARIABLES
    level,  \* level[x]: that of x's handler, or 0 outside it
    count,  \* the nodes that the CPU has given out: qnodes[0].mcs.count
    index,  \* index[x]: the count that x has read, or -1
    claim   \* claim[x]: "none", "read" or "made"

nodes == <<count, index, claim>>
all == <<vars, level, nodes>>

Others == 1..MaxNodes
Contexts == Others \cup {Nested}

Cpu ==
    INSTANCE Machine WITH
        Tasks <- Contexts, CpuCount <- 1, FixedPriority <- FALSE,
        context <- [x \in Contexts |->
            [priority |-> 0, runnable |-> FALSE, device |-> TRUE, stops |-> {}, level |-> level[x],
             cpu |-> IF level[x] = 0 THEN 0 ELSE 1, mask |-> IF level[x] = 0 THEN -1 ELSE level[x]]]

NestedInit ==
    /\ Init /\ count = 0
    /\ level = [x \in Contexts |-> 0] /\ index = [x \in Contexts |-> -1]
    /\ claim = [x \in Contexts |-> "none"]

SetLevel(x, l) == level' = [level EXCEPT ![x] = l]
HasNode(x) == claim[x] = "made" /\ index[x] < MaxNodes

\* idx = node->count++ is a read and a write, and an interrupt can come in between.
ReadCount(x) ==
    /\ claim[x] = "none"
    /\ index' = [index EXCEPT ![x] = count] /\ claim' = [claim EXCEPT ![x] = "read"] /\ UNCHANGED count

WriteCount(x) ==
    /\ claim[x] = "read"
    /\ count' = index[x] + 1 /\ claim' = [claim EXCEPT ![x] = "made"] /\ UNCHANGED index

\* __this_cpu_dec, at the end of the slow path.
ReleaseNode(x) ==
    /\ claim[x] = "made"
    /\ count' = count - 1 /\ index' = [index EXCEPT ![x] = -1] /\ claim' = [claim EXCEPT ![x] = "none"]
-----------------------------------------------------------------------------

Interrupt(x) == level[x] = 0 /\ Cpu!MayInterrupt(1, x + 1) /\ SetLevel(x, x + 1) /\ ReadCount(x) /\ UNCHANGED vars

Handle(x) ==
    /\ level[x] > 0 /\ Cpu!MayRun(x) /\ UNCHANGED vars
    /\ (WriteCount(x) /\ UNCHANGED level) \/ (ReleaseNode(x) /\ SetLevel(x, 0))

InterruptToLock ==
    /\ Call(Nested) /\ phase'[Nested] = "lock" /\ UNCHANGED nodes
    /\ \E l \in {1, MaxNodes + 2} : Cpu!MayInterrupt(1, l) /\ SetLevel(Nested, l)

NeedsClaim == pc[Nested] = "try read" /\ claim[Nested] # "made"
NeedsRelease == pc[Nested] = "become owner" /\ claim[Nested] = "made"

\* With no node, a trylock that has failed is made again.
TryAgain ==
    /\ pc[Nested] = "exchange tail" /\ ~HasNode(Nested)
    /\ Goto(Nested, "try read") /\ UNCHANGED <<phase, word, node, locals>>

RunNested ==
    /\ level[Nested] > 0 /\ Cpu!MayRun(Nested)
    /\ IF NeedsClaim THEN (ReadCount(Nested) \/ WriteCount(Nested)) /\ UNCHANGED <<vars, level>>
       ELSE IF NeedsRelease THEN ReleaseNode(Nested) /\ UNCHANGED <<vars, level>>
       ELSE /\ IF pc[Nested] = "exchange tail" /\ ~HasNode(Nested) THEN TryAgain ELSE Run(Nested)
            /\ SetLevel(Nested, IF phase'[Nested] = "idle" THEN 0 ELSE level[Nested]) /\ UNCHANGED nodes

RunElsewhere(t) == Run(t) /\ UNCHANGED <<level, nodes>>

NestedNext ==
    \/ InterruptToLock \/ RunNested \/ \E x \in Others : Interrupt(x) \/ Handle(x)
    \/ \E t \in Tasks \ {Nested} :
           RunElsewhere(t) \/ (Call(t) /\ phase'[t] = "lock" /\ UNCHANGED <<level, nodes>>)

\* No two contexts use one node, and a queued one has a node.
NodesAreNotShared ==
    /\ \A x, y \in Contexts : HasNode(x) /\ HasNode(y) /\ index[x] = index[y] => x = y
    /\ Nested \in Queued => HasNode(Nested)

\* The count is the claims that have been made, so every node comes back.
CountIsExact == count = Cardinality({x \in Contexts : claim[x] = "made"})
=============================================================================
