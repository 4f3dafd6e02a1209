------------------------------ MODULE Machine -------------------------------
(***************************************************************************)
(* Tasks and interrupts on fewer CPUs. A model instantiates this with a    *)
(* context for each of them, which may be a variable or follow from its    *)
(* program counters, and takes a step of t only if MayRun(t):              *)
(*                                                                         *)
(*     M == INSTANCE Machine WITH context <- [t \in Tasks |-> ...]         *)
(*     Next == \E t \in Tasks : M!MayRun(t) /\ Step(t)                     *)
(*     Fairness == \A t \in Tasks : SF_vars(M!IsSure(t) /\ Step(t))        *)
(*                                                                         *)
(* A context is a record. "priority" is the one that it is scheduled with; *)
(* "runnable" is false if it sleeps or idles; "cpu" is the one that it is  *)
(* pinned to, or AnyCpu. "level" is that of the interrupt that it handles, *)
(* or 0. "mask" is the highest level that it keeps off its CPU: 0 if       *)
(* preemption is off, and Unmasked if nothing is. A "device" runs on no    *)
(* CPU outside its handler. "stops" has the task that a handler has        *)
(* interrupted, if that one is not pinned.                                 *)
(*                                                                         *)
(* The explorer has the same rule.                                         *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS
    Tasks,
    CpuCount,
    FixedPriority  \* otherwise scheduling is fair, and priorities do not count

VARIABLE context

Cpus == 1..CpuCount
AnyCpu == 0
Unmasked == -1

\* The levels that can be turned off.  Any higher one is an NMI.
Soft == 1
Hard == 2

Task(priority, runnable) ==
    [priority |-> priority, runnable |-> runnable, cpu |-> AnyCpu, level |-> 0, mask |-> Unmasked,
     device |-> FALSE, stops |-> {}]

\* With migration off.
Pinned(task, cpu) == [task EXCEPT !.cpu = cpu]

\* With preemption off, and interrupts up to a level.  A local_lock is one of these two.
Masking(task, cpu, level) == [task EXCEPT !.cpu = cpu, !.mask = level]

Device == [Task(0, FALSE) EXCEPT !.device = TRUE]

Handler(cpu, level) == [Device EXCEPT !.cpu = cpu, !.level = level, !.mask = level]

MayInterrupt(cpu, level) == \A u \in Tasks : context[u].cpu = cpu => context[u].mask < level
-----------------------------------------------------------------------------

IsAtomic(t) == context[t].mask # Unmasked

IsInterrupted(t) ==
    \E u \in Tasks :
        \/ t \in context[u].stops
        \/ context[u].cpu = context[t].cpu /\ context[u].level > context[t].level

MayUse(t, c) ==
    context[t].cpu \in {AnyCpu, c} /\ \A u \in Tasks : IsAtomic(u) => context[u].cpu # c

\* Those who compete for a CPU if t does.
Rivals(t) ==
    {u \in Tasks : (u = t \/ context[u].runnable) /\ ~IsAtomic(u) /\ ~context[u].device /\ ~IsInterrupted(u)}

\* A deal gives each CPU a task, or none.  It is just if no task waits while a CPU that it may use is
\* idle, or runs a less urgent one.
Runs(deal, u) == \E c \in Cpus : u \in deal[c]
Yields(deal, c, priority) == \A u \in deal[c] : context[u].priority < priority

JustDeals(t) ==
    {deal \in [Cpus -> {{}} \cup {{u} : u \in Rivals(t)}] :
        /\ \A c \in Cpus : \A u \in deal[c] : MayUse(u, c) /\ \A d \in Cpus \ {c} : u \notin deal[d]
        /\ \A u \in Rivals(t) : \A c \in Cpus :
               MayUse(u, c) /\ Yields(deal, c, context[u].priority) => Runs(deal, u)}

\* On one CPU that comes to this, which TLC works out faster.
IsMostUrgent(t) == \A u \in Rivals(t) : context[u].priority <= context[t].priority

\* The next step of t can be taken.
MayRun(t) ==
    IF IsAtomic(t) THEN ~IsInterrupted(t)
    ELSE IF context[t].device THEN TRUE
    ELSE /\ t \in Rivals(t) /\ {c \in Cpus : MayUse(t, c)} # {}
         /\ FixedPriority =>
                IF CpuCount = 1 THEN IsMostUrgent(t) ELSE {d \in JustDeals(t) : Runs(d, t)} # {}

\* Progress may rest on it: in each just deal t runs, or takes turns with an equal.
IsSure(t) ==
    /\ MayRun(t)
    /\ FixedPriority /\ CpuCount > 1 /\ t \in Rivals(t) =>
           {d \in JustDeals(t) :
               ~Runs(d, t) /\ \A c \in Cpus : MayUse(t, c) => ~Yields(d, c, context[t].priority + 1)} = {}
=============================================================================
