---------------------------- MODULE GracePeriods ----------------------------
(***************************************************************************)
(* What a caller may rely on from RCU. It knows no algorithm.              *)
(*                                                                         *)
(*     idle -> read lock -> reading -> read unlock -> idle                 *)
(*     idle -> synchronize -> idle                                         *)
(*     idle -> call -> idle                                                *)
(*                                                                         *)
(* "synchronize" waits for a grace period, and "call" has a callback run   *)
(* after one. A task waits for one at a time.                              *)
(***************************************************************************)
CONSTANT Tasks

VARIABLES
    phase,    \* phase[t]: t's call, "reading" between calls, or "idle"
    waiting,  \* waiting[t]: t is in synchronize, or its callback has yet to run
    awaited   \* awaited[t]: the readers that were inside when that began, and still are

vars == <<phase, waiting, awaited>>

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ waiting = [t \in Tasks |-> FALSE]
    /\ awaited = [t \in Tasks |-> {}]

Move(t, from, to) == phase[t] = from /\ phase' = [phase EXCEPT ![t] = to]

Pass(t) ==
    /\ \/ Move(t, "idle", "read lock") \/ Move(t, "read lock", "reading")
       \/ Move(t, "read unlock", "idle") \/ Move(t, "call", "idle")
    /\ UNCHANGED <<waiting, awaited>>

EndSection(t) ==
    /\ Move(t, "reading", "read unlock")
    /\ awaited' = [u \in Tasks |-> awaited[u] \ {t}] /\ UNCHANGED waiting

BeginPeriod(t) ==
    /\ ~waiting[t] /\ \E call \in {"synchronize", "call"} : Move(t, "idle", call)
    /\ waiting' = [waiting EXCEPT ![t] = TRUE]
    /\ awaited' = [awaited EXCEPT ![t] = {u \in Tasks : phase[u] = "reading"}]

\* synchronize returns, or the callback runs.
EndPeriod(t) ==
    /\ waiting[t] /\ awaited[t] = {}
    /\ waiting' = [waiting EXCEPT ![t] = FALSE] /\ UNCHANGED awaited
    /\ IF phase[t] = "synchronize" THEN Move(t, "synchronize", "idle") ELSE UNCHANGED phase

Next == \E t \in Tasks : Pass(t) \/ EndSection(t) \/ BeginPeriod(t) \/ EndPeriod(t)

Safety == Init /\ [][Next]_vars

\* No grace period ends while a reader that was inside at its beginning still is.
PeriodsOutlastReaders == \A t \in Tasks : ~waiting[t] => awaited[t] = {}
-----------------------------------------------------------------------------
\* Progress.  It assumes that a reader leaves in the end.

\* Each grace period ends, however many new readers come.
PeriodsEnd == \A t \in Tasks : []<>(~waiting[t])

\* Readers never wait.
ReadersNeverWait == \A t \in Tasks : []<>(phase[t] \notin {"read lock", "read unlock"})
=============================================================================
