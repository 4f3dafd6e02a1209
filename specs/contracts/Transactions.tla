---------------------------- MODULE Transactions ----------------------------
(***************************************************************************)
(* What a caller may rely on from locks that it takes in any order, within *)
(* a transaction. It knows no algorithm.                                   *)
(*                                                                         *)
(*     "lock"        gets the lock, finds that it has it, or is told to    *)
(*                   back off                                              *)
(*     "abortable"   may also give up, at any time                         *)
(*     "try"         gets the lock, or fails                               *)
(*     "unlock"      the lock counts as given up when the call begins      *)
(*                                                                         *)
(* An attempt begins with a call that is made while the transaction holds  *)
(* nothing. If it is the oldest one open at that moment, the attempt is    *)
(* never told to back off. Nor is a task that holds nothing, or has no     *)
(* transaction.                                                            *)
(***************************************************************************)
CONSTANTS
    Tasks,
    Locks,
    None  \* no task, or no lock

VARIABLES
    phase,   \* phase[t]: t's call; or "idle", or "backed off" when it has just been told to
    target,  \* target[t]: the lock that the call is for
    holds,   \* holds[t]: the locks that t holds
    open,    \* the tasks that are in a transaction
    elders,  \* elders[t]: those whose transaction began before t's
    senior   \* the tasks that had no elder when their present attempt began

ages == <<open, elders, senior>>
vars == <<phase, target, holds, ages>>

Waiting == {"lock", "abortable"}
Acquiring == Waiting \cup {"try"}

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ target = [t \in Tasks |-> None]
    /\ holds = [t \in Tasks |-> {}]
    /\ open = {}
    /\ elders = [t \in Tasks |-> {}]
    /\ senior = {}

Enter(t, p, l, held) ==
    /\ phase' = [phase EXCEPT ![t] = p]
    /\ target' = [target EXCEPT ![t] = l]
    /\ holds' = [holds EXCEPT ![t] = held]

AtRest(t) == phase[t] = "idle" /\ holds[t] = {}

Begin(t) ==
    /\ AtRest(t) /\ t \notin open
    /\ open' = open \cup {t} /\ elders' = [elders EXCEPT ![t] = open]
    /\ UNCHANGED <<phase, target, holds, senior>>

End(t) ==
    /\ AtRest(t) /\ t \in open
    /\ open' = open \ {t} /\ senior' = senior \ {t}
    /\ elders' = [u \in Tasks |-> IF u = t THEN {} ELSE elders[u] \ {t}]
    /\ UNCHANGED <<phase, target, holds>>

\* Without a transaction, a task takes one lock at a time.
Call(t) ==
    /\ phase[t] = "idle" /\ (t \in open \/ holds[t] = {})
    /\ \E p \in Acquiring, l \in Locks : Enter(t, p, l, holds[t])
    /\ senior' = IF holds[t] = {} /\ t \in open /\ elders[t] = {} THEN senior \cup {t} ELSE senior
    /\ UNCHANGED <<open, elders>>

Succeed(t) ==
    /\ phase[t] \in Acquiring /\ \A u \in Tasks \ {t} : target[t] \notin holds[u]
    /\ Enter(t, "idle", None, holds[t] \cup {target[t]}) /\ UNCHANGED ages

BackOff(t) ==
    /\ phase[t] \in Waiting /\ t \in open \ senior /\ holds[t] # {} /\ target[t] \notin holds[t]
    /\ Enter(t, "backed off", None, holds[t]) /\ UNCHANGED ages

CallUnlock(t) ==
    /\ phase[t] = "idle"
    /\ (\E l \in holds[t] : Enter(t, "unlock", l, holds[t] \ {l})) /\ UNCHANGED ages

Return(t) ==
    /\ phase[t] \in {"try", "abortable", "unlock", "backed off"}
    /\ Enter(t, "idle", None, holds[t]) /\ UNCHANGED ages

Next ==
    \E t \in Tasks :
        Begin(t) \/ End(t) \/ Call(t) \/ Succeed(t) \/ BackOff(t) \/ CallUnlock(t) \/ Return(t)

Safety == Init /\ [][Next]_vars

\* No two tasks hold one lock at once.
Exclusion == \A t, u \in Tasks : t # u => holds[t] \cap holds[u] = {}

\* A transaction that is the oldest when an attempt begins is not told to back off.
OldestNeverBacksOff == \A t \in senior : phase[t] # "backed off"

-----------------------------------------------------------------------------
\* Progress. It assumes that a transaction asks for each lock once in an attempt, and that it
\* releases all of them when it is told to back off, and when it has finished.

\* Every transaction ends.
EveryTransactionEnds == \A t \in Tasks : []<>(t \notin open)

\* The oldest transaction gets each lock that it asks for, however many younger ones come.
OldestGetsThrough == \A t \in Tasks : []<>(t \notin senior \/ phase[t] # "lock")
=============================================================================
