---------------------------- MODULE RtMutexState ----------------------------
(***************************************************************************)
(* The state of RtMutex, and the terms that its actions share.             *)
(***************************************************************************)
EXTENDS Integers, Sequences, FiniteSets

CONSTANTS
    Tasks,
    Locks,
    Minimal,     \* the locks whose waiters make a minimal walk, not a full one
    Priorities,  \* a set of integers; a greater one is more urgent
    MaxDepth,    \* max_lock_depth
    None         \* no task, no lock, no walk

ASSUME None \notin Tasks \cup Locks /\ Minimal \subseteq Locks /\ MaxDepth > 0

\* The rules of Linux 6.12 that take the place of the library's.  A model's configuration can give
\* this constant any subset of LinuxRules.  docs/findings.md says what each leads to.
Linux == {}

LinuxRules ==
    {"unconfirmed",   \* what a walk has seen link by link is taken for a deadlock
     "any cycle",     \* and so is a return to its first lock, by a cycle of other tasks
     "walk stops",    \* every walk tests for a deadlock, and ends there
     "donor named",   \* a walk names its donor also after a fall
     "no adjusting",  \* a task that takes a lock gains a donor, and nothing else changes
     "old key",       \* a waiter that becomes a donor outside a walk has the key last copied for it
     "cached donor",  \* the present priority of pi_top_task counts, and not the donor's key
     "shared key"}    \* priorities of 0 or less are not real-time, and have one key

ASSUME Linux \subseteq LinuxRules

VARIABLES
    \* Observed in the Java:
    phase, target, holds,  \* each task's call, as in NestedLocks
    subject,   \* subject[t]: the task that t's call acts for: t, unless t is a proxy
    offer,     \* offer[t]: how far a wait has got that t leaves to a proxy to start
    word,      \* word[l]: the owner, and RT_MUTEX_HAS_WAITERS as "marked"
    queue,     \* queue[l]: the waiters, each a task and a key, the best first
    waitLock,  \* waitLock[l]: the holder of wait_lock
    pi,        \* pi[t]: base and effective priority, pi_waiters as "donors", pi_blocked_on
    piLock,    \* piLock[t]: the holder of pi_lock, where that spans several actions
    sleep,     \* sleep[t]: "running"; or, from set_current_state on, "waiting" or "woken"
    \* Hidden, and private to each task:
    pc,        \* pc[t]: t's next action
    walk,      \* walk[t]: the locals of t's chain walk
    result,    \* result[t]: how t's call is going to end
    heir       \* heir[t]: the task that t's unlock is to wake

calls == <<phase, target, holds, subject, offer>>
vars == <<calls, word, queue, waitLock, pi, piLock, sleep, pc, walk, result, heir>>

Word(owner, marked) == [owner |-> owner, marked |-> marked]
Free == Word(None, FALSE)
Owner(l) == word[l].owner

\* Under Linux's rules a task also has pi_top_task, and its waiter the key of pi_tree.
Fresh(base) ==
    IF Linux = {} THEN [base |-> base, prio |-> base, donors |-> <<>>, blockedOn |-> None]
    ELSE [base |-> base, prio |-> base, donors |-> <<>>, blockedOn |-> None, cached |-> None, copy |-> 0]

InitWith(base) ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ target = [t \in Tasks |-> None]
    /\ holds = [t \in Tasks |-> {}]
    /\ subject = [t \in Tasks |-> t]
    /\ offer = [t \in Tasks |-> "none"]
    /\ word = [l \in Locks |-> Free]
    /\ queue = [l \in Locks |-> <<>>]
    /\ waitLock = [l \in Locks |-> None]
    /\ pi = [t \in Tasks |-> Fresh(base[t])]
    /\ piLock = [t \in Tasks |-> None]
    /\ sleep = [t \in Tasks |-> "running"]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ walk = [t \in Tasks |-> None]
    /\ result = [t \in Tasks |-> "none"]
    /\ heir = [t \in Tasks |-> None]

Init == \E base \in [Tasks -> Priorities] : InitWith(base)

-----------------------------------------------------------------------------
\* Both of the kernel's trees are sequences: by falling key, and by arrival among equal keys.

Top(q) == IF q = <<>> THEN None ELSE q[1].task
Entries(q) == {q[i] : i \in DOMAIN q}
KeyOf(q, u) == (CHOOSE e \in Entries(q) : e.task = u).key
Without(q, u) == SelectSeq(q, LAMBDA e : e.task # u)
With(q, u, key) ==
    SelectSeq(q, LAMBDA e : e.key >= key) \o <<[task |-> u, key |-> key]>>
        \o SelectSeq(q, LAMBDA e : e.key < key)

\* __waiter_prio.
KeyFor(prio) == IF "shared key" \in Linux /\ prio < 0 THEN 0 ELSE prio

\* rt_effective_prio, on one task's record.
Effective(p) ==
    IF "cached donor" \in Linux
    THEN [p EXCEPT !.prio = IF p.cached # None /\ pi[p.cached].prio > p.base THEN pi[p.cached].prio ELSE p.base]
    ELSE [p EXCEPT !.prio = IF p.donors # <<>> /\ p.donors[1].key > p.base THEN p.donors[1].key ELSE p.base]

\* rt_mutex_adjust_prio.
Adjusted(p) == Effective(IF "cached donor" \in Linux THEN [p EXCEPT !.cached = Top(p.donors)] ELSE p)

Replaced(p, before, q) ==
    LET kept == Without(p.donors, before)
    IN  [p EXCEPT !.donors = IF q = <<>> THEN kept ELSE With(kept, q[1].task, q[1].key)]

\* The top of queue q takes the place of the donor "before".  Either may be missing.
Lent(p, before, q) == Adjusted(Replaced(p, before, q))

\* A queue as remove_waiter and try_to_take_rt_mutex lend from it: they copy no key.
Uncopied(q) == IF "old key" \in Linux /\ q # <<>> THEN <<[q[1] EXCEPT !.key = pi[q[1].task].copy]>> ELSE q

\* The record of a task that takes a lock with the waiters q.
Taking(p, q) == IF "no adjusting" \in Linux THEN Replaced(p, None, Uncopied(q)) ELSE Lent(p, None, Uncopied(q))

\* The record of a task that blocks on l.
Blocking(p, l) ==
    IF "old key" \in Linux THEN [p EXCEPT !.blockedOn = l, !.copy = KeyFor(p.prio)] ELSE [p EXCEPT !.blockedOn = l]

\* waiter_clone_prio: each of these donors remembers the key that it has among them.
Copied(all, donors) ==
    IF "old key" \notin Linux THEN all
    ELSE [t \in Tasks |-> IF Without(donors, t) = donors THEN all[t] ELSE [all[t] EXCEPT !.copy = KeyOf(donors, t)]]

\* The least set that has l, and with each lock the one that its owner is blocked on.
Ahead(l) == IF Owner(l) = None THEN None ELSE pi[Owner(l)].blockedOn
Chain(l) ==
    LET closed == {S \in SUBSET Locks : l \in S /\ \A k \in S : Ahead(k) \in S \cup {None}}
    IN  {k \in Locks : \A S \in closed : k \in S}
IsCycle(S) == \A k \in S : Ahead(k) # None

\* The wait of u for l closes a cycle, or the chain is too long.  A cycle of others does not count.
MustRefuse(u, l) ==
    \/ \E k \in Chain(l) : Owner(k) = u
    \/ Cardinality({k \in Chain(l) : Ahead(k) # None}) > MaxDepth

-----------------------------------------------------------------------------

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
SetResult(t, r) == result' = [result EXCEPT ![t] = r]

Enter(t, p, l, held, u, label) ==
    /\ phase' = [phase EXCEPT ![t] = p]
    /\ target' = [target EXCEPT ![t] = l]
    /\ holds' = [holds EXCEPT ![t] = held]
    /\ subject' = [subject EXCEPT ![t] = u]
    /\ Goto(t, label)

\* The call ends as r says: "taken", "refused", or else with nothing.
Return(t, r) ==
    LET p == IF r = "refused" THEN "refused" ELSE "idle"
    IN  Enter(t, p, None, IF r = "taken" THEN holds[t] \cup {target[t]} ELSE holds[t], t, p)

SetWord(l, owner, marked) == word' = [word EXCEPT ![l] = Word(owner, marked)]
TakeWaitLock(t, l) == waitLock[l] = None /\ waitLock' = [waitLock EXCEPT ![l] = t]
DropWaitLock(l) == waitLock' = [waitLock EXCEPT ![l] = None]

\* An action that takes u's pi_lock, changes u's record to p, and drops the lock.
UnderPiLock(u, p) == piLock[u] = None /\ pi' = Copied([pi EXCEPT ![u] = p], p.donors) /\ UNCHANGED piLock

WakeUp(u) == sleep' = [sleep EXCEPT ![u] = IF @ = "running" THEN @ ELSE "woken"]
=============================================================================
