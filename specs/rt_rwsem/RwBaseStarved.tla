--------------------------- MODULE RwBaseStarved ----------------------------
(***************************************************************************)
(* Expected to fail: a writer starves by design. Three tasks share one     *)
(* CPU. Low reads, and High waits to write. A reader is no owner and       *)
(* inherits nothing, so Middle can keep Low off the CPU.                   *)
(***************************************************************************)
EXTENDS RwBase, Integers

CONSTANTS Low, Middle, High

VARIABLE works  \* Middle is at work

Base(t) == IF t = High THEN 2 ELSE IF t = Middle THEN 1 ELSE 0

IsRunnable(t) == IF t = Middle THEN works ELSE pc[t] # "idle" /\ ~(pc[t] = "sleep" /\ sleep[t] = "waiting")

PreemptionIsOff(t) == waitLock = t \/ pc[t] = "wake"

Context(t) ==
    [priority |-> Base(t), runnable |-> IsRunnable(t), level |-> 0, device |-> FALSE, stops |-> {},
     cpu |-> IF PreemptionIsOff(t) THEN 1 ELSE 0, mask |-> IF PreemptionIsOff(t) THEN 0 ELSE -1]

Cpu == INSTANCE Machine WITH CpuCount <- 1, FixedPriority <- TRUE, context <- [t \in Tasks |-> Context(t)]

Work(t) == t = Middle /\ Cpu!MayRun(t) /\ works' = ~works /\ UNCHANGED vars

Step ==
    /\ Next /\ UNCHANGED works
    /\ pc'[Middle] = "idle" /\ \A t \in Tasks : pc'[t] # pc[t] => Cpu!MayRun(t)
    /\ phase'[Low] \in {"idle", "read", "reading", "unlock"}
    /\ phase'[High] \in {"idle", "write", "writing", "unlock"} /\ ~AwakeUnbidden(High)

\* The task that has the CPU moves. Middle need never stop.
OneCpuSpec ==
    /\ Init /\ works = FALSE /\ [][Step \/ \E t \in Tasks : Work(t)]_<<vars, works>>
    /\ \A t \in Tasks : SF_vars(Cpu!IsSure(t) /\ (Run(t) \/ TakesLock(t)) /\ UNCHANGED works)

HighWaits == phase[High] = "write"

\* High's wait ends, even if Middle works for ever.
MostUrgentWaitEnds == []<>(~HighWaits)
=============================================================================
