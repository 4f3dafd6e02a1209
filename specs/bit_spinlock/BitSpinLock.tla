---------------------------- MODULE BitSpinLock -----------------------------
(***************************************************************************)
(* Linux's bit spinlock, as in include/linux/bit_spinlock.h and asm-       *)
(* generic/bitops/lock.h of Linux 6.12. A compare-and-set loop is one      *)
(* action: its last round.                                                 *)
(*                                                                         *)
(* The word's users choose between two rules. Either any task may update   *)
(* the other bits, and unlocks are atomic. Or only the holder does, and it *)
(* may unlock in either way.                                               *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS
    Tasks,
    Guarded,     \* whether only the holder updates the other bits
    PlainUnlock  \* whether the unlock that is not atomic is used too

VARIABLES
    \* Observed in the Java:
    phase,   \* phase[t]: t's call, as in ExclusiveLock
    locked,  \* the lock's bit
    others,  \* the word without it
    meant,   \* what the users' updates have made of those bits
    \* Hidden, and private to each task:
    pc,      \* pc[t]: t's next action
    seen     \* seen[t]: the other bits, as t's plain unlock has read them

vars == <<phase, locked, others, meant, pc, seen>>

Contract == INSTANCE WordLock WITH hadCompany <- [t \in Tasks |-> FALSE]

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ locked = FALSE
    /\ others = 0
    /\ meant = 0
    /\ pc = [t \in Tasks |-> "idle"]
    /\ seen = [t \in Tasks |-> 0]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)

\* bit_spin_lock, bit_spin_trylock, or a wait that can be given up.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \E p \in {"lock", "try", "abortable"} : Enter(t, p, "test and set")
    /\ UNCHANGED <<locked, others, meant, seen>>

\* test_and_set_bit_lock succeeds.
TestAndSet(t) ==
    /\ pc[t] = "test and set" /\ ~locked
    /\ locked' = TRUE /\ Stay(t, "return")
    /\ UNCHANGED <<others, meant, seen>>

\* The return with the lock.
Return(t) ==
    /\ pc[t] = "return"
    /\ Enter(t, "held", "held")
    /\ UNCHANGED <<locked, others, meant, seen>>

\* bit_spin_trylock finds the bit set.
Fail(t) ==
    /\ pc[t] = "test and set" /\ phase[t] = "try" /\ locked
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<locked, others, meant, seen>>

\* A signal or a time-out.
GiveUp(t) ==
    /\ pc[t] = "test and set" /\ phase[t] = "abortable"
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<locked, others, meant, seen>>

\* A user's atomic update of the other bits.
Update(t) ==
    /\ pc[t] = "held" \/ (pc[t] = "idle" /\ ~Guarded)
    /\ others' \in Contract!Values /\ meant' = others'
    /\ UNCHANGED <<phase, locked, pc, seen>>

\* The call of bit_spin_unlock or __bit_spin_unlock.
CallUnlock(t) ==
    /\ pc[t] = "held"
    /\ Enter(t, "unlock", "clear") \/ (PlainUnlock /\ Enter(t, "unlock", "load"))
    /\ UNCHANGED <<locked, others, meant, seen>>

\* clear_bit_unlock.
Clear(t) ==
    /\ pc[t] = "clear"
    /\ locked' = FALSE /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<others, meant, seen>>

\* __clear_bit_unlock reads the word.
Load(t) ==
    /\ pc[t] = "load"
    /\ seen' = [seen EXCEPT ![t] = others] /\ Stay(t, "store cleared")
    /\ UNCHANGED <<locked, others, meant>>

\* __clear_bit_unlock writes all of it back.
StoreCleared(t) ==
    /\ pc[t] = "store cleared"
    /\ locked' = FALSE /\ others' = seen[t] /\ seen' = [seen EXCEPT ![t] = 0]
    /\ Enter(t, "idle", "idle")
    /\ UNCHANGED meant

-----------------------------------------------------------------------------

Run(t) ==
    TestAndSet(t) \/ Return(t) \/ Fail(t) \/ CallUnlock(t) \/ Clear(t) \/ Load(t) \/ StoreCleared(t)

Next == \E t \in Tasks : Call(t) \/ GiveUp(t) \/ Update(t) \/ Run(t)

\* Weak, for each task.
Spec == Init /\ [][Next]_vars /\ \A t \in Tasks : WF_vars(Run(t))

-----------------------------------------------------------------------------

\* The bit is set while a task holds the lock, and clear while nobody uses it.
BitShowsUse ==
    /\ (\E t \in Tasks : phase[t] = "held") => locked
    /\ (\A t \in Tasks : phase[t] = "idle") => ~locked

\* The calls and their results are those that WordLock allows.
RefinesContract == Contract!Safety

\* No two tasks hold the lock at once.
Exclusion == Contract!Exclusion

\* The other bits are what their users last made them.
OtherBitsAreKept == Contract!OtherBitsAreKept

\* While tasks call lock, some task gets the lock again and again. It need not be each of them.
SomebodyGetsIn == Contract!SomebodyGetsIn

\* Every try and every unlock returns.
CallsReturn == Contract!CallsReturn
=============================================================================
