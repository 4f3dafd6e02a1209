----------------------------- MODULE SharedLock -----------------------------
(***************************************************************************)
(* What a caller may rely on from a lock with one writer or many readers.  *)
(* Each side has the three kinds of call that ExclusiveLock has.           *)
(*                                                                         *)
(*     idle <-> read, read try, read abortable ----> reading --> unlock    *)
(*                                                      ^                  *)
(*                                                  downgrade              *)
(*                                                      ^                  *)
(*     idle <-> write, write try, write abortable -> writing --> unlock    *)
(***************************************************************************)
CONSTANT Tasks

VARIABLE phase  \* phase[t]: the call that t is in, "reading" or "writing" between calls, or "idle"

ReadCalls == {"read", "read try", "read abortable"}
WriteCalls == {"write", "write try", "write abortable"}
Tries == {"read try", "write try"}
Abortable == {"read abortable", "write abortable"}
Holding == {"reading", "writing", "downgrade"}

TypeOK == phase \in [Tasks -> ReadCalls \cup WriteCalls \cup Holding \cup {"idle", "unlock"}]

Init == phase = [t \in Tasks |-> "idle"]

Move(t, from, to) == phase[t] \in from /\ phase' = [phase EXCEPT ![t] = to]

Call(t) == \E call \in ReadCalls \cup WriteCalls : Move(t, {"idle"}, call)

StartReading(t) == (\A u \in Tasks : phase[u] # "writing") /\ Move(t, ReadCalls, "reading")

StartWriting(t) == (\A u \in Tasks : phase[u] \notin Holding) /\ Move(t, WriteCalls, "writing")

\* A try fails only if another task is active as it returns.
Fail(t) == (\E u \in Tasks \ {t} : phase[u] # "idle") /\ Move(t, Tries, "idle")

Abort(t) == Move(t, Abortable, "idle")

Downgrade(t) == Move(t, {"writing"}, "downgrade") \/ Move(t, {"downgrade"}, "reading")

Unlock(t) == Move(t, {"reading", "writing"}, "unlock") \/ Move(t, {"unlock"}, "idle")

Next ==
    \E t \in Tasks :
        \/ Call(t) \/ StartReading(t) \/ StartWriting(t) \/ Fail(t) \/ Abort(t)
        \/ Downgrade(t) \/ Unlock(t)

Safety == Init /\ [][Next]_phase

\* Under weak memory a try may see the lock as it was before the call, with company that has left.
FailOnOldValue(t) == Move(t, Tries, "idle")

WeakNext == Next \/ \E t \in Tasks : FailOnOldValue(t)

\* A writer excludes all other holders.
Exclusion == \A t, u \in Tasks : phase[t] = "writing" /\ phase[u] \in Holding => t = u

-----------------------------------------------------------------------------
\* Progress.  All of it assumes that a holder unlocks in the end.

\* A task that waits without a limit gets the lock in the end.
StarvationFree == \A t \in Tasks : []<>(phase[t] \notin {"read", "write"})

NobodyAborts == \A t \in Tasks : ~(phase[t] \in Abortable /\ phase'[t] = "idle")

\* Every waiter gets the lock, unless tasks give up and call again for ever.
StarvationFreeOnceAbortsStop ==
    <>[][NobodyAborts]_phase => \A t \in Tasks : []<>(phase[t] \notin {"read", "write"} \cup Abortable)

\* Every try, unlock and downgrade returns.
CallsReturn == \A t \in Tasks : []<>(phase[t] \notin Tries \cup {"unlock", "downgrade"})

NobodyCalls == \A t \in Tasks : phase[t] = "idle" => phase'[t] = "idle"

\* Once no more calls begin, all come to an end: nobody spins for ever.
NoLivelock == <>[][NobodyCalls]_phase => []<>(\A t \in Tasks : phase[t] = "idle")
=============================================================================
