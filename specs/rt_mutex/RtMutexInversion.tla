-------------------------- MODULE RtMutexInversion --------------------------
(***************************************************************************)
(* Four tasks share one CPU. High waits for a lock that Low or Other       *)
(* holds, which may wait for each other in turn. Middle wants no lock, and *)
(* never runs in High's place.                                             *)
(***************************************************************************)
EXTENDS RtMutexSafety, Integers

CONSTANTS Low, Middle, High, Other, A, B

VARIABLE works  \* Middle is at work

Base(t) == IF t = High THEN 2 ELSE IF t = Middle THEN 1 ELSE 0

IsRunnable(t) ==
    IF t = Middle THEN works
    ELSE IF pc[t] = "idle" THEN holds[t] # {} ELSE ~(pc[t] = "sleep" /\ sleep[t] = "waiting")

PreemptionIsOff(t) == InnerLocksOf(t) > 0 \/ pc[t] = "wake"

Context(t) ==
    [priority |-> pi[t].prio, runnable |-> IsRunnable(t), level |-> 0, device |-> FALSE, stops |-> {},
     cpu |-> IF PreemptionIsOff(t) THEN 1 ELSE 0, mask |-> IF PreemptionIsOff(t) THEN 0 ELSE -1]

Cpu == INSTANCE Machine WITH CpuCount <- 1, FixedPriority <- TRUE, context <- [t \in Tasks |-> Context(t)]

Work(t) == t = Middle /\ Cpu!MayRun(t) /\ works' = ~works /\ UNCHANGED vars

Step ==
    /\ Next /\ UNCHANGED works
    /\ pc'[Middle] = "idle" /\ \A t \in Tasks : pc'[t] # pc[t] => Cpu!MayRun(t)
    /\ CallsOnly(Low, {<<"lock", A, {}>>})
    /\ CallsOnly(Other, {<<"lock", B, {}>>, <<"lock", A, {B}>>}) /\ ReleasesFirst(Other, A)
    /\ CallsOnly(High, {<<"lock", A, {}>>, <<"lock", B, {}>>})

OneCpuSpec ==
    /\ InitWith([t \in Tasks |-> Base(t)]) /\ works = FALSE /\ [][Step \/ \E t \in Tasks : Work(t)]_<<vars, works>>

HighWaits == phase[High] = "lock"

\* While High waits for a lock, Middle does not get to run.
BoundedInversion == [][~HighWaits]_works
=============================================================================
