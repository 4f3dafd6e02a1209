-------------------------- MODULE QRwLockInterrupt --------------------------
(***************************************************************************)
(* Why a reader in an interrupt passes the queue. Task and Handler share a *)
(* CPU, and Remote has another. Readers leave interrupts on, so Handler    *)
(* can come while Task reads. If it queued behind Remote's write, which    *)
(* waits for Task, none of the three would go on.                          *)
(***************************************************************************)
EXTENDS QRwLock, Integers

CONSTANTS Task, Handler, Remote

\* A reader turns preemption off, and a writer interrupts too.
Mask(t) ==
    IF phase[t] = "idle" THEN -1
    ELSE IF t = Handler \/ phase[t] \in {"write", "writing"} \/ pc[t] = "release write" THEN 2 ELSE 0

Context(t) ==
    [priority |-> 0, runnable |-> phase[t] # "idle", device |-> t = Handler, stops |-> {},
     cpu |-> IF t = Remote THEN 2 ELSE 1, mask |-> Mask(t),
     level |-> IF t = Handler /\ phase[t] # "idle" THEN 2 ELSE 0]

Cpus == INSTANCE Machine WITH CpuCount <- 2, FixedPriority <- FALSE, context <- [t \in Tasks |-> Context(t)]

Begin(t) ==
    /\ Call(t)
    /\ IF t = Handler THEN phase'[t] = "read urgent" /\ Cpus!MayInterrupt(1, 2)
                      ELSE phase'[t] \in {"read", "write"} /\ Cpus!MayRun(t)

Step(t) == Cpus!MayRun(t) /\ (Run(t) \/ Queue(t))

\* Strong, for each task: one that can move again and again does.
InterruptSpec ==
    Init /\ [][\E t \in Tasks : Begin(t) \/ Step(t)]_vars /\ \A t \in Tasks : SF_vars(Step(t))

\* Every interrupt ends.
HandlerReturns == []<>(phase[Handler] = "idle")
=============================================================================
