------------------------------ MODULE Lockdep -------------------------------
(***************************************************************************)
(* Linux's lock validator (Ingo Molnar; readers by Boqun Feng, wait types  *)
(* by Peter Zijlstra), after kernel/locking/lockdep.c of Linux 6.12. The   *)
(* rules are those of LockOrders. This adds the cache of chains: a task    *)
(* looks only at that, and goes to the graph for a chain that it does not  *)
(* find there.                                                             *)
(*                                                                         *)
(* A search and the change that follows it are one action, since both are  *)
(* under the graph's lock.                                                 *)
(***************************************************************************)
EXTENDS FiniteSets

CONSTANTS Tasks, Classes, Interrupts, Spinning, RtSpinning

VARIABLES
    \* Observed in the Java, and described in LockOrders:
    phase, held, asked, attempt, enabled, deps, refused, slept,
    chains,  \* the cache: the checks that are done, each with its held locks and its wanted one
    \* Hidden. The Java searches deps instead:
    paths

Rules == INSTANCE LockOrders

rest == <<phase, held, asked, attempt, enabled, deps, refused, slept, paths>>
vars == <<rest, chains>>

Init == Rules!Init /\ chains = {}

\* The held locks from which a dependency goes to a new one.
Sources(t) == held[t]

Chain(check, hs, w) == [check |-> check, held |-> hs, wanted |-> w]

\* What t has to find in the cache.
Needed(t) ==
    {Chain("order", Sources(t), w) : w \in IF attempt[t] = "waits" THEN asked[t] ELSE {}}
    \cup {Chain("sleep", held[t], w) : w \in IF attempt[t] # "tries" THEN asked[t] ELSE {}}
    \cup {Chain("order", held[t] \cup asked[t], Rules!Handler(i)) :
              i \in IF held[t] \cup asked[t] # {} THEN enabled[t] ELSE {}}

EdgesOf(c) == IF c.check = "order" THEN {Rules!Edge(h, c.wanted) : h \in c.held} ELSE {}

IsJudged(c) ==
    /\ EdgesOf(c) \subseteq Rules!Known
    /\ c.check = "sleep" /\ Rules!SleepsInside(c.held, c.wanted) => slept

\* lock_acquire.
Acquire(t) ==
    /\ phase[t] = "running"
    /\ \E w \in Rules!Uses, how \in {"waits", "timed", "tries"} : Rules!Ask(t, w, how)
    /\ UNCHANGED chains

\* lockdep_hardirqs_on_prepare, lockdep_softirqs_on, and their opposites.
Enable(t) == (\E is \in SUBSET Interrupts : Rules!Enable(t, is)) /\ UNCHANGED chains

\* check_wait_context.
CheckWaitType(t) == Rules!ReportSleep(t) /\ UNCHANGED chains

\* check_prev_add and mark_lock, if their searches find nothing.
AddDependency(t) ==
    /\ phase[t] = "checking"
    /\ \E c \in Needed(t) \ chains : \E e \in EdgesOf(c) : Rules!Accept(t, e)
    /\ UNCHANGED chains

\* check_deadlock, check_noncircular, check_irq_usage or mark_lock_irq finds something.
ReportCycle(t) ==
    /\ phase[t] = "checking"
    /\ \E c \in Needed(t) \ chains : \E e \in EdgesOf(c) : Rules!Refuse(t, e)
    /\ UNCHANGED chains

\* add_chain_cache. Linux does it before the checks. Here no task gets past a check that is not done.
Passed(t) ==
    /\ phase[t] = "checking"
    /\ \E c \in Needed(t) \ chains : IsJudged(c) /\ chains' = chains \cup {c}
    /\ UNCHANGED rest

\* lookup_chain_cache finds it, and lock_acquire returns.
Validate(t) == Rules!Return(t) /\ Needed(t) \subseteq chains /\ UNCHANGED chains

\* The lock itself is taken.
Take(t) == Rules!Take(t) /\ UNCHANGED chains

\* lock_release.
Release(t) == (\E h \in held[t] : Rules!Release(t, h)) /\ UNCHANGED chains

Check(t) == CheckWaitType(t) \/ AddDependency(t) \/ ReportCycle(t) \/ Passed(t) \/ Validate(t)

Next == \E t \in Tasks : Acquire(t) \/ Enable(t) \/ Check(t) \/ Take(t) \/ Release(t)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------

\* A chain is in the cache only when all that it could teach has been accepted or reported.
CacheIsSound == \A c \in chains : IsJudged(c)

\* Before a task can wait while it holds a lock, that dependency has been accepted or reported.
WaitsAreKnown == Rules!WaitsAreKnown

\* Each accepted dependency is a strong path, and so are any two paths that join.
PathsCompose == Rules!PathsCompose

\* No strong path joins itself.
NoStrongCycle == Rules!NoStrongCycle

\* Before a task can sleep inside a lock whose holder must not, that has been reported.
SleepsAreReported == Rules!SleepsAreReported
=============================================================================
