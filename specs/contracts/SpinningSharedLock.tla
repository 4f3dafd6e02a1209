------------------------- MODULE SpinningSharedLock -------------------------
(***************************************************************************)
(* What a caller may rely on from a read-write spinlock. It is SharedLock, *)
(* with two differences.                                                   *)
(*                                                                         *)
(* A reader may be "urgent", as one in an interrupt is. It may overtake    *)
(* any waiter, so a stream of them can starve the others.                  *)
(*                                                                         *)
(* A try may fail for company that has left by the time it returns, since  *)
(* a reader counts itself first and has to take that back.                 *)
(***************************************************************************)
CONSTANT Tasks

VARIABLES
    phase,      \* phase[t]: as in SharedLock, or "read urgent"
    hadCompany  \* hadCompany[t]: another task was active during t's current try

vars == <<phase, hadCompany>>

ReadCalls == {"read", "read try", "read abortable", "read urgent"}
WriteCalls == {"write", "write try", "write abortable"}
Tries == {"read try", "write try"}

TypeOK ==
    /\ phase \in [Tasks -> ReadCalls \cup WriteCalls \cup {"idle", "reading", "writing", "unlock"}]
    /\ hadCompany \in [Tasks -> BOOLEAN]

Init == phase = [t \in Tasks |-> "idle"] /\ hadCompany = [t \in Tasks |-> FALSE]

Move(t, from, to) ==
    /\ phase[t] \in from
    /\ phase' = [phase EXCEPT ![t] = to]
    /\ hadCompany' = [hadCompany EXCEPT ![t] = FALSE]

NobodyIs(phases) == \A u \in Tasks : phase[u] \notin phases

OthersActive(t) == \E u \in Tasks \ {t} : phase[u] # "idle"

Call(t) == \E call \in ReadCalls \cup WriteCalls : Move(t, {"idle"}, call)

Succeed(t) ==
    \/ NobodyIs({"writing"}) /\ Move(t, ReadCalls, "reading")
    \/ NobodyIs({"reading", "writing"}) /\ Move(t, WriteCalls, "writing")

NoticeCompany(t) ==
    /\ phase[t] \in Tries /\ OthersActive(t)
    /\ hadCompany' = [hadCompany EXCEPT ![t] = TRUE] /\ UNCHANGED phase

Fail(t) == (hadCompany[t] \/ OthersActive(t)) /\ Move(t, Tries, "idle")

CallUnlock(t) == Move(t, {"reading", "writing"}, "unlock")

Return(t) == Move(t, {"read abortable", "write abortable", "unlock"}, "idle")

Next ==
    \E t \in Tasks :
        Call(t) \/ Succeed(t) \/ NoticeCompany(t) \/ Fail(t) \/ CallUnlock(t) \/ Return(t)

Safety == Init /\ [][Next]_vars

\* Under weak memory a try may see the lock as it was before the call.
WeakNext == Next \/ \E t \in Tasks : Move(t, Tries, "idle")

\* A writer excludes all other holders.
Exclusion == \A t, u \in Tasks : phase[t] = "writing" /\ phase[u] \in {"reading", "writing"} => t = u

-----------------------------------------------------------------------------
\* Progress. All of it assumes that a holder unlocks in the end.

NoUrgentCall == \A t \in Tasks : phase'[t] = "read urgent" => phase[t] = "read urgent"

\* A reader or a writer that waits without a limit gets the lock, unless urgent readers keep coming.
StarvationFreeOnceUrgentReadsStop ==
    <>[][NoUrgentCall]_phase => \A t \in Tasks : []<>(phase[t] \notin {"read", "write"})

\* Every try and every unlock returns, and every urgent reader gets the lock.
CallsReturn == \A t \in Tasks : []<>(phase[t] \notin Tries \cup {"unlock", "read urgent"})
=============================================================================
