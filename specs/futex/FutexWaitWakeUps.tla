-------------------------- MODULE FutexWaitWakeUps --------------------------
(***************************************************************************)
(* FutexWait with Linux's one wake_q node for each task, and with the      *)
(* task's state set in a step of its own.                                  *)
(***************************************************************************)
EXTENDS FutexWaitSafety

VARIABLES node, unset

WakeUps == INSTANCE LinuxWakeUps WITH pending <- [t \in Tasks |-> loc[t].woken]

\* All of the lock's state but "sleep".
rest == <<calls, value, prio, chain, count, locker, home, pc, loc>>

\* wake_up_q does not come to a task whose node another queue had.
Skip(t) ==
    /\ pc[t] = "wake up"
    /\ \E u \in loc[t].woken :
           /\ WakeUps!Skips(t, u)
           /\ IF loc[t].woken = {u} THEN Return(t, loc[t].result)
                                    ELSE Update(t, "wake up", [loc[t] EXCEPT !.woken = @ \ {u}])
    /\ UNCHANGED <<value, prio, chain, count, locker, home>>

LinuxInit == Init /\ WakeUps!Init

LinuxNext ==
    \/ Next /\ WakeUps!Follow
    \/ WakeUps!Next /\ UNCHANGED rest
    \/ \E t \in Tasks : Skip(t)

\* No wake-up is lost, also when it is left to another waker or comes while its task runs.
NoWakeUpIsLost == WakeUps!IsQuiet => NoLostWakeUp
=============================================================================
