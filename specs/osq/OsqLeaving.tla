----------------------------- MODULE OsqLeaving -----------------------------
(***************************************************************************)
(* What giving up is for: a waiter can leave without waiting for the       *)
(* holder, which here may keep the lock for ever.                          *)
(***************************************************************************)
EXTENDS Osq

\* Weak for each task, but a holder need never unlock.
HolderMayStaySpec ==
    Init /\ [][Next]_vars /\ \A t \in Tasks : WF_vars(pc[t] # "held" /\ Run(t))

\* A task that has given up returns, unless other tasks give up and queue again for ever.
LeaversReturn ==
    <>[][Contract!NobodyFails]_phase =>
        \A t \in Tasks : []<>(pc[t] \notin Detaching \cup WaitingForNext \cup Joining)
=============================================================================
