---------------------------- MODULE RwsemWakeUps ----------------------------
(***************************************************************************)
(* Rwsem with Linux's one wake_q node for each task, and with the task's   *)
(* state set in a step of its own.                                         *)
(***************************************************************************)
EXTENDS RwsemSafety

VARIABLES node, unset

WakeUps == INSTANCE LinuxWakeUps WITH pending <- [t \in Tasks |-> job[t].wakes]

\* All of the lock's state but "sleep".
rest == <<phase, words, list, listLock, marks, pc, job>>

\* wake_up_q does not come to a task whose node another queue had.
Skip(t) ==
    /\ pc[t] = "wake"
    /\ \E u \in job[t].wakes : WakeUps!Skips(t, u) /\ Resume(t, [job[t] EXCEPT !.wakes = @ \ {u}])
    /\ UNCHANGED <<words, list, listLock, marks>>

LinuxInit == Init /\ WakeUps!Init

LinuxNext ==
    \/ Next /\ WakeUps!Follow
    \/ WakeUps!Next /\ UNCHANGED rest
    \/ \E t \in Tasks : Skip(t)

\* No wake-up is lost, also when it is left to another waker or comes while its task runs.
NoWakeUpIsLost == WakeUps!IsQuiet => NoLostWakeUp
=============================================================================
