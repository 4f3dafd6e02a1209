------------------------------ MODULE WwState -------------------------------
(***************************************************************************)
(* The variables of Linux's wound/wait mutex, and what its actions share.  *)
(* Ww has the actions.                                                     *)
(***************************************************************************)
CONSTANTS
    Tasks,
    Locks,
    None  \* no task, or no lock

ASSUME None \notin Tasks /\ None \notin Locks

VARIABLES
    \* Observed in the Java:
    phase, target, holds, open, elders, senior,  \* as in Transactions; "elders" is the order of stamps
    waitDie,   \* the class's policy, which is chosen at the start: wait-die, or else wound-wait
    owner,     \* owner[l]: the owner of the lock beneath
    holder,    \* holder[l]: the task whose context l names
    waiting,   \* waiting[l]: the waiters that have a context
    listLock,  \* listLock[l]: the holder of wait_lock, if it is asking for l with a context
    wounded,   \* the tasks whose contexts are wounded
    sleep,     \* sleep[t]: "running", or in the slow path with a context, "waiting" or "woken"
    \* Hidden, and private to each task:
    pc,        \* pc[t]: t's next action
    victim,    \* victim[t]: the holder that t is about to wound
    wakes,     \* wakes[t]: its wake_q
    killed     \* killed[t]: whether its call is to return -EDEADLK

calls == <<phase, target, holds>>
ages == <<open, elders, senior, waitDie>>
marks == <<owner, holder, waiting, wounded>>
locals == <<victim, wakes, killed>>
vars == <<calls, ages, marks, listLock, sleep, pc, locals>>

Contract == INSTANCE Transactions

Init ==
    /\ Contract!Init
    /\ waitDie \in BOOLEAN
    /\ owner = [l \in Locks |-> None]
    /\ holder = [l \in Locks |-> None]
    /\ waiting = [l \in Locks |-> {}]
    /\ listLock = [l \in Locks |-> None]
    /\ wounded = {}
    /\ sleep = [t \in Tasks |-> "running"]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ victim = [t \in Tasks |-> None]
    /\ wakes = [t \in Tasks |-> {}]
    /\ killed = [t \in Tasks |-> FALSE]

Older(t, u) == t \in elders[u]
HoldsLocks(t) == holds[t] # {}
Owns(t) == owner[target[t]] = t

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED calls
Return(t, p, held) == Contract!Enter(t, p, None, held) /\ Goto(t, p)

Take(t) == owner[target[t]] = None /\ owner' = [owner EXCEPT ![target[t]] = t]
TakeListLock(t) == listLock[target[t]] = None /\ listLock' = [listLock EXCEPT ![target[t]] = t]
DropListLock(t) == listLock[target[t]] = t /\ listLock' = [listLock EXCEPT ![target[t]] = None]
WakeUp(u) == [sleep EXCEPT ![u] = IF @ = "running" THEN @ ELSE "woken"]
WakeLater(t, tasks) == wakes' = [wakes EXCEPT ![t] = @ \cup tasks]
=============================================================================
