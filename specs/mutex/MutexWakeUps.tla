---------------------------- MODULE MutexWakeUps ----------------------------
(***************************************************************************)
(* Mutex with Linux's one wake_q node for each task, and with the task's   *)
(* state set in a step of its own.                                         *)
(***************************************************************************)
EXTENDS MutexSafety

VARIABLES node, unset

WakeUps == INSTANCE LinuxWakeUps WITH pending <- [t \in Tasks |-> {heir[t]} \ {None}]

\* All of the lock's state but "sleep".
rest == <<phase, word, list, listLock, pc, heir>>

\* wake_up_q does not come to a task whose node another queue had.
Skip(t) ==
    /\ pc[t] = "wake" /\ WakeUps!Skips(t, heir[t])
    /\ heir' = [heir EXCEPT ![t] = None] /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<word, list, listLock>>

LinuxInit == Init /\ WakeUps!Init

LinuxNext ==
    \/ Next /\ WakeUps!Follow
    \/ WakeUps!Next /\ UNCHANGED rest
    \/ \E t \in Tasks : Skip(t)

\* No wake-up is lost, also when it is left to another waker or comes while its task runs.
NoWakeUpIsLost == WakeUps!IsQuiet => NoLostWakeUp
=============================================================================
