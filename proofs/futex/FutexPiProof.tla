---------------------------- MODULE FutexPiProof ----------------------------
(***************************************************************************)
(* For any number of tasks, locks and pi_states: at most one task believes *)
(* that it holds a PI futex, because the word names every task that does.  *)
(*                                                                         *)
(* All stores to the word but one test it first.  The fix-up's does not:   *)
(* it names the holder of the rt_mutex.  So a believer has to be that      *)
(* holder too, and a task with an outdated pi_state must not get so far.   *)
(***************************************************************************)
EXTENDS FutexPiRoles

ASSUME
    /\ IsFiniteSet(Tasks) /\ IsFiniteSet(Locks) /\ Robust \subseteq Locks
    /\ None \notin Tasks \cup Locks /\ Cond \notin Locks /\ Cond # None
    /\ States \subseteq Nat \ {0} /\ Priorities \subseteq Int

MaybeTask == Tasks \cup {None}
MaybeLock == Locks \cup {None}
MaybeState == States \cup {0}
Words == [tid : MaybeTask, waiters : BOOLEAN, died : BOOLEAN]

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> STRING]
    /\ target \in [Tasks -> MaybeLock]
    /\ holds \in [Tasks -> SUBSET Locks]
    /\ mode \in [Tasks -> {"plain", "wait", "signal", "broadcast"}]
    /\ orphaned \in SUBSET Locks
    /\ prio \in [Tasks -> Int]
    /\ life \in [Tasks -> {"alive", "exiting", "dead"}]
    /\ word \in [Locks -> Words]
    /\ queue \in [Futexes -> Seq([task : Tasks, key : Int, state : MaybeState])]
    /\ locker \in [Futexes -> MaybeTask]
    /\ requeue \in [Tasks -> {"none", "ignore", "in progress", "wait", "done", "locked"}]
    /\ state \in [States -> [lock : MaybeLock, owner : MaybeTask, refs : Int, holder : MaybeTask, waiters : SUBSET Tasks]]
    /\ waitLock \in [States -> MaybeTask]
    /\ pc \in [Tasks -> STRING]
    /\ loc \in [Tasks -> [who : MaybeTask, seen : Words, s : MaybeState, got : BOOLEAN, result : STRING]]
    /\ ref \in [Tasks -> MaybeState]
    /\ listed \in SUBSET Tasks
    /\ current \in [Locks -> MaybeState]

\* Each call keeps to its own labels.
CallsKeepToTheirLabels ==
    \A t \in Tasks :
        /\ IsSleeper(t) => phase[t] = "abortable"
        /\ IsRequeuer(t) => phase[t] = "other"
        /\ life[t] # "alive" => phase[t] \in {"exit", "dead"}
        /\ pc[t] = "next state" => life[t] # "alive"
        /\ IsExiter(t) /\ pc[t] # "begin exit" => life[t] # "alive"
        /\ phase[t] \in {"exit", "dead"} => holds[t] = {}
        /\ target[t] # None <=> IsLocker(t) \/ IsUnlocker(t) \/ mode[t] # "plain"
        /\ IsUnlocker(t) => target[t] \notin holds[t]
        /\ \A u \in Tasks : mode[t] # "plain" /\ mode[u] # "plain" => target[t] = target[u]
        /\ IF IsLocker(t) THEN At(t, {"fast lock", "lock bucket", "unlock claim", "start", "conclude"} \cup Claiming
                                     \cup Attaching \cup Starting \cup Waiting \cup Fixing \cup Fixed)
           ELSE IF IsSleeper(t) THEN At(t, {"lock cond", "compare", "unlock cond", "conclude"} \cup OnCond
                                           \cup Waiting \cup Fixing \cup Fixed)
           ELSE IF IsRequeuer(t) THEN At(t, {"lock cond", "lock bucket", "compare", "prepare next", "put", "free",
                                             "unlock target", "unlock cond", "conclude"} \cup Serving)
           ELSE IF IsUnlocker(t) THEN At(t, {"fast unlock", "read to unlock", "lock bucket", "release", "leave",
                                             "conclude", "broken"} \cup Searching \cup HandingOver \cup Released)
           ELSE IF IsExiter(t) THEN At(t, {"begin exit", "next state"} \cup Orphaning \cup Abandoning \cup Released)
           ELSE IF phase[t] = "other" THEN At(t, {"set priority", "conclude"}) /\ loc[t].result = "none"
           ELSE phase[t] \in {"idle", "refused", "dead"} /\ pc[t] = phase[t]

WithState(t) ==
    \/ At(t, Attaching \cup Starting \cup InRt \cup Waiting \cup Fixing \cup (Fixed \ {"leave"}) \cup Proxying
             \cup {"prepare next", "lock to unlock", "find heir", "unlock dropped"}
             \cup HandingOver \cup Abandoning \cup Released)
    \/ IsExiter(t) /\ At(t, Orphaning)

\* The locals have values only where they are in use.
LocalsAreLive ==
    \A t \in Tasks :
        /\ WithState(t) => loc[t].s # 0
        /\ loc[t].s # 0 => WithState(t) \/ At(t, {"unqueue top", "complete", "roll back", "broken"})
        /\ mode[t] = "broadcast" /\ At(t, {"unqueue top", "complete"}) => loc[t].s # 0
        /\ loc[t].got => (IsLocker(t) \/ IsSleeper(t)) /\ At(t, Renaming \cup Fixed \cup {"unlock claim", "conclude"})
        /\ IsSleeper(t) => loc[t].result \in {"none", "refused"}
        /\ At(t, Claiming \cup (Attaching \ {"unlock attach"}) \cup {"lock bucket", "lock cond", "compare", "fast lock"})
               /\ ~GetsForWaiter(t) /\ ~IsExiter(t) => loc[t].result = "none"
        /\ pc[t] = "unlock attach" => loc[t].result \in {"none", "retry", "error"}
        /\ IsUnlocker(t) /\ ~At(t, Released) => loc[t].result = "none"
        /\ IsUnlocker(t) => loc[t].result \in {"none", "retry"}
        /\ (IsLocker(t) \/ IsSleeper(t))
               /\ At(t, Claiming \cup Attaching \cup Starting \cup {"start", "queued", "take turn"}) => loc[t].who = t
        /\ At(t, {"set waiters", "new state"}) \/ loc[t].result = "await exit" => loc[t].seen.tid # None
        /\ At(t, {"set waiters", "new state"}) /\ loc[t].seen.tid = loc[t].who => pc[t] = "new state" /\ mode[t] = "broadcast"
        /\ pc[t] = "take word" => loc[t].seen.tid = None
        /\ IsUnlocker(t) /\ At(t, ({"lock bucket"} \cup Searching \cup HandingOver) \ (Renaming \cup {"unlock to reread"}))
               => loc[t].seen.tid = t

\* The inner locks exclude.
InnerLocksAreHeld ==
    /\ \A t \in Tasks :
           /\ HasCond(t) => locker[Cond] = t
           /\ HasBucket(t) => locker[BucketOf(t)] = t
           /\ At(t, UnderStateLock) \/ (pc[t] = "get" /\ ~IsRequeuer(t)) => HasWaitLock(t)
    /\ \A s \in States : waitLock[s] # None =>
           loc[waitLock[s]].s = s /\ At(waitLock[s], UnderStateLock \cup {"queued", "left", "get", "broken"})

\* Each reference is counted, so a pi_state is not made anew while a task works on it.
ReferencesAreCounted ==
    /\ \A s \in States : /\ state[s].refs >= Cardinality({t \in Tasks : ref[t] = s})
                         /\ state[s].refs > 0 => state[s].lock # None
    /\ \A t \in Tasks :
           /\ pc[t] # "sleep" => ref[t] = IF Refers(t) THEN loc[t].s ELSE 0
           /\ ref[t] # 0 => state[ref[t]].refs > 0 /\ (IsExiter(t) \/ state[ref[t]].lock = target[t])
           /\ pc[t] = "free" => /\ Mine(t).refs = 0 /\ Mine(t).lock # None
                                /\ \A u \in Tasks : pc[u] = "free" /\ loc[u].s = loc[t].s => u = t

\* A lock's queue has the listed tasks, and Cond's has those that no requeuer has moved yet.
QueuesHaveTheirTasks ==
    /\ \A l \in Locks : \A e \in Entries(queue[l]) : e.task \in listed /\ target[e.task] = l /\ e.state = ref[e.task]
    /\ \A t \in listed : target[t] # None /\ t \in Queued(target[t])
    /\ \A u \in Queued(Cond) :
           /\ IsSleeper(u) /\ At(u, OnCond)
           /\ requeue[u] \in {"none", "ignore"} \/ IsServedAt(u, Serving \ {"complete"})
    /\ \A u \in Tasks : IsServedAt(u, Serving \ {"complete"}) => u \in Queued(Cond)

\* A task is listed from its enqueueing to its unqueueing. An unlock drops it sooner only if it has no part in the pi_state.
WaitersAreListed ==
    \A t \in Tasks :
        /\ t \in listed =>
               /\ ref[t] # 0 /\ (IsLocker(t) \/ IsSleeper(t))
               /\ At(t, (Starting \ {"enqueue"}) \cup InRt \cup Waiting \cup Fixing \cup {"unlock fixed", "unqueue", "sleep"})
        /\ (IsLocker(t) \/ IsSleeper(t)) /\ t \notin listed
               /\ At(t, (Starting \ {"enqueue"}) \cup InRt \cup Waiting \cup Fixing) =>
                   At(t, {"left", "relock bucket", "lock to fix", "fix"}) /\ t \notin {Mine(t).owner, Mine(t).holder}
        /\ At(t, Claiming \ {"read word", "reread"}) => queue[target[t]] = <<>>

\* requeue_state says how far a requeuer has got with a waiter.
RequeuesAreTracked ==
    \A u \in Tasks :
        /\ requeue[u] \in {"in progress", "wait"} <=> IsServed(u)
        /\ IsServed(u) => pc[u] = "sleep"
        /\ requeue[u] # "none" => IsSleeper(u) /\ ~At(u, {"lock cond", "compare", "unlock cond", "unlock to sleep"})
        /\ At(u, {"relock cond", "leave cond"}) => requeue[u] = "ignore"
        /\ IsRequeuer(u) /\ At(u, Serving) => loc[u].who # None
        /\ pc[u] = "sleep" /\ ref[u] # 0 =>
               /\ IsServed(u) => ref[u] = loc[locker[Cond]].s
               /\ IF IsServedAt(u, {"move"}) THEN u \notin listed
                  ELSE u \in listed /\ (requeue[u] \in {"done", "locked"} \/ IsServedAt(u, {"complete"}))
               /\ u \in state[ref[u]].waiters \/ (state[ref[u]].holder = u /\ requeue[u] # "done")
               /\ requeue[u] = "locked" => u \notin state[ref[u]].waiters
        /\ pc[u] = "sleep" /\ (requeue[u] = "done" \/ IsServedAt(u, {"move"})) => ref[u] # 0
        /\ IsRequeuer(u) /\ (At(u, {"taken", "queued"}) \/ GetsForWaiter(u)) =>
               IF pc[u] = "queued" THEN loc[u].who \in Mine(u).waiters
               ELSE loc[u].who \in Mine(u).waiters \/ Mine(u).holder = loc[u].who

\* A waiter of an rt_mutex is in its wait, or a requeuer is starting that.
RtWaitersWait ==
    /\ \A s \in States : \A u \in state[s].waiters :
           \/ ref[u] = s /\ u \in listed /\ At(u, {"queued", "sleep"})
           \/ IsServedAt(u, {"queued", "get", "move"}) /\ loc[locker[Cond]].s = s /\ ~Borrows(locker[Cond])
    /\ \A t \in Tasks : (IsLocker(t) \/ IsSleeper(t)) /\ pc[t] = "queued" => t \in Mine(t).waiters

\* All who use a lock's pi_state use the same one, and the word sends the unlock to it.
OneStateForALock ==
    \A t \in Tasks :
        /\ Uses(t) => ref[t] = current[target[t]] /\ word[target[t]].waiters
        /\ Borrows(t) => /\ queue[target[t]] # <<>> /\ queue[target[t]][1].task \in listed
                         /\ loc[t].s = current[target[t]]

\* A new pi_state is for the task that the word names, unless that is ending.
NewStatesAreRight ==
    \A t \in Tasks : pc[t] = "new state" =>
        LET w == word[target[t]]
        IN  w.waiters /\ (w.tid = loc[t].seen.tid \/ (w.tid = None /\ life[loc[t].seen.tid] # "alive"))

\* A pi_state's owner holds its rt_mutex, or has been named by an unlock and has yet to run the fix-up.
OwnersHoldOrWait ==
    \A s \in States :
        LET u == state[s].owner
        IN  u # None /\ state[s].holder # u =>
                /\ ref[u] = s /\ u \in listed
                /\ At(u, (Waiting \cup Fixing \cup {"sleep"}) \ {"link"})

\* The word names the owner of the pi_state in use, but for the moment between their two stores.
WordNamesTheOwner ==
    \A t \in Tasks : Uses(t) =>
        LET s == ref[t]
            u == state[s].owner
        IN  u # None /\ life[u] = "alive" /\ (waitLock[s] = None \/ pc[waitLock[s]] # "unlink") => word[target[t]].tid = u

\* What a task that changes the owner knows stays true while it has wait_lock.
TransfersAreSafe ==
    \A t \in Tasks :
        LET m == Mine(t)
            heir == loc[t].who
        IN  /\ pc[t] = "link" => m.owner = None
            /\ At(t, {"unlink", "link"}) /\ ~IsExiter(t) =>
                   heir # None /\ (word[target[t]].tid = heir \/ life[heir] # "alive")
            /\ At(t, Renaming) /\ (IsLocker(t) \/ IsSleeper(t)) =>
                   /\ m.holder # None /\ (loc[t].got <=> m.holder = t)
                   /\ pc[t] # "write owner" => heir = m.holder
                   /\ pc[t] # "link" => m.owner # m.holder /\ t \in {m.owner, m.holder}
                   /\ ~(loc[m.holder].s = loc[t].s /\ IsExiter(m.holder) /\ At(m.holder, Abandoning))
            /\ IsUnlocker(t) /\ At(t, HandingOver) =>
                   /\ m.holder = t /\ m.waiters # {} /\ \A u \in m.waiters : u \in listed /\ ref[u] = loc[t].s
                   /\ At(t, Renaming) => heir \in m.waiters
            /\ IsUnlocker(t) /\ pc[t] = "release" => m.holder = t /\ m.owner # t
            /\ IsExiter(t) /\ At(t, Orphaning) => m.holder = t /\ m.owner = t
            /\ IsExiter(t) /\ At(t, Abandoning) => m.holder = t /\ m.owner = None

IsNamed(u, l) == word[l].tid = u /\ \A t \in Tasks : Uses(t) /\ target[t] = l => state[current[l]].holder = u

\* The word names every task that believes that it holds the lock, and so does the rt_mutex in use.
BelieversAreNamed == \A u \in Tasks : (Claims(u) => IsNamed(u, target[u])) /\ \A l \in holds[u] : IsNamed(u, l)

Inductive ==
    Types /\ CallsKeepToTheirLabels /\ LocalsAreLive /\ InnerLocksAreHeld /\ ReferencesAreCounted
        /\ QueuesHaveTheirTasks /\ WaitersAreListed /\ RequeuesAreTracked /\ RtWaitersWait
        /\ OneStateForALock /\ NewStatesAreRight /\ OwnersHoldOrWait /\ WordNamesTheOwner
        /\ TransfersAreSafe /\ BelieversAreNamed

\* A wait to be requeued that is going to return success has the word of its target, and no other task holds that.
RequeuedWaiterHolds ==
    \A t \in Tasks : mode[t] = "wait" /\ loc[t].got /\ pc[t] \in {"leave", "conclude"} =>
        word[target[t]].tid = t /\ \A u \in Tasks \ {t} : target[t] \notin holds[u]

\* The word of a lock names the task that holds it.
HoldersAreNamed == \A t \in Tasks : \A l \in holds[t] : word[l].tid = t

Safe == Init /\ [][Next]_vars

THEOREM Safe => []Exclusion
THEOREM Safe => []HoldersAreNamed
THEOREM Safe => []RequeuedWaiterHolds
=============================================================================
