--------------------------- MODULE FutexPiMachine ---------------------------
(***************************************************************************)
(* FutexPi with priorities and sleep, on one CPU. Low and High use the     *)
(* lock, and Middle only works.                                            *)
(*                                                                         *)
(* A holder of a pi_state's rt_mutex runs with the best priority of its    *)
(* waiters, and they get it in the order of theirs. That is what RtMutex   *)
(* shows. What is left to show here is that the futex always has the right *)
(* task hold that rt_mutex, and never spins on a task that cannot run.     *)
(***************************************************************************)
EXTENDS FutexPiSafety

CONSTANTS Low, Middle, High

VARIABLE works  \* Middle is at work

Base(t) == IF t = High THEN 2 ELSE IF t = Middle THEN 1 ELSE 0

Effective(t) == IF \E s \in States : state[s].holder = t /\ High \in state[s].waiters THEN 2 ELSE Base(t)

Sleeps(t) ==
    \/ pc[t] = "queued" /\ loc[t].who = t /\ ~HasWaitLock(t) /\ Mine(t).holder # None
    \/ pc[t] = "sleep" /\ \/ requeue[t] \in {"none", "in progress"}
                          \/ requeue[t] = "done" /\ \E s \in States : t \in state[s].waiters /\ state[s].holder # None
    \/ pc[t] = "conclude" /\ loc[t].result = "await exit" /\ life[loc[t].seen.tid] # "dead"

IsRunnable(t) == IF t = Middle THEN works ELSE ~Sleeps(t) /\ (holds[t] # {} \/ pc[t] \notin {"idle", "dead"})

PreemptionIsOff(t) ==
    \/ \E f \in Futexes : locker[f] = t
    \/ \E s \in States : waitLock[s] = t
    \/ pc[t] = "free" /\ "preemptible put" \notin Linux

Context(t) ==
    [priority |-> Effective(t), runnable |-> IsRunnable(t), level |-> 0, device |-> FALSE, stops |-> {},
     cpu |-> IF PreemptionIsOff(t) THEN 1 ELSE 0, mask |-> IF PreemptionIsOff(t) THEN 0 ELSE -1]

Cpu == INSTANCE Machine WITH CpuCount <- 1, FixedPriority <- TRUE, context <- [t \in Tasks |-> Context(t)]

Work(t) == t = Middle /\ Cpu!MayRun(t) /\ works' = ~works /\ UNCHANGED vars

Moves(t) == pc'[t] # pc[t] \/ loc'[t] # loc[t] \/ \E s \in States : (waitLock'[s] = t) # (waitLock[s] = t)

UseLock ==
    /\ Next /\ LeastName /\ UNCHANGED <<works, prio>>
    /\ \A t \in Tasks : mode'[t] = "wait" => holds'[t] = {}
    /\ pc'[Middle] = "idle" /\ \A t \in Tasks : (Moves(t) => Cpu!MayRun(t)) /\ pc'[t] # "set priority"

MachineInit == InitWith([t \in Tasks |-> Base(t)]) /\ works = FALSE

MachineNext == UseLock \/ \E t \in Tasks : Work(t)

HighWaits == (phase[High] = "lock" \/ requeue[High] \in {"done", "locked"}) /\ phase[Low] # "exit"

\* While High waits for the lock, requeued or not, Middle runs only during the holder's exit.
BoundedInversion == [][~HighWaits]_works

\* An exit that spins on a pi_state with no reference waits for a task that can run.
ExitNeverSpinsInVain ==
    \A s \in States : state[s].refs = 0 /\ state[s].owner # None /\ pc[state[s].owner] = "next state" =>
        \E u \in Tasks : pc[u] = "free" /\ (Cpu!MayRun(u) \/ ~Cpu!MayRun(state[s].owner))
=============================================================================
