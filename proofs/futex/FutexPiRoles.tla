---------------------------- MODULE FutexPiRoles ----------------------------
(***************************************************************************)
(* The terms of FutexPiProof: its history variables, and what a task's     *)
(* label says of the locks and references that it has.                     *)
(***************************************************************************)
EXTENDS FutexPiSafety

VARIABLES
    ref,     \* ref[t]: the pi_state in whose count t is, or 0
    listed,  \* the tasks in the queue of their target
    current  \* current[l]: the pi_state that was last made for l, or 0

At(t, labels) == pc[t] \in labels
Moves(t, label) == pc[t] = label /\ pc'[t] # label
Goes(t, from, to) == t # None /\ pc[t] = from /\ pc'[t] = to
IsMoved(t, from, to) == Goes(locker[Cond], from, to) /\ loc[locker[Cond]].who = t

TrackedInit == Init /\ ref = [t \in Tasks |-> 0] /\ listed = {} /\ current = [l \in Locks |-> 0]

TrackedNext ==
    /\ Next
    /\ ref' = [t \in Tasks |->
                 IF Moves(t, "put") THEN 0
                 ELSE IF Moves(t, "new state") \/ Moves(t, "next state") THEN loc'[t].s
                 ELSE IF Moves(t, "get") /\ pc'[t] # "move" THEN loc[t].s
                 ELSE IF IsMoved(t, "get", "move") THEN loc[locker[Cond]].s
                 ELSE ref[t]]
    /\ listed' = {t \in Tasks :
                    \/ Moves(t, "enqueue") \/ IsMoved(t, "move", "complete")
                    \/ /\ t \in listed /\ ~Moves(t, "unqueue")
                       /\ Goes(locker[target[t]], "find heir", "unlock dropped") => t \in Queued(target[t])'}
    /\ current' = [l \in Locks |->
                     IF \E label \in {"enqueue", "lock to proxy", "unqueue top"} : Goes(locker[l], "new state", label)
                            /\ target[locker[l]] = l
                         THEN loc'[locker[l]].s ELSE current[l]]

-----------------------------------------------------------------------------
\* The kinds of call, and their labels.

IsLocker(t) == phase[t] \in {"lock", "abortable", "try"} /\ mode[t] = "plain"
IsSleeper(t) == mode[t] = "wait"
IsUnlocker(t) == phase[t] = "unlock"
IsExiter(t) == phase[t] = "exit"

\* futex_lock_pi_atomic, which a locker and a requeuer share.
Claiming == {"read word", "take word", "set waiters", "new state", "reread"}
Attaching == {"lock to attach", "validate", "get", "unlock attach"}
\* The rt_mutex's code.
InRt == {"start", "queued", "taken", "left"}
\* From the rt_mutex's return to the end of fixup_pi_owner, and on to the call's return.
Renaming == {"write owner", "unlink", "link"}
Fixing == {"lock to fix", "fix", "unlock to wait", "unlock to yield"} \cup Renaming
Fixed == {"unlock fixed", "unqueue", "put", "free", "leave"}
Starting == {"enqueue", "lock to start", "unlock to start", "lock to try", "try", "unlock tried"}
Waiting == {"queued", "take turn", "taken", "left", "relock bucket"}
OnCond == {"unlock to sleep", "sleep", "relock cond", "leave cond"}
\* A requeuer at work on one waiter.
Proxying == InRt \cup {"lock to proxy", "get", "move"}
Serving == Claiming \cup Attaching \cup Proxying \cup {"unqueue top", "complete", "roll back"}
Searching == {"find waiter", "lock to unlock", "find heir", "unlock dropped", "unlock to reread"}
HandingOver == {"get", "unlock to hand over", "hand over", "unlink", "link"}
Orphaning == {"lock bucket", "lock to orphan", "unlink"}
Abandoning == {"unlock orphan", "unlock to abandon", "lock to abandon", "release"}
Released == {"unlock released", "put", "free"}

-----------------------------------------------------------------------------
\* What a task has at each label.

HasCond(t) ==
    \/ IsSleeper(t) /\ At(t, {"compare", "unlock cond", "unlock to sleep", "leave cond"})
    \/ IsRequeuer(t) /\ ~At(t, {"lock cond", "conclude"})

HasBucket(t) ==
    \/ (IsLocker(t) \/ IsSleeper(t)) /\ At(t, Claiming \cup Attaching \cup Starting \cup Fixing
                                                 \cup {"unlock claim"} \cup (Fixed \ {"leave"}))
    \/ IsRequeuer(t) /\ ~At(t, {"lock cond", "lock bucket", "unlock cond", "conclude"})
    \/ IsUnlocker(t) /\ At(t, Searching \cup {"get", "unlock to hand over"})
    \/ IsExiter(t) /\ At(t, {"lock to orphan", "unlink", "unlock orphan", "unlock to abandon"})

UnderStateLock ==
    {"validate", "unlock attach", "unlock to start", "start", "take turn", "taken", "try", "unlock tried", "fix",
     "unlock to wait", "unlock fixed", "find heir", "unlock dropped", "unlock to hand over", "hand over",
     "release", "unlock released", "unlock orphan"} \cup Renaming

\* The task that a requeuer is at work on, if any.
IsServed(u) == locker[Cond] # None /\ IsRequeuer(locker[Cond]) /\ At(locker[Cond], Serving) /\ loc[locker[Cond]].who = u
IsServedAt(u, labels) == IsServed(u) /\ At(locker[Cond], labels)

\* A requeuer is at "get" for itself with wait_lock, and for its waiter without.
GetsForWaiter(t) == pc[t] = "get" /\ IsRequeuer(t) /\ ~HasWaitLock(t)

\* It has found its pi_state through a queued waiter, and has no reference of its own yet.
Borrows(t) ==
    \/ At(t, {"lock to attach", "validate", "lock to unlock", "find heir"})
    \/ pc[t] = "get" /\ ~GetsForWaiter(t)

\* It works on a pi_state, with a reference.
Refers(t) ==
    /\ loc[t].s # 0 /\ ~Borrows(t) /\ ~At(t, {"free", "unlock dropped", "broken"})
    /\ pc[t] = "unlock attach" => loc[t].result = "none"

\* Its pi_state is the one that an unlock of its target would find, or will be before it drops the bucket.
Uses(t) ==
    \/ t \in listed
    \/ Refers(t) /\ (At(t, {"unlock attach", "enqueue"}) \/ (IsRequeuer(t) /\ pc[t] # "put"))

\* It holds its target, as far as it knows or will be told: it has yet to give it up, or is going to return with it.
Claims(t) ==
    \/ /\ IsUnlocker(t)
       /\ \/ At(t, {"fast unlock", "read to unlock", "lock bucket"} \cup Searching \cup (HandingOver \ Renaming))
          \/ At(t, Released) /\ loc[t].result = "retry"
    \/ loc[t].got /\ pc[t] # "write owner"
    \/ pc[t] = "sleep" /\ ref[t] = 0 /\ (requeue[t] = "locked" \/ IsServedAt(t, {"unqueue top", "complete"}))

=============================================================================
