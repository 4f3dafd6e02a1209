-------------------------- MODULE SeqLockProgress ---------------------------
(***************************************************************************)
(* The liveness model of SeqLock. Writers go on for ever, so the count     *)
(* wraps and the data stays as it is. Tasks are alike, so if any starves,  *)
(* one chosen beforehand can. Each property names the tasks that have to   *)
(* keep running.                                                           *)
(***************************************************************************)
EXTENDS SeqLock

Watched == CHOOSE t \in Tasks : TRUE

\* None: each property has its own.
EndlessSpec == Init /\ [][Next /\ begun' = 0]_vars

\* The strong part says that the spinlock starves nobody.
HoldersRun == \A t \in Tasks : SF_vars(Lock(t)) /\ WF_vars(lock = t /\ (Write(t) \/ Read(t)))

WatchedReads == WF_vars(Read(Watched))

WritesStop == <>[][\A t \in Tasks : phase'[t] = "write" => phase[t] = "write"]_phase

\* Every write ends if the lock's holders keep running. A lockless reader may stop anywhere.
WritersFinish == HoldersRun => []<>(phase[Watched] \notin {"write", "unlock"})

\* Every read that may take the lock ends, if it and the lock's holders keep running.
LockingReadsFinish ==
    HoldersRun /\ WatchedReads => []<>(phase[Watched] \notin {"read or lock", "read locked"})

\* A lockless read ends if it and the lock's holders keep running, unless new writes keep coming.
ReadsFinishOnceWritesStop == HoldersRun /\ WatchedReads /\ WritesStop => []<>(phase[Watched] # "read")

\* A read ends if it keeps running, unless new writes keep coming. A writer may stop anywhere.
ReadersNeverWait == WatchedReads /\ WritesStop => []<>(phase[Watched] # "read")
=============================================================================
