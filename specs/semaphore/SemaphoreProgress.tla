------------------------- MODULE SemaphoreProgress --------------------------
(***************************************************************************)
(* The liveness model of Semaphore. Tasks are alike, so if any starves,    *)
(* one chosen beforehand can. The others need not call "down", since an    *)
(* "abortable" call that never gives up takes the same steps.              *)
(***************************************************************************)
EXTENDS Semaphore

Watched == CHOOSE t \in Tasks : TRUE

Allowed == balance' <= 2 /\ \A t \in Tasks \ {Watched} : phase'[t] # "down"

\* Weak, for each task. Strong on taking the spinlock. The balance stays at 2 or below.
WatchedSpec == Init /\ [][Next /\ Allowed]_vars /\ Fairness

\* No task waits for ever while a permit is to be had.
WaitersAreServed == []<>(phase[Watched] # "down" \/ balance = 0)

\* A task that calls down gets a permit in the end, given that permits keep coming back.
StarvationFree == []<>(\E t \in Tasks : phase[t] = "up") => []<>(phase[Watched] # "down")

\* Every try and every up returns.
CallsReturn == []<>(phase[Watched] \notin {"try", "up"})
=============================================================================
