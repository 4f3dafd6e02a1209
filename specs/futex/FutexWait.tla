------------------------------ MODULE FutexWait ------------------------------
(***************************************************************************)
(* Linux's plain futex calls (Rusty Russell, Ingo Molnar and Jamie         *)
(* Lokier), as in kernel/futex/waitwake.c and requeue.c of Linux 6.12.     *)
(*                                                                         *)
(* A chain does not change while its bucket is locked, so a call plans all *)
(* that it will wake and move at once, and then does it a task at a time.  *)
(***************************************************************************)
EXTENDS FutexCalls, Sequences

CONSTANTS
    BucketCount,  \* futexes share buckets if there are too few
    None          \* no task

VARIABLES
    \* Observed in the Java, with those of FutexCalls:
    chain,   \* chain[b]: the waiters in bucket b, each a task and its futex, the best first
    count,   \* count[b]: hb->waiters
    locker,  \* locker[b]: the holder of hb->lock
    home,    \* home[t]: the bucket that lock_ptr points to, or 0
    sleep,   \* sleep[t]: "running"; or, from set_current_state on, "waiting" or "woken"
    \* Hidden, and private to each task:
    pc,      \* pc[t]: t's next action
    loc      \* loc[t]: its locals

calls == <<phase, args, result>>
vars == <<calls, value, prio, chain, count, locker, home, sleep, pc, loc>>

Buckets == 1 .. BucketCount
BucketOf(f) == ((f - 1) % BucketCount) + 1
Source(t) == BucketOf(args[t].f)
Target(t) == BucketOf(args[t].g)

NoLocals ==
    [wake |-> <<>>,  \* the waiters that t has yet to take off their chains
     move |-> <<>>,  \* those that it has yet to move
     woken |-> {},   \* wake_q
     home |-> 0,     \* a waiter's last look at home[t]
     result |-> NoResult]

Init ==
    /\ CallsInit
    /\ chain = [b \in Buckets |-> <<>>]
    /\ count = [b \in Buckets |-> 0]
    /\ locker = [b \in Buckets |-> None]
    /\ home = [t \in Tasks |-> 0]
    /\ sleep = [t \in Tasks |-> "running"]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ loc = [t \in Tasks |-> NoLocals]

Range(q) == {q[i] : i \in DOMAIN q}
Take(q, n) == SubSeq(q, 1, Min(n, Len(q)))
Drop(q, n) == SubSeq(q, n + 1, Len(q))
Without(q, u) == SelectSeq(q, LAMBDA e : e.task # u)
With(q, u, f) ==
    SelectSeq(q, LAMBDA e : prio[e.task] >= prio[u]) \o <<[task |-> u, futex |-> f]>>
        \o SelectSeq(q, LAMBDA e : prio[e.task] < prio[u])
WaitersOf(f) == SelectSeq(chain[BucketOf(f)], LAMBDA e : e.futex = f)

Step(t, label, locals) == pc' = [pc EXCEPT ![t] = label] /\ loc' = [loc EXCEPT ![t] = locals]
Goto(t, label) == Step(t, label, loc[t]) /\ UNCHANGED calls
Update(t, label, locals) == Step(t, label, locals) /\ UNCHANGED calls
Return(t, r) == End(t, r) /\ Step(t, "returned", NoLocals)
Add(b, n) == count' = [count EXCEPT ![b] = @ + n]
Lock(t, b) == locker[b] = None /\ locker' = [locker EXCEPT ![b] = t]
Unlock(b) == locker' = [locker EXCEPT ![b] = None]

-----------------------------------------------------------------------------
\* The start of do_futex, or of a store in user space.
Call(t) ==
    /\ pc[t] = "idle" /\ Begin(t)
    /\ Step(t, CASE phase'[t] = "store" -> "store"
                 [] phase'[t] = "wake" -> "read count"
                 [] phase'[t] = "wake op" -> "lock"
                 [] OTHER -> "announce", NoLocals)
    /\ UNCHANGED <<value, prio, chain, count, locker, home, sleep>>

\* The caller has seen its result.
Forget(t) ==
    /\ pc[t] = "returned" /\ Rest(t) /\ Step(t, "idle", NoLocals)
    /\ UNCHANGED <<value, prio, chain, count, locker, home, sleep>>

\* User space writes the word.
Store(t) ==
    /\ pc[t] = "store"
    /\ SetValue(args[t].f, args[t].val) /\ Update(t, "wake up", [loc[t] EXCEPT !.result = 0])
    /\ UNCHANGED <<prio, chain, count, locker, home, sleep>>

Announced(t) == IF phase[t] = "wait" THEN Source(t) ELSE Target(t)

\* futex_hb_waiters_inc comes before the lock: in futex_q_lock, and in futex_requeue for the target.
Announce(t) ==
    /\ pc[t] = "announce"
    /\ Add(Announced(t), 1) /\ Goto(t, "lock")
    /\ UNCHANGED <<value, prio, chain, locker, home, sleep>>

\* futex_hb_waiters_pending: with no waiter counted, a wake takes no lock.
ReadCount(t) ==
    /\ pc[t] = "read count"
    /\ IF count[Source(t)] = 0 THEN Update(t, "wake up", [loc[t] EXCEPT !.result = 0]) ELSE Goto(t, "lock")
    /\ UNCHANGED <<value, prio, chain, count, locker, home, sleep>>

Needed(t) == {Source(t)} \cup IF args[t].g = 0 THEN {} ELSE {Target(t)}

\* spin_lock or double_lock_hb: the lower bucket first.
LockBucket(t) ==
    /\ pc[t] = "lock"
    /\ LET missing == {b \in Needed(t) : locker[b] # t}
       IN  \E b \in missing :
               /\ \A c \in missing : b <= c
               /\ Lock(t, b) /\ Goto(t, IF missing = {b} THEN "decide" ELSE "lock")
    /\ UNCHANGED <<value, prio, chain, count, home, sleep>>

\* futex_wait_setup and futex_requeue find another value.
Mismatch(t) ==
    /\ pc[t] = "decide" /\ phase[t] \in {"wait", "cmp requeue"} /\ value[args[t].f] # args[t].val
    /\ Update(t, "unlock", [loc[t] EXCEPT !.result = EAGAIN])
    /\ UNCHANGED <<value, prio, chain, count, locker, home, sleep>>

\* Once the buckets are unlocked.
AfterUnlock(t) ==
    IF phase[t] \in {"wait", "requeue", "cmp requeue"} THEN Goto(t, "retract") ELSE Goto(t, "wake up")

\* spin_unlock or double_unlock_hb.
UnlockBucket(t) ==
    /\ pc[t] = "unlock"
    /\ LET held == {b \in Buckets : locker[b] = t}
       IN  \E b \in held : /\ Unlock(b)
                           /\ IF held # {b} THEN Goto(t, "unlock")
                              ELSE IF phase[t] \in {"wake", "wake op"} /\ loc[t].woken = {}
                                  THEN Return(t, loc[t].result) ELSE AfterUnlock(t)
    /\ UNCHANGED <<value, prio, chain, count, home, sleep>>

\* futex_hb_waiters_dec, in futex_q_unlock and at the end of futex_requeue.
Retract(t) ==
    /\ pc[t] = "retract"
    /\ Add(Announced(t), -1)
    /\ IF loc[t].woken = {} THEN Return(t, loc[t].result) ELSE Goto(t, "wake up")
    /\ UNCHANGED <<value, prio, chain, locker, home, sleep>>

\* wake_up_q.  The task may be in another wait by now.
WakeUp(t) ==
    /\ pc[t] = "wake up"
    /\ \E u \in loc[t].woken :
           /\ sleep' = [sleep EXCEPT ![u] = IF @ = "running" THEN @ ELSE "woken"]
           /\ IF loc[t].woken = {u} THEN Return(t, loc[t].result)
                                    ELSE Update(t, "wake up", [loc[t] EXCEPT !.woken = @ \ {u}])
    /\ UNCHANGED <<value, prio, chain, count, locker, home>>

\* The return from futex_wake's fast path, or from a store.
ReturnAtOnce(t) ==
    /\ pc[t] = "wake up" /\ loc[t].woken = {}
    /\ Return(t, loc[t].result)
    /\ UNCHANGED <<value, prio, chain, count, locker, home, sleep>>

-----------------------------------------------------------------------------
\* Waking and moving.

NextJob(t, locals) ==
    Update(t, IF locals.wake # <<>> THEN "unqueue other"
              ELSE IF locals.move = <<>> THEN "unlock"
              ELSE IF Source(t) = Target(t) THEN "move" ELSE "count target", locals)

Plan(t, wake, move) ==
    NextJob(t, [loc[t] EXCEPT !.wake = wake, !.move = move, !.result = Len(wake) + Len(move)])

\* The loop of futex_wake.
PlanWake(t) ==
    /\ pc[t] = "decide" /\ phase[t] = "wake"
    /\ LET matching == SelectSeq(WaitersOf(args[t].f), LAMBDA e : args[e.task].bits \cap args[t].bits # {})
       IN  Plan(t, Take(matching, Max(args[t].n, 1)), <<>>)
    /\ UNCHANGED <<value, prio, chain, count, locker, home, sleep>>

\* The loop of futex_requeue.
PlanRequeue(t) ==
    /\ pc[t] = "decide"
    /\ phase[t] = "requeue" \/ (phase[t] = "cmp requeue" /\ value[args[t].f] = args[t].val)
    /\ LET all == WaitersOf(args[t].f)
       IN  Plan(t, Take(all, args[t].n), Take(Drop(all, args[t].n), args[t].m))
    /\ UNCHANGED <<value, prio, chain, count, locker, home, sleep>>

\* futex_atomic_op_inuser, and the two loops of futex_wake_op.
PlanWakeOp(t) ==
    /\ pc[t] = "decide" /\ phase[t] = "wake op"
    /\ SetValue(args[t].g, args[t].val)
    /\ LET first == Take(WaitersOf(args[t].f), Max(args[t].n, 1))
           rest == SelectSeq(WaitersOf(args[t].g), LAMBDA e : e \notin Range(first))
       IN  Plan(t, first \o Take(rest, IF OpPasses(t) THEN Max(args[t].m, 1) ELSE 0), <<>>)
    /\ UNCHANGED <<prio, chain, count, locker, home, sleep>>

\* __futex_unqueue, in futex_wake_mark.
UnqueueOther(t) ==
    /\ pc[t] = "unqueue other"
    /\ LET e == Head(loc[t].wake)
       IN  Add(BucketOf(e.futex), -1) /\ chain' = [chain EXCEPT ![BucketOf(e.futex)] = Without(@, e.task)]
    /\ Goto(t, "release")
    /\ UNCHANGED <<value, prio, locker, home, sleep>>

\* __futex_wake_mark clears lock_ptr.  From now on the waiter may return.
ReleaseWaiter(t) ==
    /\ pc[t] = "release"
    /\ LET u == Head(loc[t].wake).task
       IN  /\ home' = [home EXCEPT ![u] = 0]
           /\ NextJob(t, [loc[t] EXCEPT !.wake = Tail(@), !.woken = @ \cup {u}])
    /\ UNCHANGED <<value, prio, chain, count, locker, sleep>>

\* requeue_futex changes both counts.
MoveCount(t) ==
    /\ pc[t] \in {"count target", "count source"}
    /\ IF pc[t] = "count target" THEN Add(Target(t), 1) /\ Goto(t, "count source")
                                 ELSE Add(Source(t), -1) /\ Goto(t, "move")
    /\ UNCHANGED <<value, prio, chain, locker, home, sleep>>

\* requeue_futex.  Within one bucket the waiter keeps its place.
MoveWaiter(t) ==
    /\ pc[t] = "move"
    /\ LET e == Head(loc[t].move)
           q == chain[Source(t)]
       IN  /\ chain' = IF Source(t) = Target(t)
                           THEN [chain EXCEPT ![Source(t)] =
                                    [i \in DOMAIN q |-> IF q[i] = e THEN [e EXCEPT !.futex = args[t].g] ELSE q[i]]]
                           ELSE [chain EXCEPT ![Source(t)] = Without(@, e.task),
                                              ![Target(t)] = With(@, e.task, args[t].g)]
           /\ home' = [home EXCEPT ![e.task] = Target(t)]
    /\ NextJob(t, [loc[t] EXCEPT !.move = Tail(@)])
    /\ UNCHANGED <<value, prio, count, locker, sleep>>

-----------------------------------------------------------------------------
\* Waiting.

\* futex_wait_setup finds the expected value.
Match(t) ==
    /\ pc[t] = "decide" /\ phase[t] = "wait" /\ value[args[t].f] = args[t].val
    /\ Goto(t, "queue")
    /\ UNCHANGED <<value, prio, chain, count, locker, home, sleep>>

\* futex_wait_queue: set_current_state and __futex_queue.
Queue(t) ==
    /\ pc[t] = "queue"
    /\ chain' = [chain EXCEPT ![Source(t)] = With(@, t, args[t].f)]
    /\ home' = [home EXCEPT ![t] = Source(t)]
    /\ sleep' = [sleep EXCEPT ![t] = "waiting"]
    /\ Goto(t, "unlock to sleep")
    /\ UNCHANGED <<value, prio, count, locker>>

\* futex_queue drops the lock.
UnlockToSleep(t) ==
    /\ pc[t] = "unlock to sleep"
    /\ Unlock(Source(t)) /\ Goto(t, "look")
    /\ UNCHANGED <<value, prio, chain, count, home, sleep>>

\* futex_wait_queue sleeps only while the waiter is queued.  Linux would queue it anew after a
\* spurious wake-up.
Look(t) ==
    /\ pc[t] = "look"
    /\ IF home[t] = 0 THEN sleep' = [sleep EXCEPT ![t] = "running"] /\ Return(t, 0)
                      ELSE Goto(t, "sleep") /\ UNCHANGED sleep
    /\ UNCHANGED <<value, prio, chain, count, locker, home>>

\* schedule returns after a wake-up.
Awake(t) ==
    /\ pc[t] = "sleep" /\ sleep[t] = "woken"
    /\ sleep' = [sleep EXCEPT ![t] = "waiting"] /\ Goto(t, "look")
    /\ UNCHANGED <<value, prio, chain, count, locker, home>>

\* Or after a signal, a time-out, or nothing at all.
AwakeUnbidden(t) ==
    /\ pc[t] = "sleep" /\ sleep[t] = "waiting" /\ Goto(t, "look")
    /\ UNCHANGED <<value, prio, chain, count, locker, home, sleep>>

\* futex_unqueue reads lock_ptr, after a signal or a time-out.
GiveUp(t) ==
    /\ pc[t] = "look" /\ home[t] # 0
    /\ sleep' = [sleep EXCEPT ![t] = "running"]
    /\ Update(t, "lock home", [loc[t] EXCEPT !.home = home[t]])
    /\ UNCHANGED <<value, prio, chain, count, locker, home>>

\* futex_unqueue locks the bucket that it has read.
LockHome(t) ==
    /\ pc[t] = "lock home"
    /\ Lock(t, loc[t].home) /\ Goto(t, "check home")
    /\ UNCHANGED <<value, prio, chain, count, home, sleep>>

\* futex_unqueue: the waiter is still there, and leaves.
UnqueueSelf(t) ==
    /\ pc[t] = "check home" /\ home[t] = loc[t].home
    /\ Add(home[t], -1) /\ chain' = [chain EXCEPT ![home[t]] = Without(@, t)]
    /\ home' = [home EXCEPT ![t] = 0]
    /\ Update(t, "unlock home", [NoLocals EXCEPT !.result = GaveUp])
    /\ UNCHANGED <<value, prio, locker, sleep>>

\* futex_unqueue: it has been moved or woken meanwhile.
FollowHome(t) ==
    /\ pc[t] = "check home" /\ home[t] # loc[t].home
    /\ Update(t, "unlock home", [loc[t] EXCEPT !.home = home[t]])
    /\ UNCHANGED <<value, prio, chain, count, locker, home, sleep>>

\* futex_unqueue unlocks, and returns or tries again.
UnlockHome(t) ==
    /\ pc[t] = "unlock home"
    /\ \E b \in Buckets : locker[b] = t /\ Unlock(b)
    /\ IF loc[t].home # 0 THEN Goto(t, "lock home")
       ELSE Return(t, IF loc[t].result = GaveUp THEN GaveUp ELSE 0)
    /\ UNCHANGED <<value, prio, chain, count, home, sleep>>

-----------------------------------------------------------------------------
\* What t is never obliged to do.
Optional(t) == Call(t) \/ AwakeUnbidden(t) \/ GiveUp(t)

Run(t) ==
    \/ Forget(t) \/ Store(t) \/ Announce(t) \/ ReadCount(t) \/ LockBucket(t) \/ Mismatch(t)
    \/ UnlockBucket(t) \/ Retract(t) \/ WakeUp(t) \/ ReturnAtOnce(t)
    \/ PlanWake(t) \/ PlanRequeue(t) \/ PlanWakeOp(t) \/ UnqueueOther(t) \/ ReleaseWaiter(t)
    \/ MoveCount(t) \/ MoveWaiter(t)
    \/ Match(t) \/ Queue(t) \/ UnlockToSleep(t) \/ Look(t) \/ Awake(t)
    \/ LockHome(t) \/ UnqueueSelf(t) \/ FollowHome(t) \/ UnlockHome(t)

Next == \E t \in Tasks : Optional(t) \/ Run(t)
=============================================================================
