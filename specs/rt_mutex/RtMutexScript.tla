--------------------------- MODULE RtMutexScript ----------------------------
(***************************************************************************)
(* For the models of findings: the tasks make a given sequence of calls.   *)
(* Each begins once all is quiet, or if it races, once the one before it   *)
(* has begun. An abortable wait may be given up at any time.               *)
(***************************************************************************)
EXTENDS RtMutexSafety

VARIABLE made  \* the calls that have begun

Does(t, p, l) == [task |-> t, phase |-> p, lock |-> l, subject |-> t, base |-> 0, races |-> FALSE]
Sets(t, u, base) == [Does(t, "other", None) EXCEPT !.subject = u, !.base = base]
Racing(call) == [call EXCEPT !.races = TRUE]

ScriptInit(base) == InitWith(base) /\ made = 0

IsSettled == \A t \in Tasks : pc[t] = "idle" \/ (pc[t] = "sleep" /\ sleep[t] = "waiting")

Begins(t) == pc[t] = "idle" /\ pc'[t] # "idle"

Plays(script) ==
    /\ Next /\ UNCHANGED offer
    /\ made' = made + Cardinality({t \in Tasks : Begins(t)})
    /\ \A t \in Tasks :
           /\ Begins(t) =>
                  /\ made < Len(script)
                  /\ LET call == script[made']
                     IN  /\ <<t, phase'[t], target'[t], subject'[t]>> = <<call.task, call.phase, call.lock, call.subject>>
                         /\ call.races \/ IsSettled
           /\ pc[t] = "set base" => pi'[subject[t]].base = (IF pc'[t] = pc[t] THEN pi[subject[t]] ELSE script[made]).base
           /\ pc[t] = "sleep" /\ sleep[t] = "waiting" /\ phase[t] = "lock" => pc'[t] = "sleep"
=============================================================================
