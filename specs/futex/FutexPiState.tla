---------------------------- MODULE FutexPiState ----------------------------
(***************************************************************************)
(* The state of the PI futexes, and the terms that their actions share.    *)
(* Each lock has a bucket of its own, and so has Cond, the one futex that  *)
(* tasks wait on to be requeued.  FutexWait covers shared buckets and the  *)
(* waiter count.                                                           *)
(***************************************************************************)
EXTENDS Integers, Sequences, FiniteSets

CONSTANTS
    Tasks,
    Locks,       \* the PI futexes
    Robust,      \* those that their owners keep on a robust list
    Cond,
    States,      \* names for pi_states: positive integers, enough for all that exist at once
    Priorities,  \* a greater one is more urgent
    None         \* no task, no lock

\* The rules of Linux 6.12 that take the place of the library's.  A model's configuration can give
\* this constant any subset of LinuxRules.  docs/findings.md says what each leads to.
Linux == {}

LinuxRules ==
    {"heir unqueued",    \* a waiter for whom a requeuer has taken the rt_mutex is in no queue
     "reference kept",   \* it puts its pi_state only if it has to fix the word
     "bare retry",       \* an unlock whose word has changed retries only if that was a bare TID
     "any cycle",        \* a wait is refused behind any cycle
     "preemptible put"}  \* put_pi_state can be preempted once the count is zero

ASSUME Linux \subseteq LinuxRules

VARIABLES
    \* Observed in the Java:
    phase, target, holds,  \* each task's call, as in NestedLocks
    mode,      \* mode[t]: "wait" to be requeued, "signal" or "broadcast"; for any other call "plain"
    orphaned,  \* the locks whose holder has ended, and that nobody has unlocked since
    prio,      \* prio[t]: the task's own priority
    life,      \* life[t]: futex_state, as "alive", "exiting" or "dead"
    word,      \* word[l]: the TID, FUTEX_WAITERS and FUTEX_OWNER_DIED
    queue,     \* queue[f]: the futex_qs, each a task, a key and a pi_state or 0, the best first
    locker,    \* locker[f]: the holder of hb->lock
    requeue,   \* requeue[t]: requeue_state
    state,     \* state[s]: a pi_state's lock, owner and refs; its rt_mutex's holder and waiters
    waitLock,  \* waitLock[s]: the holder of that rt_mutex's wait_lock, unless a walk just passes by
    \* Hidden, and private to each task:
    pc,        \* pc[t]: t's next action
    loc        \* loc[t]: its locals

calls == <<phase, target, holds, mode, orphaned>>
tasks == <<prio, life>>
buckets == <<queue, locker>>
states == <<state, waitLock>>
vars == <<calls, tasks, word, buckets, requeue, states, pc, loc>>

Futexes == Locks \cup {Cond}
Word(tid, waiters, died) == [tid |-> tid, waiters |-> waiters, died |-> died]
Free == Word(None, FALSE, FALSE)
Unused == [lock |-> None, owner |-> None, refs |-> 0, holder |-> None, waiters |-> {}]

NoLocals ==
    [who |-> None,       \* the task that t acts for, or is about to make the owner
     seen |-> Free,      \* t's last read of the word
     s |-> 0,            \* the pi_state that it works on
     got |-> FALSE,      \* its call is going to return with the lock
     result |-> "none"]  \* or else "failed", "refused" or "error"; or it has to "retry" or "await exit"

InitWith(priorities) ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ target = [t \in Tasks |-> None]
    /\ holds = [t \in Tasks |-> {}]
    /\ mode = [t \in Tasks |-> "plain"]
    /\ orphaned = {}
    /\ prio = priorities
    /\ life = [t \in Tasks |-> "alive"]
    /\ word = [l \in Locks |-> Free]
    /\ queue = [f \in Futexes |-> <<>>]
    /\ locker = [f \in Futexes |-> None]
    /\ requeue = [t \in Tasks |-> "none"]
    /\ state = [s \in States |-> Unused]
    /\ waitLock = [s \in States |-> None]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ loc = [t \in Tasks |-> NoLocals]

Init == \E priorities \in [Tasks -> Priorities] : InitWith(priorities)

-----------------------------------------------------------------------------
Entries(q) == {q[i] : i \in DOMAIN q}
Queued(f) == {e.task : e \in Entries(queue[f])}
EntryOf(f, u) == CHOOSE e \in Entries(queue[f]) : e.task = u
Without(q, u) == SelectSeq(q, LAMBDA e : e.task # u)
With(q, u, key, s) ==
    SelectSeq(q, LAMBDA e : e.key >= key) \o <<[task |-> u, key |-> key, state |-> s]>>
        \o SelectSeq(q, LAMBDA e : e.key < key)

\* The entries that a search of the bucket finds.  One that Linux has in no queue has the key -1.
Hashed(f) == IF "heir unqueued" \in Linux THEN SelectSeq(queue[f], LAMBDA e : e.key >= 0) ELSE queue[f]

\* The pi_state that t works on.
Mine(t) == state[loc[t].s]
SetMine(t, record) == state' = [state EXCEPT ![loc[t].s] = record]

IsRequeuer(t) == mode[t] \in {"signal", "broadcast"}

Step(t, label, locals) == pc' = [pc EXCEPT ![t] = label] /\ loc' = [loc EXCEPT ![t] = locals]
Update(t, label, locals) == Step(t, label, locals) /\ UNCHANGED calls
Goto(t, label) == Update(t, label, loc[t])

Enter(t, p, l, m, held) ==
    /\ phase' = [phase EXCEPT ![t] = p]
    /\ target' = [target EXCEPT ![t] = l]
    /\ mode' = [mode EXCEPT ![t] = m]
    /\ holds' = [holds EXCEPT ![t] = held]

\* The call ends, with the lock or without.
ReturnWith(t, got) ==
    LET p == IF ~got /\ loc[t].result = "refused" /\ phase[t] # "try" THEN "refused" ELSE "idle"
    IN  /\ Enter(t, p, None, "plain", IF got THEN holds[t] \cup {target[t]} ELSE holds[t])
        /\ requeue' = [requeue EXCEPT ![t] = "none"]
        /\ Step(t, p, NoLocals) /\ UNCHANGED orphaned

SetWord(l, w) == word' = [word EXCEPT ![l] = w]
SetRequeue(u, r) == requeue' = [requeue EXCEPT ![u] = r]
Dequeue(f, u) == queue' = [queue EXCEPT ![f] = Without(@, u)]
Lock(t, f) == locker[f] = None /\ locker' = [locker EXCEPT ![f] = t]
Unlock(f) == locker' = [locker EXCEPT ![f] = None]
HasWaitLock(t) == waitLock[loc[t].s] = t
TakeWaitLock(t) == waitLock[loc[t].s] = None /\ waitLock' = [waitLock EXCEPT ![loc[t].s] = t]
DropWaitLock(t) == waitLock' = [waitLock EXCEPT ![loc[t].s] = None]
=============================================================================
