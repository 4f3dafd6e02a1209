----------------------------- MODULE MutexFreed -----------------------------
(***************************************************************************)
(* Expected to fail, as Linux's manual warns. An unlock takes wait_lock    *)
(* after it has released the mutex. By then the last waiter may have       *)
(* locked, unlocked, and freed the object that has the mutex in it.        *)
(***************************************************************************)
EXTENDS Mutex

NoAbortNext == Next /\ \A t \in Tasks : phase'[t] # "abortable"

\* Once only one task's unlock is left, and that has released the mutex, it touches it no more.
LastUserMayFree ==
    \A t \in Tasks : word = Free /\ (\A u \in Tasks \ {t} : phase[u] = "idle") => pc[t] # "pick heir"
=============================================================================
