----------------------------- MODULE QSpinLock -----------------------------
(***************************************************************************)
(* Linux's queued spinlock (Waiman Long, Peter Zijlstra, Will Deacon), as  *)
(* in kernel/locking/qspinlock.c of Linux 6.12.                            *)
(*                                                                         *)
(* One action is one atomic access.  A spin loop is an action that waits   *)
(* for its exit condition, since the reads that fail change nothing.       *)
(***************************************************************************)
EXTENDS Naturals

CONSTANTS
    Tasks,
    None,         \* no task
    PendingLoops  \* _Q_PENDING_LOOPS

ASSUME None \notin Tasks /\ PendingLoops \in Nat

VARIABLES
    \* Observed in the Java:
    phase,  \* phase[t]: t's call, as in ExclusiveLock
    word,   \* the lock word: the locked bit, the pending bit and the last task in the queue
    node,   \* node[t]: whether t was made head of the queue, and the task behind it
    \* Hidden, and private to each task:
    pc,     \* pc[t]: t's next action
    looks,  \* looks[t]: how many more times AwaitHandOver may look again
    prev,   \* prev[t]: the tail that t replaced, until t has linked itself to it
    next    \* next[t]: t's successor, once t has read it

locals == <<looks, prev, next>>
vars == <<phase, word, node, pc, looks, prev, next>>

Word(tail, pending, locked) == [tail |-> tail, pending |-> pending, locked |-> locked]
Free == Word(None, FALSE, FALSE)
OnlyLocked == Word(None, FALSE, TRUE)
OnlyPending == Word(None, TRUE, FALSE)
HasWaiters == word.pending \/ word.tail # None
Blank == [head |-> FALSE, next |-> None]

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ word = Free
    /\ node = [t \in Tasks |-> Blank]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ looks = [t \in Tasks |-> 0]
    /\ prev = [t \in Tasks |-> None]
    /\ next = [t \in Tasks |-> None]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)

-----------------------------------------------------------------------------
\* Calls and returns.

\* queued_spin_lock, queued_spin_trylock, or a loop around the latter.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \/ Enter(t, "lock", "fast path")
       \/ Enter(t, "try", "try read")
       \/ Enter(t, "abortable", "try read")
    /\ UNCHANGED <<word, node, locals>>

\* The return from any of them, with the lock.
BecomeOwner(t) ==
    /\ pc[t] = "become owner"
    /\ Enter(t, "held", "held")
    /\ UNCHANGED <<word, node, locals>>

\* Not in Linux: a polling call ends on a signal or a time-out.
Abort(t) ==
    /\ pc[t] = "try read"
    /\ phase[t] = "abortable"
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<word, node, locals>>

\* The call of queued_spin_unlock.
CallUnlock(t) ==
    /\ pc[t] = "held"
    /\ Enter(t, "unlock", "release")
    /\ UNCHANGED <<word, node, locals>>

\* queued_spin_unlock: only the locked bit changes.
Release(t) ==
    /\ pc[t] = "release"
    /\ word' = [word EXCEPT !.locked = FALSE]
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<node, locals>>

-----------------------------------------------------------------------------
\* Trylock, which the queue path also uses before it queues.

TryFailed(t) ==
    CASE phase[t] = "try"       -> Enter(t, "idle", "idle")
      [] phase[t] = "abortable" -> Goto(t, "try read") /\ UNCHANGED phase
      [] phase[t] = "lock"      -> Goto(t, "exchange tail") /\ UNCHANGED phase

\* queued_spin_trylock: the read.
TryRead(t) ==
    /\ pc[t] = "try read"
    /\ IF word = Free THEN Goto(t, "try take") /\ UNCHANGED phase ELSE TryFailed(t)
    /\ UNCHANGED <<word, node, locals>>

\* queued_spin_trylock: the compare-and-set.
TryTake(t) ==
    /\ pc[t] = "try take"
    /\ IF word = Free
       THEN word' = OnlyLocked /\ Goto(t, "become owner") /\ UNCHANGED phase
       ELSE TryFailed(t) /\ UNCHANGED word
    /\ UNCHANGED <<node, locals>>

-----------------------------------------------------------------------------
\* The fast path and the pending path.

PendOrQueue(t) == Goto(t, IF HasWaiters THEN "try read" ELSE "set pending")

\* queued_spin_lock.
FastPath(t) ==
    /\ pc[t] = "fast path"
    /\ CASE word = Free ->
              word' = OnlyLocked /\ Goto(t, "become owner") /\ UNCHANGED looks
         [] word = OnlyPending ->
              /\ looks' = [looks EXCEPT ![t] = PendingLoops]
              /\ Goto(t, "await hand-over")
              /\ UNCHANGED word
         [] OTHER -> PendOrQueue(t) /\ UNCHANGED <<word, looks>>
    /\ UNCHANGED <<phase, node, prev, next>>

\* queued_spin_lock_slowpath: the bounded wait for a pending task to become the holder.
AwaitHandOver(t) ==
    /\ pc[t] = "await hand-over"
    /\ IF word = OnlyPending /\ looks[t] > 0
       THEN looks' = [looks EXCEPT ![t] = @ - 1] /\ UNCHANGED pc
       ELSE looks' = [looks EXCEPT ![t] = 0] /\ PendOrQueue(t)
    /\ UNCHANGED <<phase, word, node, prev, next>>

\* queued_fetch_set_pending_acquire: it cannot fail, so it may set a bit that it has no right to.
SetPending(t) ==
    /\ pc[t] = "set pending"
    /\ word' = [word EXCEPT !.pending = TRUE]
    /\ Goto(t, IF word.pending THEN "try read" ELSE "read rest")
    /\ UNCHANGED <<phase, node, locals>>

\* x86 learns the other fields from a second access.  The generic code, and the Java, have them from
\* the first, which is this step with no other in between.
ReadRest(t) ==
    /\ pc[t] = "read rest"
    /\ Goto(t, IF word.tail # None THEN "undo pending"
               ELSE IF word.locked THEN "await unlock" ELSE "take as pending")
    /\ UNCHANGED <<phase, word, node, locals>>

\* clear_pending.
UndoPending(t) ==
    /\ pc[t] = "undo pending"
    /\ word' = [word EXCEPT !.pending = FALSE]
    /\ Goto(t, "try read")
    /\ UNCHANGED <<phase, node, locals>>

\* queued_spin_lock_slowpath: the pending task's wait on the locked byte.
AwaitUnlock(t) ==
    /\ pc[t] = "await unlock"
    /\ ~word.locked
    /\ Goto(t, "take as pending")
    /\ UNCHANGED <<phase, word, node, locals>>

\* clear_pending_set_locked.
TakeAsPending(t) ==
    /\ pc[t] = "take as pending"
    /\ word' = [word EXCEPT !.pending = FALSE, !.locked = TRUE]
    /\ Goto(t, "become owner")
    /\ UNCHANGED <<phase, node, locals>>

-----------------------------------------------------------------------------
\* The queue path.

\* xchg_tail: this step fixes t's place in the queue.
ExchangeTail(t) ==
    /\ pc[t] = "exchange tail"
    /\ word' = [word EXCEPT !.tail = t]
    /\ prev' = [prev EXCEPT ![t] = word.tail]
    /\ Goto(t, IF word.tail = None THEN "await turn" ELSE "link")
    /\ UNCHANGED <<phase, node, looks, next>>

\* queued_spin_lock_slowpath: the store to prev->next.
Link(t) ==
    /\ pc[t] = "link"
    /\ node' = [node EXCEPT ![prev[t]].next = t]
    /\ prev' = [prev EXCEPT ![t] = None]
    /\ Goto(t, "await head")
    /\ UNCHANGED <<phase, word, looks, next>>

\* arch_mcs_spin_lock_contended.
AwaitHead(t) ==
    /\ pc[t] = "await head"
    /\ node[t].head
    /\ Goto(t, "peek next")
    /\ UNCHANGED <<phase, word, node, locals>>

\* queued_spin_lock_slowpath: the early read of node->next.
PeekNext(t) ==
    /\ pc[t] = "peek next"
    /\ next' = [next EXCEPT ![t] = node[t].next]
    /\ Goto(t, "await turn")
    /\ UNCHANGED <<phase, word, node, looks, prev>>

\* queued_spin_lock_slowpath: the head's wait for the holder and the pending task.
AwaitTurn(t) ==
    /\ pc[t] = "await turn"
    /\ ~word.locked /\ ~word.pending
    /\ Goto(t, IF word.tail = t THEN "take as last" ELSE "take as head")
    /\ UNCHANGED <<phase, word, node, locals>>

\* queued_spin_lock_slowpath: the compare-and-set that also empties the queue.
TakeAsLast(t) ==
    /\ pc[t] = "take as last"
    /\ IF word = Word(t, FALSE, FALSE)
       THEN /\ word' = OnlyLocked
            /\ node' = [node EXCEPT ![t] = Blank]
            /\ Goto(t, "become owner")
       ELSE Goto(t, "take as head") /\ UNCHANGED <<word, node>>
    /\ UNCHANGED <<phase, locals>>

\* set_locked: with a tail in the word, nobody else can take the lock.
TakeAsHead(t) ==
    /\ pc[t] = "take as head"
    /\ word' = [word EXCEPT !.locked = TRUE]
    /\ Goto(t, IF next[t] = None THEN "await next" ELSE "pass head")
    /\ UNCHANGED <<phase, node, locals>>

\* queued_spin_lock_slowpath: the wait for a successor that has not linked itself yet.
AwaitNext(t) ==
    /\ pc[t] = "await next"
    /\ node[t].next # None
    /\ next' = [next EXCEPT ![t] = node[t].next]
    /\ Goto(t, "pass head")
    /\ UNCHANGED <<phase, word, node, looks, prev>>

\* arch_mcs_spin_unlock_contended.  No other task reaches t's node after it.
PassHead(t) ==
    /\ pc[t] = "pass head"
    /\ node' = [node EXCEPT ![next[t]].head = TRUE, ![t] = Blank]
    /\ next' = [next EXCEPT ![t] = None]
    /\ Goto(t, "become owner")
    /\ UNCHANGED <<phase, word, looks, prev>>

-----------------------------------------------------------------------------

\* What t does when it runs.  It is never obliged to call or to abort.
Run(t) ==
    \/ FastPath(t) \/ TryRead(t) \/ TryTake(t)
    \/ AwaitHandOver(t) \/ SetPending(t) \/ ReadRest(t) \/ UndoPending(t)
    \/ AwaitUnlock(t) \/ TakeAsPending(t)
    \/ ExchangeTail(t) \/ Link(t) \/ AwaitHead(t) \/ PeekNext(t) \/ AwaitTurn(t)
    \/ TakeAsLast(t) \/ TakeAsHead(t) \/ AwaitNext(t) \/ PassHead(t)
    \/ BecomeOwner(t) \/ CallUnlock(t) \/ Release(t)

Next == \E t \in Tasks : Call(t) \/ Abort(t) \/ Run(t)

\* Weak, for each task.
Spec == Init /\ [][Next]_vars /\ \A t \in Tasks : WF_vars(Run(t))

-----------------------------------------------------------------------------
\* Invariants over the observed variables.  They are also evaluated on the Java.

\* While a task holds the lock, the locked bit is set.
HolderHasLockedBit == \A t \in Tasks : phase[t] = "held" => word.locked

\* The word of a lock that nobody uses is zero.
IdleWordIsFree == (\A t \in Tasks : phase[t] = "idle") => word = Free

\* The tail and the links name only tasks that are in a call of lock, and other nodes are blank.
OnlyLockersAreQueued ==
    \A t \in Tasks :
        phase[t] # "lock" => /\ word.tail # t
                             /\ node[t] = Blank
                             /\ \A u \in Tasks : node[u].next # t

\* No two nodes have the same successor, the tail has none, and one node at most is the head.
LinksFormAChain ==
    \A t, u \in Tasks :
        /\ node[t].next # t
        /\ word.tail = t => node[t].next = None
        /\ t # u /\ node[t].next # None => node[t].next # node[u].next
        /\ t # u => ~(node[t].head /\ node[u].head)

-----------------------------------------------------------------------------
\* The contract.  A try fails in the very step that sees company, so it remembers none.

Contract == INSTANCE ExclusiveLock WITH hadCompany <- [t \in Tasks |-> FALSE]

\* The calls and their results are those that ExclusiveLock allows.
RefinesContract == Contract!Safety

\* No two tasks hold the lock at once.
Exclusion == Contract!Exclusion

\* A task that calls lock gets the lock in the end.
StarvationFree == Contract!StarvationFree

\* Every trylock and every unlock returns.
CallsReturn == Contract!CallsReturn

-----------------------------------------------------------------------------
\* Groups of labels, for the safety model and the proof.

BeforeQueue == {"fast path", "try read", "try take", "await hand-over", "set pending",
                "exchange tail"}
WithPendingBit == {"read rest", "undo pending", "await unlock", "take as pending"}
BehindHead == {"link", "await head"}
AtHead == {"peek next", "await turn", "take as last", "take as head", "await next", "pass head"}
WithLockedBit == {"await next", "pass head", "become owner", "held", "release"}
Labels == {"idle"} \cup BeforeQueue \cup WithPendingBit \cup BehindHead \cup AtHead
              \cup WithLockedBit

At(labels) == {t \in Tasks : pc[t] \in labels}
Queued == At(BehindHead \cup AtHead)
=============================================================================
