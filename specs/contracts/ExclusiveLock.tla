--------------------------- MODULE ExclusiveLock ---------------------------
(***************************************************************************)
(* What a caller may rely on from a lock with one holder at a time.  It    *)
(* knows no algorithm: it sees only which call each task is in.            *)
(*                                                                         *)
(*     idle --> lock -------------+                                        *)
(*     idle <-> try --------------+--> held --> unlock --> idle            *)
(*     idle <-> abortable --------+                                        *)
(*                                                                         *)
(* "lock" cannot fail.  "try" may fail, but only if it had company.        *)
(* "abortable" ends on a signal or a time-out, which may come at any time. *)
(***************************************************************************)
CONSTANT Tasks

VARIABLES
    phase,      \* phase[t]: the call that t is in, "held" between calls, or "idle"
    hadCompany  \* hadCompany[t]: another task was active during t's current "try"

vars == <<phase, hadCompany>>

Acquiring == {"lock", "try", "abortable"}

TypeOK ==
    /\ phase \in [Tasks -> Acquiring \cup {"idle", "held", "unlock"}]
    /\ hadCompany \in [Tasks -> BOOLEAN]

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ hadCompany = [t \in Tasks |-> FALSE]

Enter(t, p) ==
    /\ phase' = [phase EXCEPT ![t] = p]
    /\ hadCompany' = [hadCompany EXCEPT ![t] = FALSE]

OthersActive(t) == \E u \in Tasks \ {t} : phase[u] # "idle"

Call(t) == phase[t] = "idle" /\ \E call \in Acquiring : Enter(t, call)

NoticeCompany(t) ==
    /\ phase[t] = "try"
    /\ OthersActive(t)
    /\ hadCompany' = [hadCompany EXCEPT ![t] = TRUE]
    /\ UNCHANGED phase

Succeed(t) ==
    /\ phase[t] \in Acquiring
    /\ \A u \in Tasks : phase[u] # "held"
    /\ Enter(t, "held")

Fail(t) ==
    /\ phase[t] = "try"
    /\ hadCompany[t] \/ OthersActive(t)
    /\ Enter(t, "idle")

Abort(t) == phase[t] = "abortable" /\ Enter(t, "idle")

CallUnlock(t) == phase[t] = "held" /\ Enter(t, "unlock")

FinishUnlock(t) == phase[t] = "unlock" /\ Enter(t, "idle")

Next ==
    \E t \in Tasks :
        \/ Call(t) \/ NoticeCompany(t) \/ Succeed(t) \/ Fail(t) \/ Abort(t)
        \/ CallUnlock(t) \/ FinishUnlock(t)

Safety == Init /\ [][Next]_vars

\* Under weak memory a try may see the lock as it was before the call, with company that has left.
FailOnOldValue(t) == phase[t] = "try" /\ Enter(t, "idle")

WeakNext == Next \/ \E t \in Tasks : FailOnOldValue(t)

\* No two tasks hold the lock at once.
Exclusion == \A t, u \in Tasks : phase[t] = "held" /\ phase[u] = "held" => t = u

-----------------------------------------------------------------------------
(***************************************************************************)
(* Progress.  Each lock says which of these it has, and under what         *)
(* fairness.  All assume that a holder unlocks in the end.                 *)
(***************************************************************************)

\* A task that calls lock gets the lock in the end.
StarvationFree == \A t \in Tasks : []<>(phase[t] # "lock")

\* Every try and every unlock returns.
CallsReturn == \A t \in Tasks : []<>(phase[t] \notin {"try", "unlock"})

NobodyFails == \A t \in Tasks : ~(phase[t] = "try" /\ phase'[t] = "idle")

\* Every try and every unlock returns, unless other tasks fail and try again for ever.
CallsReturnOnceFailuresStop == <>[][NobodyFails]_phase => CallsReturn

NobodyCalls == \A t \in Tasks : phase[t] = "idle" => phase'[t] = "idle"

\* Once no more calls begin, all come to an end: nobody spins for ever.
NoLivelock == <>[][NobodyCalls]_phase => []<>(\A t \in Tasks : phase[t] = "idle")
=============================================================================
