------------------------------ MODULE WordLock ------------------------------
(***************************************************************************)
(* What a caller may rely on from an exclusive lock that shares its word   *)
(* with other data: all of ExclusiveLock, and that the data stays as its   *)
(* users have left it.                                                     *)
(***************************************************************************)
EXTENDS Integers

CONSTANT Tasks

VARIABLES
    phase, hadCompany,  \* as in ExclusiveLock
    others,             \* the word without the lock's bit
    meant               \* what the users' updates have made of those bits

vars == <<phase, hadCompany, others, meant>>

Lock == INSTANCE ExclusiveLock

Init == Lock!Init /\ others = 0 /\ meant = 0

\* The values of a bit on each side of the lock's.
Values == {0, 1, 4, 5}

Update == others' \in Values /\ meant' = others' /\ UNCHANGED <<phase, hadCompany>>

Next == Update \/ (Lock!Next /\ UNCHANGED <<others, meant>>)

WeakNext == Update \/ (Lock!WeakNext /\ UNCHANGED <<others, meant>>)

Safety == Init /\ [][Next]_vars

\* No two tasks hold the lock at once.
Exclusion == Lock!Exclusion

\* The other bits are what their users last made them.
OtherBitsAreKept == others = meant

-----------------------------------------------------------------------------
\* Progress. It assumes that a holder unlocks in the end.

\* While tasks call lock, some task gets the lock again and again. It need not be each of them.
SomebodyGetsIn == []<>((\A t \in Tasks : phase[t] # "lock") \/ \E t \in Tasks : phase[t] = "held")

\* Every try and every unlock returns.
CallsReturn == \A t \in Tasks : []<>(phase[t] \notin {"try", "unlock"})
=============================================================================
