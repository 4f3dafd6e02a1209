--------------------------- MODULE LockdepTheorem ---------------------------
(***************************************************************************)
(* If every chain has been seen and nothing was reported, no interleaving  *)
(* deadlocks.                                                              *)
(*                                                                         *)
(* Each task picks a program, which takes some locks one inside another,   *)
(* and runs it alone under the validator. If there is no report, all run   *)
(* their programs again, together and on real locks, one of each class.    *)
(* That half knows nothing of dependencies.                                *)
(***************************************************************************)
EXTENDS Lockdep, Integers, Sequences

VARIABLES
    family,    \* the family of programs that the tasks pick from
    program,   \* program[t], for each task that has picked one
    stage,     \* "alone" or "together"
    got,       \* got[t]: the locks that t has taken; one more than all, when it has ended
    under      \* under[t]: the tasks that t's handler has interrupted, as a set of one or none

own == <<family, program, stage, got, under>>

Modes == {"write", "read", "recursive"}
Two == {"write", "recursive"}

Step(cs, ms, hows) == [class : cs, mode : ms, how : hows]
Waits(cs, ms) == Step(cs, ms, {"waits"})
Programs(locks, masks) == [locks : locks, enabled : masks]
Masked(locks) == Programs(locks, {{}})
One(steps) == {<<s>> : s \in steps}
InHandler == Step({"irq"}, {"write"}, {"tries"})

\* For each family, the programs of the first task, the second, and so on.
Families ==
    [pairs |-> <<Masked(Waits({"a"}, Modes) \X Waits({"a", "b"}, Modes)),
                 Masked(Waits({"a", "b"}, Modes) \X Waits({"a", "b"}, Modes))>>,
     ring |-> <<Masked(Waits({"a"}, Two) \X Waits({"b"}, Two)),
                Masked(Waits({"b"}, Two) \X Waits({"c"}, Two)),
                Masked(Waits({"c"}, Two) \X Waits({"a"}, Two))>>,
     triples |-> <<Masked(Waits({"a"}, Two) \X Step({"b"}, Two, {"waits", "tries"}) \X Waits({"c"}, Two)),
                   Masked(Waits({"b", "c"}, Two) \X Step({"a"}, Two, {"waits", "tries"}))>>,
     interrupts |-> <<Masked(InHandler \X Waits({"a"}, Two)),
                      Programs(Waits({"a"}, Two) \X Waits({"b"}, Two), {{}, {"irq"}}),
                      Programs(One(Waits({"a", "b"}, Two)), {{"irq"}})>>]

Locks(t) == program[t].locks
Ended(t) == got[t] > Len(Locks(t))
UseOf(s) == [class |-> s.class, mode |-> s.mode]
Advance(t) == got' = [got EXCEPT ![t] = @ + 1]

TheoremInit ==
    /\ Init /\ enabled = [t \in Tasks |-> {}]
    /\ family \in DOMAIN Families
    /\ program = <<>>
    /\ stage = "alone"
    /\ got = [t \in Tasks |-> 0]
    /\ under = [t \in Tasks |-> {}]

Players == DOMAIN program
AllEnded == \A t \in Players : Ended(t)
AllPicked == Cardinality(Players) = Len(Families[family])

-----------------------------------------------------------------------------
\* Alone, under the validator. A run that has a report ends there.

Pick ==
    /\ AllEnded /\ ~AllPicked
    /\ LET t == CHOOSE u \in Tasks : u \notin Players
       IN  \E p \in Families[family][Cardinality(Players) + 1] :
              /\ program' = [u \in Players \cup {t} |-> IF u = t THEN p ELSE program[u]]
              /\ Rules!Enable(t, p.enabled)
    /\ UNCHANGED <<chains, family, stage, got, under>>

Learn(t) ==
    /\ ~Ended(t) /\ UNCHANGED <<family, program, stage, under>>
    /\ CASE phase[t] = "checking" -> Check(t) /\ UNCHANGED got
         [] phase[t] = "waiting" -> Take(t) /\ IF asked[t] = {} THEN UNCHANGED got ELSE Advance(t)
         [] OTHER ->
               /\ IF got[t] < Len(Locks(t))
                  THEN LET s == Locks(t)[got[t] + 1] IN Rules!Ask(t, UseOf(s), s.how) /\ UNCHANGED got
                  ELSE Advance(t) /\ UNCHANGED rest
               /\ UNCHANGED chains

Start ==
    /\ AllEnded /\ AllPicked
    /\ stage' = "together" /\ got' = [t \in Tasks |-> 0]
    /\ UNCHANGED <<vars, family, program, under>>

-----------------------------------------------------------------------------
\* Together. A task releases all its locks when it ends.

Holds(t) == IF Ended(t) THEN {} ELSE {Locks(t)[i] : i \in 1..got[t]}
IsInterrupted(t, u) == t \in under[u] /\ ~Ended(u)
IsTaken(s) == \E u \in Players : \E h \in Holds(u) : h.class = s.class /\ "write" \in {h.mode, s.mode}

Run(t) ==
    /\ ~Ended(t) /\ ~\E u \in Players : IsInterrupted(t, u)
    /\ IF got[t] = Len(Locks(t)) THEN Advance(t) /\ UNCHANGED under
       ELSE LET s == Locks(t)[got[t] + 1]
            IN  CASE s.class = "irq" ->
                        \E u \in Players : /\ "irq" \in program[u].enabled
                                           /\ under' = [under EXCEPT ![t] = {u}] /\ Advance(t)
                  [] s.class # "irq" /\ IsTaken(s) ->
                        s.how = "tries" /\ got' = [got EXCEPT ![t] = Len(Locks(t)) + 1] /\ UNCHANGED under
                  [] OTHER -> Advance(t) /\ UNCHANGED under
    /\ UNCHANGED <<vars, family, program, stage>>

TheoremNext ==
    IF stage = "alone" THEN refused = {} /\ (Pick \/ Start \/ \E t \in Players : Learn(t))
    ELSE \E t \in Players : Run(t)

\* A reader that is not recursive counts as blocked by any holder, since a writer may be waiting.
IsBlocked(t, u) ==
    \/ IsInterrupted(t, u) /\ ~Ended(t)
    \/ /\ got[t] < Len(Locks(t))
       /\ LET s == Locks(t)[got[t] + 1]
          IN  s.how = "waits" /\ \E h \in Holds(u) : h.class = s.class /\ (h.mode = "write" \/ s.mode # "recursive")

\* After a run with no report, no tasks are all blocked by each other.
NoDeadlockUnreported ==
    stage = "together" => \A S \in SUBSET Players \ {{}} : \E t \in S : \A u \in S : ~IsBlocked(t, u)

\* The validator accepts and reports just what LockOrders says.
RefinesContract == [][Rules!Next]_rest
=============================================================================
