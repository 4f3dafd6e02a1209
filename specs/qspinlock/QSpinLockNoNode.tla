-------------------------- MODULE QSpinLockNoNode ---------------------------
(***************************************************************************)
(* Expected to fail: a handler that finds all four nodes in use loops on   *)
(* the trylock, and does not queue. Another CPU can then overtake it for   *)
(* ever.                                                                   *)
(***************************************************************************)
EXTENDS QSpinLockNested

\* Nothing interrupts the handler that locks.
IsTopmost == level'[Nested] # 1

\* Weak, for each task.
TopmostSpec ==
    /\ NestedInit /\ [][NestedNext /\ IsTopmost]_all
    /\ WF_all(RunNested) /\ \A t \in Tasks \ {Nested} : WF_all(RunElsewhere(t))

\* The handler gets the lock in the end.
HandlerGetsLock == []<>(phase[Nested] # "lock")
=============================================================================
