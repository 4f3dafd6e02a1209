----------------------------- MODULE WaitQueues -----------------------------
(***************************************************************************)
(* What a caller may rely on from plain futexes: each call takes effect at *)
(* one moment between its start and its return, and a wait compares and    *)
(* parks at the same moment.  So no wake-up is lost.                       *)
(*                                                                         *)
(* It knows no algorithm, and leaves the order among equal priorities open.*)
(***************************************************************************)
EXTENDS FutexCalls

VARIABLES
    parked,  \* parked[t]: the futex that t waits on, or 0
    outcome  \* outcome[t]: t's result, once its call has taken effect

vars == <<phase, args, result, value, prio, parked, outcome>>

Init ==
    /\ CallsInit
    /\ parked = [t \in Tasks |-> 0]
    /\ outcome = [t \in Tasks |-> NoResult]

Pending(t, calls) == phase[t] \in calls /\ outcome[t] = NoResult /\ parked[t] = 0

ParkedOn(f) == {u \in Tasks : parked[u] = f}

\* The ways to pick n of the tasks S, or all if there are fewer, with no better one left out.
Best(S, n) ==
    {B \in SUBSET S : /\ Cardinality(B) = Min(n, Cardinality(S))
                      /\ \A u \in B, v \in S \ B : prio[u] >= prio[v]}

\* t's call ends with r.  It wakes the tasks W, and moves the tasks M to its second futex.
Effect(t, r, W, M) ==
    /\ outcome' = [u \in Tasks |-> IF u = t THEN r ELSE IF u \in W THEN 0 ELSE outcome[u]]
    /\ parked' = [u \in Tasks |-> IF u \in W THEN 0 ELSE IF u \in M THEN args[t].g ELSE parked[u]]
    /\ UNCHANGED <<phase, args, result, prio>>

Call(t) == Begin(t) /\ UNCHANGED <<value, prio, parked, outcome>>

Store(t) == Pending(t, {"store"}) /\ SetValue(args[t].f, args[t].val) /\ Effect(t, 0, {}, {})

Mismatch(t) ==
    /\ Pending(t, {"wait", "cmp requeue"}) /\ value[args[t].f] # args[t].val
    /\ Effect(t, EAGAIN, {}, {}) /\ UNCHANGED value

Park(t) ==
    /\ Pending(t, {"wait"}) /\ value[args[t].f] = args[t].val
    /\ parked' = [parked EXCEPT ![t] = args[t].f]
    /\ UNCHANGED <<phase, args, result, value, prio, outcome>>

GiveUp(t) == parked[t] # 0 /\ Effect(t, GaveUp, {t}, {}) /\ UNCHANGED value

Wake(t) ==
    /\ Pending(t, {"wake"}) /\ UNCHANGED value
    /\ \E W \in Best({u \in ParkedOn(args[t].f) : args[u].bits \cap args[t].bits # {}}, Max(args[t].n, 1)) :
           Effect(t, Cardinality(W), W, {})

Requeue(t) ==
    /\ Pending(t, {"requeue", "cmp requeue"}) /\ UNCHANGED value
    /\ phase[t] = "cmp requeue" => value[args[t].f] = args[t].val
    /\ \E W \in Best(ParkedOn(args[t].f), args[t].n) :
           \E M \in Best(ParkedOn(args[t].f) \ W, args[t].m) : Effect(t, Cardinality(W \cup M), W, M)

WakeOp(t) ==
    /\ Pending(t, {"wake op"}) /\ SetValue(args[t].g, args[t].val)
    /\ \E W \in Best(ParkedOn(args[t].f), Max(args[t].n, 1)) :
           \E X \in Best(ParkedOn(args[t].g) \ W, IF OpPasses(t) THEN Max(args[t].m, 1) ELSE 0) :
               Effect(t, Cardinality(W \cup X), W \cup X, {})

Return(t) ==
    /\ outcome[t] # NoResult /\ End(t, outcome[t])
    /\ outcome' = [outcome EXCEPT ![t] = NoResult]
    /\ UNCHANGED <<value, prio, parked>>

Forget(t) == Rest(t) /\ UNCHANGED <<value, prio, parked, outcome>>

Next ==
    \E t \in Tasks :
        \/ Call(t) \/ Store(t) \/ Mismatch(t) \/ Park(t) \/ GiveUp(t)
        \/ Wake(t) \/ Requeue(t) \/ WakeOp(t) \/ Return(t) \/ Forget(t)

Safety == Init /\ [][Next]_vars
=============================================================================
