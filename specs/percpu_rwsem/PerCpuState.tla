---------------------------- MODULE PerCpuState -----------------------------
(***************************************************************************)
(* The state of PerCpuRwsem, and the terms that its actions share.         *)
(***************************************************************************)
EXTENDS Integers, Sequences, FiniteSets

CONSTANTS
    Tasks,
    CpuCount,
    None  \* no task

ASSUME None \notin Tasks /\ CpuCount > 0

VARIABLES
    \* Observed in the Java:
    phase,       \* phase[t]: t's call, as in SharedLock
    count,       \* count[c]: read_count
    pin,         \* pin[c]: the task that runs on c with preemption off
    slow,        \* rcu_sync is not idle
    writers,     \* its gp_count
    switchLock,  \* the holder of its lock
    blocker,     \* the writer for which "block" is set
    drainer,     \* the task in the rcuwait
    list,        \* the waiting tasks, earliest first
    granted,     \* those that a waker has taken out of it, and that have yet to notice
    listLock,    \* the holder of the wait queue's lock
    sleep,       \* sleep[t]: "running"; or, from set_current_state on, "waiting" or "woken"
    \* Hidden, and private to each task:
    pc,          \* pc[t]: t's next action
    cpu,         \* cpu[t]: the CPU that t is on, or that its scan or grace period has come to
    sum,         \* sum[t]: the counts that t has added up
    client,      \* client[t]: the task for which t makes an attempt: t, unless t is a waker
    heir,        \* heir[t]: the drainer that t has found
    company      \* company[t]: history; another task was active when t's try looked

switch == <<slow, writers, switchLock>>
waits == <<list, granted, listLock, sleep>>
locals == <<cpu, sum, client, heir, company>>
vars == <<phase, count, pin, switch, blocker, drainer, waits, pc, locals>>

Cpus == 1..CpuCount
ReadCalls == {"read", "read try", "read abortable"}
WriteCalls == {"write", "write try", "write abortable"}
IsTry(t) == phase[t] \in {"read try", "write try"}
MayGiveUp(t) == phase[t] \in {"read abortable", "write abortable"}
Listed == {list[i] : i \in DOMAIN list}

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ count = [c \in Cpus |-> 0]
    /\ pin = [c \in Cpus |-> None]
    /\ slow = FALSE /\ writers = 0 /\ switchLock = None
    /\ blocker = None /\ drainer = None
    /\ list = <<>> /\ granted = {} /\ listLock = None
    /\ sleep = [t \in Tasks |-> "running"]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ cpu = [t \in Tasks |-> 1]
    /\ sum = [t \in Tasks |-> 0]
    /\ client = [t \in Tasks |-> t]
    /\ heir = [t \in Tasks |-> None]
    /\ company = [t \in Tasks |-> FALSE]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)

SetCpu(t, c) == cpu' = [cpu EXCEPT ![t] = c]
SetSleep(t, state) == sleep' = [sleep EXCEPT ![t] = state]
WakeUp(u) == sleep' = [sleep EXCEPT ![u] = IF @ = "running" THEN @ ELSE "woken"]
AddHere(t, n) == count' = [count EXCEPT ![cpu[t]] = @ + n]

\* In a step in which a try looks at what others have done.
Notice(t) ==
    company' = [company EXCEPT ![t] =
                    phase'[t] \in {"read try", "write try"} /\ (@ \/ \E u \in Tasks \ {t} : phase[u] # "idle")]

\* The first label of an attempt for u.
AttemptFor(u) == IF phase[u] \in ReadCalls THEN "pin" ELSE "try block"
=============================================================================
