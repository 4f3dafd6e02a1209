---------------------------- MODULE LinuxWakeUps ----------------------------
(***************************************************************************)
(* Two things about Linux's wake-ups that the specs of the sleeping locks  *)
(* leave out, as a layer over any of them.                                 *)
(*                                                                         *)
(* A task has one wake_q node. If another waker's queue has it, adding the *)
(* task does nothing, and that waker sends the wake-up: perhaps sooner,    *)
(* perhaps after the first has returned. Wakers that have nothing to do    *)
(* with the lock may take a node at any time.                              *)
(*                                                                         *)
(* And a task is running when schedule returns, until it sets its state    *)
(* again. A wake-up in between is dropped.                                 *)
(***************************************************************************)
CONSTANTS
    Tasks,
    None

VARIABLES
    sleep,    \* as in the lock's spec
    pc,       \* likewise; a task sleeps at the label "sleep"
    pending,  \* pending[t]: the tasks that t has added to its queue, as the lock's spec has it
    node,     \* node[u]: the task whose queue has u's node; None; or u itself, for a stranger's
    unset     \* the tasks that have come out of a sleep, and have yet to set their state

Init == node = [u \in Tasks |-> None] /\ unset = {}

Added(t) == pending'[t] \ pending[t]
Sent(t) == pending[t] \ pending'[t]

\* Goes with each step of the lock's spec.  It can wake only those whose nodes it has.
Follow ==
    /\ \A t \in Tasks : (t \in unset => pc'[t] = pc[t]) /\ \A u \in Sent(t) : node[u] = t /\ u # t
    /\ node' = [u \in Tasks |->
                   IF node[u] # None THEN (IF u \in Sent(node[u]) THEN None ELSE node[u])
                   ELSE IF \E t \in Tasks : u \in Added(t) THEN CHOOSE t \in Tasks : u \in Added(t)
                   ELSE None]
    /\ unset' = unset \cup {t \in Tasks : pc[t] = "sleep" /\ pc'[t] # "sleep" /\ sleep'[t] # "running"}

\* For a step in which t passes over u, whose node it never got.
Skips(t, u) == u \in pending[t] /\ (node[u] # t \/ u = t) /\ UNCHANGED <<node, unset, sleep>>

\* These three leave the rest of the lock's state as it is.

StrangerAdds(u) == node[u] = None /\ node' = [node EXCEPT ![u] = u] /\ UNCHANGED <<sleep, unset>>

StrangerWakes(u) ==
    /\ node[u] = u /\ node' = [node EXCEPT ![u] = None]
    /\ sleep' = [sleep EXCEPT ![u] = IF @ = "running" THEN @ ELSE "woken"] /\ UNCHANGED unset

\* set_current_state, which forgets a wake-up that came while the task ran.
SetState(t) ==
    /\ t \in unset /\ unset' = unset \ {t}
    /\ sleep' = [sleep EXCEPT ![t] = "waiting"] /\ UNCHANGED node

Next == \E t \in Tasks : StrangerAdds(t) \/ StrangerWakes(t) \/ SetState(t)

\* No wake-up is on its way.
IsQuiet == \A t \in Tasks : node[t] = None /\ pending[t] = {}
=============================================================================
