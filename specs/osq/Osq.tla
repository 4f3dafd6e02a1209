-------------------------------- MODULE Osq --------------------------------
(***************************************************************************)
(* Linux's optimistic spin queue (Peter Zijlstra, Jason Low), as in        *)
(* kernel/locking/osq_lock.c of Linux 6.12: an MCS lock whose waiters may  *)
(* leave.                                                                  *)
(*                                                                         *)
(* One action is one atomic access, with the plain stores to the task's    *)
(* own node that follow it.                                                *)
(***************************************************************************)
CONSTANTS
    Tasks,
    None  \* no task

ASSUME None \notin Tasks

VARIABLES
    \* Observed in the Java:
    phase,  \* phase[t]: t's call, as in ExclusiveLock; osq_lock is a "try"
    tail,   \* the last task in the queue, which starts with the holder
    node,   \* node[t]: whether t was granted the lock, and t's two neighbours
    \* Hidden, and private to each task:
    pc,     \* pc[t]: t's next action
    prev,   \* prev[t]: the predecessor as t last read it
    next    \* next[t]: the successor whose link t has taken

locals == <<prev, next>>
vars == <<phase, tail, node, pc, prev, next>>

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ tail = None
    /\ node = [t \in Tasks |-> [locked |-> FALSE, prev |-> None, next |-> None]]
    /\ pc = [t \in Tasks |-> "idle"]
    /\ prev = [t \in Tasks |-> None]
    /\ next = [t \in Tasks |-> None]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]

Return(t, p) ==
    /\ phase' = [phase EXCEPT ![t] = p]
    /\ Goto(t, p)
    /\ prev' = [prev EXCEPT ![t] = None]
    /\ next' = [next EXCEPT ![t] = None]

Stay(t, label) == Goto(t, label) /\ UNCHANGED <<phase, locals>>

\* The return of a task that waited, with `nodes` as its last access left them.
EndWait(t, p, nodes) == node' = [nodes EXCEPT ![t].prev = None] /\ Return(t, p)

-----------------------------------------------------------------------------
\* Queueing.

\* The call of osq_lock.
Call(t) ==
    /\ pc[t] = "idle"
    /\ phase' = [phase EXCEPT ![t] = "try"]
    /\ Goto(t, "init node")
    /\ UNCHANGED <<tail, node, locals>>

\* osq_lock: the stores to the task's own node.
InitNode(t) ==
    /\ pc[t] = "init node"
    /\ node' = [node EXCEPT ![t].locked = FALSE, ![t].next = None]
    /\ Stay(t, "exchange tail")
    /\ UNCHANGED tail

\* osq_lock: this step fixes t's place in the queue.
ExchangeTail(t) ==
    /\ pc[t] = "exchange tail"
    /\ tail' = t
    /\ IF tail = None
       THEN Return(t, "held") /\ UNCHANGED node
       ELSE /\ node' = [node EXCEPT ![t].prev = tail]
            /\ prev' = [prev EXCEPT ![t] = tail]
            /\ Goto(t, "link")
            /\ UNCHANGED <<phase, next>>

\* osq_link_next, called by osq_lock.
Link(t) ==
    /\ pc[t] = "link"
    /\ node' = [node EXCEPT ![prev[t]].next = t]
    /\ Stay(t, "await grant")
    /\ UNCHANGED tail

\* osq_lock: the spin on node->locked ends with the lock.
AwaitGrant(t) ==
    /\ pc[t] = "await grant"
    /\ node[t].locked
    /\ EndWait(t, "held", node)
    /\ UNCHANGED tail

\* osq_lock: the spin ends on need_resched, which may hold at any time, or never.
GiveUp(t) ==
    /\ pc[t] = "await grant"
    /\ ~node[t].locked
    /\ Stay(t, "peek link")
    /\ UNCHANGED <<tail, node>>

-----------------------------------------------------------------------------
\* Step A of leaving: take the predecessor's link.  prev[t] may be stale throughout.

\* osq_lock: the read of prev->next.
PeekLink(t) ==
    /\ pc[t] = "peek link"
    /\ IF node[prev[t]].next = t
       THEN Stay(t, "detach")
       ELSE /\ prev' = [prev EXCEPT ![t] = None]
            /\ Goto(t, "check grant")
            /\ UNCHANGED <<phase, next>>
    /\ UNCHANGED <<tail, node>>

\* osq_lock: the compare-and-set on prev->next.
Detach(t) ==
    /\ pc[t] = "detach"
    /\ IF node[prev[t]].next = t
       THEN node' = [node EXCEPT ![prev[t]].next = None] /\ Stay(t, "peek tail")
       ELSE /\ prev' = [prev EXCEPT ![t] = None]
            /\ Goto(t, "check grant")
            /\ UNCHANGED <<phase, node, next>>
    /\ UNCHANGED tail

\* osq_lock: the predecessor may have taken the link in order to grant the lock.
CheckGrant(t) ==
    /\ pc[t] = "check grant"
    /\ IF node[t].locked THEN EndWait(t, "held", node) ELSE Stay(t, "reload prev") /\ UNCHANGED node
    /\ UNCHANGED tail

\* osq_lock: or in order to leave, and then it names a new predecessor.
ReloadPrev(t) ==
    /\ pc[t] = "reload prev"
    /\ prev' = [prev EXCEPT ![t] = node[t].prev]
    /\ Goto(t, "peek link")
    /\ UNCHANGED <<phase, tail, node, next>>

-----------------------------------------------------------------------------
\* Step B, shared by leaving and unlocking: get the tail or the link to the successor.
\* In an unlock, prev[t] is None.

\* osq_wait_next: the read of the tail.
PeekTail(t) ==
    /\ pc[t] = "peek tail"
    /\ Stay(t, IF tail = t THEN "move tail back" ELSE "peek next")
    /\ UNCHANGED <<tail, node>>

\* osq_wait_next: the compare-and-set on the tail.
MoveTailBack(t) ==
    /\ pc[t] = "move tail back"
    /\ IF tail = t
       THEN tail' = prev[t] /\ EndWait(t, "idle", node)
       ELSE Stay(t, "peek next") /\ UNCHANGED <<tail, node>>

\* osq_wait_next: the read of node->next.
PeekNext(t) ==
    /\ pc[t] = "peek next"
    /\ Stay(t, IF node[t].next = None THEN "peek tail" ELSE "take next")
    /\ UNCHANGED <<tail, node>>

\* osq_wait_next and osq_unlock: the exchange of node->next, which races with Detach.
TakeNext(t) ==
    /\ pc[t] = "take next"
    /\ next' = [next EXCEPT ![t] = node[t].next]
    /\ node' = [node EXCEPT ![t].next = None]
    /\ Goto(t, IF node[t].next = None THEN "peek tail"
               ELSE IF phase[t] = "unlock" THEN "grant" ELSE "redirect")
    /\ UNCHANGED <<phase, tail, prev>>

-----------------------------------------------------------------------------
\* Step C of leaving: join the two neighbours.

\* osq_lock: the store to next->prev.
Redirect(t) ==
    /\ pc[t] = "redirect"
    /\ node' = [node EXCEPT ![next[t]].prev = prev[t]]
    /\ Stay(t, "relink")
    /\ UNCHANGED tail

\* osq_link_next, called in step C.
Relink(t) ==
    /\ pc[t] = "relink"
    /\ EndWait(t, "idle", [node EXCEPT ![prev[t]].next = next[t]])
    /\ UNCHANGED tail

-----------------------------------------------------------------------------
\* Unlocking.

\* The call of osq_unlock.
CallUnlock(t) ==
    /\ pc[t] = "held"
    /\ phase' = [phase EXCEPT ![t] = "unlock"]
    /\ Goto(t, "unlock fast")
    /\ UNCHANGED <<tail, node, locals>>

\* osq_unlock: the compare-and-set that empties the queue.
UnlockFast(t) ==
    /\ pc[t] = "unlock fast"
    /\ IF tail = t THEN tail' = None /\ Return(t, "idle") ELSE Stay(t, "take next") /\ UNCHANGED tail
    /\ UNCHANGED node

\* osq_unlock: the store to next->locked.
Grant(t) ==
    /\ pc[t] = "grant"
    /\ node' = [node EXCEPT ![next[t]].locked = TRUE]
    /\ Return(t, "idle")
    /\ UNCHANGED tail

-----------------------------------------------------------------------------

\* What t does when it runs.  It is never obliged to call or to give up.
Run(t) ==
    \/ InitNode(t) \/ ExchangeTail(t) \/ Link(t) \/ AwaitGrant(t)
    \/ PeekLink(t) \/ Detach(t) \/ CheckGrant(t) \/ ReloadPrev(t)
    \/ PeekTail(t) \/ MoveTailBack(t) \/ PeekNext(t) \/ TakeNext(t)
    \/ Redirect(t) \/ Relink(t)
    \/ CallUnlock(t) \/ UnlockFast(t) \/ Grant(t)

Next == \E t \in Tasks : Call(t) \/ GiveUp(t) \/ Run(t)

\* Weak, for each task.
Spec == Init /\ [][Next]_vars /\ \A t \in Tasks : WF_vars(Run(t))

-----------------------------------------------------------------------------
\* Invariants over the observed variables.  They are also evaluated on the Java.

\* The queue is empty when nobody uses the lock, and not empty while somebody holds it.
TailShowsUse ==
    /\ (\A t \in Tasks : phase[t] = "idle") => tail = None
    /\ (\E t \in Tasks : phase[t] = "held") => tail # None

\* A task that has returned without the lock is out of the queue: no link leads to it or from it.
IdleTasksAreUnlinked ==
    \A t \in Tasks :
        phase[t] = "idle" => /\ tail # t
                             /\ node[t].prev = None /\ node[t].next = None
                             /\ \A u \in Tasks : node[u].next # t

\* Each forward link is matched by a backward link, and the tail has no successor.
LinksAgree ==
    \A t \in Tasks : node[t].next # None => node[node[t].next].prev = t /\ tail # t

-----------------------------------------------------------------------------
\* The contract.  A task gives up only while it waits behind another.

Detaching == {"peek link", "detach", "check grant", "reload prev"}
WaitingForNext == {"peek tail", "move tail back", "peek next", "take next"}
Joining == {"redirect", "relink"}

Contract == INSTANCE ExclusiveLock WITH
    hadCompany <- [t \in Tasks |->
                     phase[t] = "try" /\ pc[t] \in Detaching \cup WaitingForNext \cup Joining]

\* The calls and their results are those that ExclusiveLock allows.
RefinesContract == Contract!Safety

\* No two tasks hold the lock at once.
Exclusion == Contract!Exclusion

\* Every call returns, unless other tasks give up and queue again for ever.
CallsReturnOnceFailuresStop == Contract!CallsReturnOnceFailuresStop

-----------------------------------------------------------------------------
\* Groups of labels, for the safety model and the proof.

Outside == {"idle", "init node", "exchange tail"}
Labels == Outside \cup {"link", "await grant", "held", "unlock fast", "grant"}
              \cup Detaching \cup WaitingForNext \cup Joining

Queued == {t \in Tasks : pc[t] \notin Outside}
=============================================================================
