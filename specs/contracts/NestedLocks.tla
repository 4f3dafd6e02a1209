---------------------------- MODULE NestedLocks ----------------------------
(***************************************************************************)
(* What a caller may rely on from exclusive locks that it holds several of *)
(* at a time, and that report deadlocks.  It knows no algorithm: it sees   *)
(* each task's call, the lock that the call is for, and the locks held.    *)
(*                                                                         *)
(*   "lock"       gets the lock, or is refused                             *)
(*   "abortable"  may also give up, at any time                            *)
(*   "try"        may fail, but only if it had company                     *)
(*   "unlock"     the lock counts as given up when the call begins         *)
(*   "other"      any call that neither takes nor releases a lock          *)
(*   "exit"       the task ends, and so gives up all that it holds         *)
(*                                                                         *)
(* A wait is refused only if, at some moment of the call, it closed a      *)
(* cycle or stood behind too long a chain.  A cycle of other tasks is no   *)
(* reason: one of those is refused, or gives up, and the wait then ends.   *)
(*                                                                         *)
(* An "other" call may start the wait of another task, as a requeue does.  *)
(* It is refused only if that task's wait could be.                        *)
(***************************************************************************)
EXTENDS Naturals, FiniteSets

CONSTANTS
    Tasks,
    Locks,
    MaxDepth,  \* a wait behind more waiting holders than this may be refused
    None       \* no task, or no lock

VARIABLES
    phase,   \* phase[t]: t's call; or "idle", "refused" or "dead"
    target,  \* target[t]: the lock that the call is for
    holds,   \* holds[t]: the locks that t holds
    excused  \* excused[t]: at some moment of its current call, t had a reason to fail

vars == <<phase, target, holds, excused>>

Waiting == {"lock", "abortable"}
Acquiring == Waiting \cup {"try"}

TypeOK ==
    /\ phase \in [Tasks -> Acquiring \cup {"idle", "unlock", "other", "refused", "exit", "dead"}]
    /\ target \in [Tasks -> Locks \cup {None}]
    /\ holds \in [Tasks -> SUBSET Locks]
    /\ excused \in [Tasks -> BOOLEAN]

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ target = [t \in Tasks |-> None]
    /\ holds = [t \in Tasks |-> {}]
    /\ excused = [t \in Tasks |-> FALSE]

Enter(t, p, l, held) ==
    /\ phase' = [phase EXCEPT ![t] = p]
    /\ target' = [target EXCEPT ![t] = l]
    /\ holds' = [holds EXCEPT ![t] = held]
    /\ excused' = [excused EXCEPT ![t] = FALSE]

\* The lock that l's holder waits for, if there is one.
Ahead(l) == {target[u] : u \in {v \in Tasks : l \in holds[v] /\ phase[v] \in Waiting}}

\* The least set that has l, and with each lock the one ahead of it.
Chain(l) ==
    LET closed == {S \in SUBSET Locks : l \in S /\ \A k \in S : Ahead(k) \subseteq S}
    IN  {k \in Locks : \A S \in closed : k \in S}

\* The chain ahead of t comes back to a lock that t holds.  If two tasks close a cycle at once,
\* this is true of both.
ClosesCycle(t) == \E k \in holds[t] : k \in Chain(target[t])

\* The first conjunct follows from the second.  It spares TLC the search for the chain.
TooLong(l) ==
    /\ Cardinality(Locks) > MaxDepth
    /\ Cardinality({k \in Chain(l) : Ahead(k) # {}}) > MaxDepth

MayBeRefused(t) == phase[t] \in Waiting /\ (ClosesCycle(t) \/ TooLong(target[t]))

Company(t) ==
    \E u \in Tasks : target[t] \in holds[u] \/ (u # t /\ phase[u] \notin {"idle", "dead"})

HasReason(t) ==
    \/ phase[t] = "try" /\ Company(t)
    \/ MayBeRefused(t)
    \/ phase[t] = "other" /\ \E u \in Tasks : target[u] = target[t] /\ MayBeRefused(u)

Call(t) == phase[t] = "idle" /\ \E p \in Acquiring, l \in Locks : Enter(t, p, l, holds[t])

\* A task may note that it has a reason, and may forget it again.
Look(t) ==
    /\ \E noted \in {HasReason(t), FALSE} : excused' = [excused EXCEPT ![t] = noted]
    /\ UNCHANGED <<phase, target, holds>>

Succeed(t) ==
    /\ phase[t] \in Acquiring
    /\ \A u \in Tasks : target[t] \notin holds[u]
    /\ Enter(t, "idle", None, holds[t] \cup {target[t]})

Fail(t) == excused[t] /\ phase[t] = "try" /\ Enter(t, "idle", None, holds[t])

Refuse(t) == excused[t] /\ phase[t] # "try" /\ Enter(t, "refused", None, holds[t])

CallUnlock(t) == phase[t] = "idle" /\ \E l \in holds[t] : Enter(t, "unlock", l, holds[t] \ {l})

CallOther(t) == phase[t] = "idle" /\ \E l \in Locks \cup {None} : Enter(t, "other", l, holds[t])

Return(t) ==
    /\ phase[t] \in {"abortable", "unlock", "other", "refused"}
    /\ Enter(t, "idle", None, holds[t])

Exit(t) == phase[t] = "idle" /\ Enter(t, "exit", None, {})

Die(t) == phase[t] = "exit" /\ Enter(t, "dead", None, {})

Next ==
    \E t \in Tasks :
        \/ Call(t) \/ Look(t) \/ Succeed(t) \/ Fail(t) \/ Refuse(t)
        \/ CallUnlock(t) \/ CallOther(t) \/ Return(t) \/ Exit(t) \/ Die(t)

Safety == Init /\ [][Next]_vars

\* Under weak memory a try may see the lock as it was before the call, with company that has left.
FailOnOldValue(t) == phase[t] = "try" /\ Enter(t, "idle", None, holds[t])

WeakNext == Next \/ \E t \in Tasks : FailOnOldValue(t)

\* No two tasks hold one lock at once.
Exclusion == \A t, u \in Tasks : t # u => holds[t] \cap holds[u] = {}

-----------------------------------------------------------------------------
\* Progress.  It assumes that a holder unlocks in the end.

\* A task that calls lock gets the lock, or is refused, in the end.
StarvationFree == \A t \in Tasks : []<>(phase[t] # "lock")

\* Every call that does not wait for a lock returns.
CallsReturn == \A t \in Tasks : []<>(phase[t] \notin {"try", "unlock", "other", "exit"})

\* Every unlock and every exit returns.
UnlocksReturn == \A t \in Tasks : []<>(phase[t] \notin {"unlock", "exit"})

NobodyFails ==
    \A t \in Tasks : phase[t] \in Acquiring /\ phase'[t] # phase[t] => holds'[t] # holds[t]

\* Every call that does not wait for a lock returns, unless other calls fail for ever.
CallsReturnOnceFailuresStop == <>[][NobodyFails]_phase => CallsReturn
=============================================================================
