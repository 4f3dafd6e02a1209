----------------------------- MODULE LockOrders -----------------------------
(***************************************************************************)
(* What a lock validator promises. Tasks tell it of each lock before they  *)
(* wait for it. It keeps the dependencies between classes of locks, and    *)
(* refuses exactly those that would close a strong cycle, which is Boqun   *)
(* Feng's condition for a deadlock among readers and writers.              *)
(*                                                                         *)
(* An interrupt is a class too. Its handler is a task that holds it, and a *)
(* task that has it enabled may have to wait for it at any time.           *)
(***************************************************************************)
EXTENDS Integers, FiniteSets

CONSTANTS
    Tasks,
    Classes,
    Interrupts,  \* the classes that stand for interrupts
    Spinning,    \* the classes whose holders must never sleep
    RtSpinning   \* those whose holders may sleep only for another of them

ASSUME Interrupts \subseteq Classes /\ Spinning \subseteq Classes /\ RtSpinning \subseteq Classes

VARIABLES
    phase,    \* phase[t]: "running", "checking" in the validator, or "waiting" for the lock itself
    held,     \* held[t]: the uses of t's locks
    asked,    \* asked[t]: the use that t is acquiring, as a set of one or none
    attempt,  \* attempt[t]: whether that acquisition "waits", is "timed", or only "tries"
    enabled,  \* enabled[t]: the interrupts that can come to t
    deps,     \* the dependencies that have been accepted
    refused,  \* those that have been reported
    slept,    \* whether a sleep in the wrong place has been reported
    paths     \* the two ends of each strong path of deps, in the form of a dependency

calls == <<phase, held, asked, attempt, enabled>>
graph == <<deps, refused, paths>>
vars == <<calls, graph, slept>>

\* A "read" queues behind a waiting writer, so any holder can block it. A "recursive" one does not.
Uses == [class : Classes, mode : {"write", "read", "recursive"}]
Edges == [from : Classes, shared : BOOLEAN, to : Classes, recursive : BOOLEAN]

\* The dependency of a task that holds h and waits for w.
Edge(h, w) ==
    [from |-> h.class, shared |-> h.mode # "write", to |-> w.class, recursive |-> w.mode = "recursive"]

Handler(i) == [class |-> i, mode |-> "write"]

\* The task of e can be blocked by the task of f. A path is strong if each edge joins the next.
Joins(e, f) == e.to = f.from /\ ~(e.recursive /\ f.shared)

Level(c) == IF c \in Spinning THEN 1 ELSE IF c \in RtSpinning THEN 2 ELSE 3
SleepsInside(hs, w) == \E h \in hs : Level(h.class) < Level(w.class)

Init ==
    /\ phase = [t \in Tasks |-> "running"]
    /\ held = [t \in Tasks |-> {}]
    /\ asked = [t \in Tasks |-> {}]
    /\ attempt = [t \in Tasks |-> "tries"]
    /\ enabled \in [Tasks -> {{}, Interrupts}]
    /\ deps = {} /\ refused = {} /\ paths = {}
    /\ slept = FALSE

-----------------------------------------------------------------------------
\* The callers.

Goto(t, p) == phase' = [phase EXCEPT ![t] = p]

\* A task asks for a lock.
Ask(t, w, how) ==
    /\ phase[t] = "running" /\ Goto(t, "checking")
    /\ asked' = [asked EXCEPT ![t] = {w}] /\ attempt' = [attempt EXCEPT ![t] = how]
    /\ UNCHANGED <<held, enabled, graph, slept>>

\* It enables or disables interrupts.
Enable(t, is) ==
    /\ phase[t] = "running" /\ Goto(t, "checking")
    /\ enabled' = [enabled EXCEPT ![t] = is]
    /\ UNCHANGED <<held, asked, attempt, graph, slept>>

\* It gets what it has asked for.
Take(t) ==
    /\ phase[t] = "waiting" /\ Goto(t, "running")
    /\ held' = [held EXCEPT ![t] = @ \cup asked[t]]
    /\ asked' = [asked EXCEPT ![t] = {}] /\ attempt' = [attempt EXCEPT ![t] = "tries"]
    /\ UNCHANGED <<enabled, graph, slept>>

\* It releases the last of its locks with some use, in any order.
Release(t, h) ==
    /\ phase[t] = "running"
    /\ held' = [held EXCEPT ![t] = @ \ {h}]
    /\ UNCHANGED <<phase, asked, attempt, enabled, graph, slept>>

-----------------------------------------------------------------------------
\* The validator.

\* Each way in which t may now come to wait while it holds something.
Due(t) ==
    {e \in Edges :
        \/ attempt[t] = "waits" /\ \E h \in held[t], w \in asked[t] : e = Edge(h, w)
        \/ \E h \in held[t] \cup asked[t], i \in enabled[t] : e = Edge(h, Handler(i))}

Known == deps \cup refused
Sleeps(t) == attempt[t] # "tries" /\ \E w \in asked[t] : SleepsInside(held[t], w)
ClosesCycle(e) == Joins(e, e) \/ \E p \in paths : Joins(e, p) /\ Joins(p, e)

\* The path p has the ends of one that goes through e.
Through(p, e) ==
    LET Starts(q) == q.from = p.from /\ q.shared = p.shared
        Ends(q) == q.to = p.to /\ q.recursive = p.recursive
    IN  /\ Starts(e) \/ \E q \in paths : Starts(q) /\ Joins(q, e)
        /\ Ends(e) \/ \E q \in paths : Ends(q) /\ Joins(e, q)

\* A new dependency that closes no strong cycle is accepted.
Accept(t, e) ==
    /\ phase[t] = "checking" /\ e \notin Known /\ ~ClosesCycle(e)
    /\ deps' = deps \cup {e} /\ paths' = paths \cup {p \in Edges : Through(p, e)}
    /\ UNCHANGED <<calls, refused, slept>>

\* One that does is reported. No later report rests on it.
Refuse(t, e) ==
    /\ phase[t] = "checking" /\ e \notin Known /\ ClosesCycle(e)
    /\ refused' = refused \cup {e}
    /\ UNCHANGED <<calls, deps, paths, slept>>

\* A lock that may sleep, inside one whose holder must not, is reported.
ReportSleep(t) ==
    /\ phase[t] = "checking" /\ Sleeps(t)
    /\ slept' = TRUE
    /\ UNCHANGED <<calls, graph>>

Return(t) ==
    /\ phase[t] = "checking" /\ Goto(t, "waiting")
    /\ UNCHANGED <<held, asked, attempt, enabled, graph, slept>>

\* The validator lets a task go on only when it has judged all that the task may do.
Pass(t) == Return(t) /\ Due(t) \subseteq Known /\ (Sleeps(t) => slept)

Next ==
    \E t \in Tasks :
        \/ \E w \in Uses, how \in {"waits", "timed", "tries"} : Ask(t, w, how)
        \/ \E is \in SUBSET Interrupts : Enable(t, is)
        \/ \E h \in held[t] : Release(t, h)
        \/ phase[t] = "checking" /\ \E e \in Due(t) : Accept(t, e) \/ Refuse(t, e)
        \/ ReportSleep(t) \/ Pass(t) \/ Take(t)

Safety == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* A deadlock is a ring of waits, each of which joins the next. By the first property they are in
\* paths if nothing was reported, by the second so is the whole ring, and the third forbids that.

\* Before a task can wait while it holds a lock, that dependency has been accepted or reported.
WaitsAreKnown == \A t \in Tasks : phase[t] # "checking" => Due(t) \subseteq Known

\* Each accepted dependency is a strong path, and so are any two paths that join.
PathsCompose ==
    /\ deps \subseteq paths
    /\ \A p, q \in paths :
          Joins(p, q) => [from |-> p.from, shared |-> p.shared, to |-> q.to, recursive |-> q.recursive] \in paths

\* No strong path joins itself.
NoStrongCycle == \A p \in paths : ~Joins(p, p)

\* Before a task can sleep inside a lock whose holder must not, that has been reported.
SleepsAreReported == \A t \in Tasks : phase[t] = "waiting" /\ Sleeps(t) => slept

\* The validator keeps no task for ever.
ChecksEnd == \A t \in Tasks : []<>(phase[t] # "checking")
=============================================================================
