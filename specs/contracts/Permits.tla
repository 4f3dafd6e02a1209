------------------------------ MODULE Permits -------------------------------
(***************************************************************************)
(* What a caller may rely on from a counting semaphore. It knows no        *)
(* algorithm: it sees which call each task is in, and keeps the callers'   *)
(* own account of the permits.                                             *)
(*                                                                         *)
(*     idle --> down ------> idle      takes a permit                      *)
(*     idle --> try -------> idle      may fail, if it had a reason        *)
(*     idle --> abortable -> idle      may give up, at any time            *)
(*     idle --> up --------> idle      brings a permit; any task may       *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS
    Tasks,
    Initial  \* the permits that it starts with

VARIABLES
    phase,    \* phase[t]: the call that t is in, or "idle"
    balance,  \* Initial, plus the ups that have begun, less the downs that have succeeded
    excused   \* excused[t]: at some moment of its current try, t had a reason to fail

vars == <<phase, balance, excused>>

Downs == {"down", "try", "abortable"}

TypeOK ==
    /\ phase \in [Tasks -> Downs \cup {"idle", "up"}]
    /\ balance \in Int
    /\ excused \in [Tasks -> BOOLEAN]

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ balance = Initial
    /\ excused = [t \in Tasks |-> FALSE]

Enter(t, p, change) ==
    /\ phase' = [phase EXCEPT ![t] = p]
    /\ balance' = balance + change
    /\ excused' = [excused EXCEPT ![t] = FALSE]

\* Each permit of the balance may be in another call, on its way in or out.
MayAllBeTaken(t) ==
    \/ balance = 0
    \/ \E u \in Tasks \ {t} : phase[u] # "idle"

Call(t) == phase[t] = "idle" /\ ((\E p \in Downs : Enter(t, p, 0)) \/ Enter(t, "up", 1))

NoticeReason(t) ==
    /\ phase[t] = "try" /\ MayAllBeTaken(t)
    /\ excused' = [excused EXCEPT ![t] = TRUE]
    /\ UNCHANGED <<phase, balance>>

Succeed(t) == phase[t] \in Downs /\ balance > 0 /\ Enter(t, "idle", -1)

Return(t) == (phase[t] \in {"abortable", "up"} \/ excused[t]) /\ Enter(t, "idle", 0)

Next == \E t \in Tasks : Call(t) \/ NoticeReason(t) \/ Succeed(t) \/ Return(t)

Safety == Init /\ [][Next]_vars

\* No more permits are taken than have been given. With one permit, that is exclusion.
NeverOverdrawn == balance >= 0

-----------------------------------------------------------------------------
\* Progress.

\* No task waits for ever while a permit is to be had.
WaitersAreServed == \A t \in Tasks : []<>(phase[t] # "down" \/ balance = 0)

\* A task that calls down gets a permit in the end, given that permits keep coming back.
StarvationFree == \A t \in Tasks : []<>(phase[t] # "down")

\* Every try and every up returns.
CallsReturn == \A t \in Tasks : []<>(phase[t] \notin {"try", "up"})
=============================================================================
