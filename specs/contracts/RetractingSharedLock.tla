------------------------ MODULE RetractingSharedLock ------------------------
(***************************************************************************)
(* SharedLock, for a lock whose try stakes a claim and may have to retract *)
(* it. Such a try may fail for company that has left by the time it        *)
(* returns.                                                                *)
(***************************************************************************)
CONSTANT Tasks

VARIABLES
    phase,      \* phase[t]: as in SharedLock
    hadCompany  \* hadCompany[t]: another task was active during t's current try

vars == <<phase, hadCompany>>

Shared == INSTANCE SharedLock

TypeOK == Shared!TypeOK /\ hadCompany \in [Tasks -> BOOLEAN]

Init == Shared!Init /\ hadCompany = [t \in Tasks |-> FALSE]

NoticeCompany(t) ==
    /\ phase[t] \in Shared!Tries /\ \E u \in Tasks \ {t} : phase[u] # "idle"
    /\ hadCompany' = [hadCompany EXCEPT ![t] = TRUE] /\ UNCHANGED phase

Forget(t) == hadCompany' = [hadCompany EXCEPT ![t] = FALSE]

FailLate(t) == hadCompany[t] /\ Shared!Move(t, Shared!Tries, "idle") /\ Forget(t)

AsShared(t) ==
    /\ \/ Shared!Call(t) \/ Shared!StartReading(t) \/ Shared!StartWriting(t) \/ Shared!Fail(t)
       \/ Shared!Abort(t) \/ Shared!Downgrade(t) \/ Shared!Unlock(t)
    /\ Forget(t)

Next == \E t \in Tasks : AsShared(t) \/ NoticeCompany(t) \/ FailLate(t)

Safety == Init /\ [][Next]_vars

\* Under weak memory a try may see the lock as it was before the call.
WeakNext == Next \/ \E t \in Tasks : Shared!FailOnOldValue(t) /\ Forget(t)

\* A writer excludes all other holders.
Exclusion == Shared!Exclusion
-----------------------------------------------------------------------------
\* Progress.  All of it assumes that a holder unlocks in the end.

\* A task that waits without a limit gets the lock in the end.
StarvationFree == \A t \in Tasks : []<>(phase[t] \notin {"read", "write"})

NobodyFails == \A t \in Tasks : ~(phase[t] \in Shared!Tries \cup Shared!Abortable /\ phase'[t] = "idle")

\* A task that waits without a limit gets the lock, unless other calls fail for ever.
StarvationFreeOnceFailuresStop == <>[][NobodyFails]_phase => StarvationFree

\* Every try, unlock and downgrade returns.
CallsReturn == \A t \in Tasks : []<>(phase[t] \notin Shared!Tries \cup {"unlock", "downgrade"})

\* Once no more calls begin, all come to an end: nobody spins for ever.
NoLivelock == <>[][Shared!NobodyCalls]_phase => []<>(\A t \in Tasks : phase[t] = "idle")
=============================================================================
