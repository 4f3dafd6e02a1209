----------------------------- MODULE WwProgress -----------------------------
(***************************************************************************)
(* The liveness model of Ww, under both policies. Tasks begin transactions *)
(* for ever, each with a new stamp. A transaction takes any locks in any   *)
(* order. It releases all of them when it has finished, and when it is     *)
(* told to back off, after which it may try again.                         *)
(*                                                                         *)
(* The model leaves out the rt_mutex's detours, which only delay a task:   *)
(* its slow trylock and its chain walk. The checks of progress on the Java *)
(* have them.                                                              *)
(***************************************************************************)
EXTENDS Ww

VARIABLE stage  \* stage[t]: "taking", "backing off" or "ending"

Starts(t, p) == phase[t] = "idle" /\ phase'[t] = p

Disciplined ==
    \A t \in Tasks :
        /\ phase'[t] \notin {"try", "abortable"}
        /\ Starts(t, "lock") => /\ t \in open /\ target'[t] \notin holds[t]
                                /\ stage[t] = "taking" \/ (stage[t] = "backing off" /\ holds[t] = {})

NextStage(t) ==
    IF phase'[t] = "backed off" THEN "backing off"
    ELSE IF t \notin open' \/ Starts(t, "lock") THEN "taking"
    ELSE IF Starts(t, "unlock") /\ stage[t] = "taking" THEN "ending" ELSE stage[t]

Step(t) ==
    \/ Calls(t) \/ TakesListLock(t) \/ Run(t)
    \/ TakeFast(t) \/ TakeUnqueued(t) \/ GoOn(t) \/ TakeQueued(t) \/ AwakeUnbidden(t)

\* The lock that t waits for has no owner, and no older waiter.
Offered(t) ==
    \E l \in Locks : t \in waiting[l] /\ owner[l] = None /\ \A u \in waiting[l] : ~Older(u, t)

\* Weak, for each task and its transaction. Strong on taking wait_lock. The lock beneath goes to its
\* oldest waiter in the end, if it is free again and again.
DisciplinedSpec ==
    /\ Init /\ stage = [t \in Tasks |-> "taking"]
    /\ [][(\E t \in Tasks : Step(t)) /\ Disciplined /\ stage' = [t \in Tasks |-> NextStage(t)]]_<<vars, stage>>
    /\ \A t \in Tasks : /\ WF_vars(Run(t) \/ GoOn(t) \/ (t \in open /\ Calls(t) /\ Disciplined))
                        /\ SF_vars(TakesListLock(t))
                        /\ []<>Offered(t) => []<>(\E l \in Locks : t \in waiting[l] /\ owner[l] = t)

Watched == CHOOSE t \in Tasks : TRUE

\* Every transaction ends. Tasks are alike, so one chosen beforehand stands for all.
EveryTransactionEnds == []<>(Watched \notin open)
=============================================================================
