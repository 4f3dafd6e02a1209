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

Fresh(base) == [base |-> base, prio |-> base, donors |-> <<>>, blockedOn |-> None]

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

\* rt_mutex_adjust_prio, on one task's record.
Adjusted(p) ==
    [p EXCEPT !.prio = IF p.donors # <<>> /\ p.donors[1].key > p.base THEN p.donors[1].key ELSE p.base]

\* The top of queue q takes the place of the donor "before".  Either may be missing.
Lent(p, before, q) ==
    LET kept == Without(p.donors, before)
    IN  Adjusted([p EXCEPT !.donors = IF q = <<>> THEN kept ELSE With(kept, q[1].task, q[1].key)])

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
UnderPiLock(u, p) == piLock[u] = None /\ pi' = [pi EXCEPT ![u] = p] /\ UNCHANGED piLock

WakeUp(u) == sleep' = [sleep EXCEPT ![u] = IF @ = "running" THEN @ ELSE "woken"]
=============================================================================
