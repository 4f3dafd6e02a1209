----------------------------- MODULE XaddState ------------------------------
(***************************************************************************)
(* The variables of the rwsem that Linux had before 5.2, and what its      *)
(* actions share. Xadd has the actions.                                    *)
(*                                                                         *)
(* The count is active - biases * 2^32. A reader adds 1 to active. A       *)
(* writer adds 1 to both. A list that is not empty adds 1 to biases. So    *)
(* the kernel's tests read like this:                                      *)
(*                                                                         *)
(*     count < 0                biases > 0                                 *)
(*     count == WAITING_BIAS    biases = 1, active = 0                     *)
(*     count <  WAITING_BIAS    biases > 1                                 *)
(***************************************************************************)
EXTENDS Integers, Sequences, FiniteSets

CONSTANTS
    Tasks,
    None  \* no task

ASSUME None \notin Tasks

VARIABLES
    \* Observed in the Java:
    phase,     \* phase[t]: t's call, as in SharedLock
    count,     \* its two halves
    spinners,  \* how many writers are in the spin queue
    list,      \* the waiting tasks, earliest first
    granted,   \* the readers that have been given the lock, and have not noticed yet
    listLock,  \* the holder of wait_lock
    sleep,     \* sleep[t]: "running" outside a wait; in one, "waiting" or "woken"
    \* Hidden, and private to each task:
    pc,        \* pc[t]: t's next action
    job        \* job[t]: whom t may wake, its batch of readers, its wake_q, and its label after that

queue == <<list, granted, listLock, sleep>>
vars == <<phase, count, spinners, queue, pc, job>>

Zero == [active |-> 0, biases |-> 0]
OnlyWaiters == [active |-> 0, biases |-> 1]
NoJob == [whom |-> "any", batch |-> {}, wakes |-> {}, then |-> "idle"]

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ count = Zero
    /\ spinners = 0
    /\ list = <<>>
    /\ granted = {}
    /\ listLock = None
    /\ sleep = [t \in Tasks |-> "running"]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ job = [t \in Tasks |-> NoJob]

Listed == {list[i] : i \in DOMAIN list}
Without(tasks) == SelectSeq(list, LAMBDA u : u \notin tasks)
WantsToRead(t) == phase[t] \in {"read", "read abortable"}
MayGiveUp(t) == phase[t] \in {"read abortable", "write abortable"}

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)

\* A call returns with its last access here, or after the Java has set the owner.
FinishRead(t) == Enter(t, "reading", "reading") \/ Stay(t, "return reading")

Add(active, biases) == count' = [active |-> count.active + active, biases |-> count.biases + biases]
TakeListLock(t) == listLock = None /\ listLock' = t
SetSleep(t, state) == sleep' = [sleep EXCEPT ![t] = state]
StartJob(t, whom, then) == job' = [job EXCEPT ![t] = [NoJob EXCEPT !.whom = whom, !.then = then]]
=============================================================================
