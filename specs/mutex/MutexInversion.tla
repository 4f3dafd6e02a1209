--------------------------- MODULE MutexInversion ---------------------------
(***************************************************************************)
(* Expected to fail: priority inversion. Three tasks share one CPU. Low    *)
(* holds the mutex, High waits for it, and Middle, which wants no lock,    *)
(* keeps Low off the CPU.                                                  *)
(***************************************************************************)
EXTENDS Mutex, Integers

CONSTANTS Low, Middle, High

VARIABLE works  \* Middle is at work

Base(t) == IF t = High THEN 2 ELSE IF t = Middle THEN 1 ELSE 0

IsRunnable(t) == IF t = Middle THEN works ELSE pc[t] # "idle" /\ ~(pc[t] = "sleep" /\ sleep[t] = "waiting")

PreemptionIsOff(t) == listLock = t

Context(t) ==
    [priority |-> Base(t), runnable |-> IsRunnable(t), level |-> 0, device |-> FALSE, stops |-> {},
     cpu |-> IF PreemptionIsOff(t) THEN 1 ELSE 0, mask |-> IF PreemptionIsOff(t) THEN 0 ELSE -1]

Cpu == INSTANCE Machine WITH CpuCount <- 1, FixedPriority <- TRUE, context <- [t \in Tasks |-> Context(t)]

Work(t) == t = Middle /\ Cpu!MayRun(t) /\ works' = ~works /\ UNCHANGED vars

Step ==
    /\ Next /\ UNCHANGED works
    /\ pc'[Middle] = "idle" /\ \A t \in Tasks : pc'[t] # pc[t] => Cpu!MayRun(t)
    /\ \A t \in Tasks : phase'[t] \notin {"try", "abortable"} /\ ~AwakeUnbidden(t)

\* The task that has the CPU moves. Middle need never stop.
OneCpuSpec ==
    /\ Init /\ works = FALSE /\ [][Step \/ \E t \in Tasks : Work(t)]_<<vars, works>>
    /\ \A t \in Tasks : SF_vars(Cpu!IsSure(t) /\ (Run(t) \/ TakesListLock(t)) /\ UNCHANGED works)

HighWaits == phase[High] = "lock"

\* High's wait ends, even if Middle works for ever.
MostUrgentWaitEnds == []<>(~HighWaits)
=============================================================================
