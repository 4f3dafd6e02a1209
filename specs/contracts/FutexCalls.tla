----------------------------- MODULE FutexCalls -----------------------------
(***************************************************************************)
(* The calls on plain futexes, as their callers see them.                  *)
(*                                                                         *)
(*   "store"        sets f to val                                          *)
(*   "wait"         waits on f for bits, if f is val                       *)
(*   "wake"         wakes n waiters of f that share one of the bits        *)
(*   "requeue"      wakes n waiters of f, and moves m to g                 *)
(*   "cmp requeue"  the same, if f is val                                  *)
(*   "wake op"      sets g to val, wakes n on f, and m on g if g was 0     *)
(***************************************************************************)
EXTENDS Integers, FiniteSets

CONSTANTS
    Tasks,
    Futexes,    \* a set of positive integers
    Values,     \* a set of integers with 0
    Bits,       \* the members of a bitset
    Counts,     \* how many tasks a call may ask to wake or move
    Priorities  \* a greater one is more urgent

VARIABLES
    phase,   \* phase[t]: t's call; or "returned" and then "idle"
    args,    \* args[t]: its arguments
    result,  \* result[t]: what it has returned
    value,   \* value[f]: the futex's word
    prio     \* prio[t]: the task's priority, which does not change

NoResult == -1
GaveUp == -4  \* EINTR or ETIMEDOUT
EAGAIN == -11

Min(a, b) == IF a < b THEN a ELSE b
Max(a, b) == IF a < b THEN b ELSE a

NoArgs == [f |-> 0, g |-> 0, val |-> 0, bits |-> {}, n |-> 0, m |-> 0]
Shape(G, V, B, N, M) == [f : Futexes, g : G, val : V, bits : B, n : N, m : M]
Bitsets == SUBSET Bits \ {{}}

ArgsOf(call) ==
    CASE call = "store" -> Shape({0}, Values, {{}}, {0}, {0})
      [] call = "wait" -> Shape({0}, Values, Bitsets, {0}, {0})
      [] call = "wake" -> Shape({0}, {0}, Bitsets, Counts, {0})
      [] call = "requeue" -> Shape(Futexes, {0}, {{}}, Counts, Counts)
      [] call \in {"cmp requeue", "wake op"} -> Shape(Futexes, Values, {{}}, Counts, Counts)

Calls == {"store", "wait", "wake", "requeue", "cmp requeue", "wake op"}

OpPasses(t) == value[args[t].g] = 0
SetValue(f, v) == value' = [value EXCEPT ![f] = v]

CallsInit ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ args = [t \in Tasks |-> NoArgs]
    /\ result = [t \in Tasks |-> NoResult]
    /\ value = [f \in Futexes |-> 0]
    /\ prio \in [Tasks -> Priorities]

Begin(t) ==
    /\ phase[t] = "idle"
    /\ \E call \in Calls : /\ phase' = [phase EXCEPT ![t] = call]
                           /\ \E a \in ArgsOf(call) : args' = [args EXCEPT ![t] = a]
    /\ UNCHANGED result

End(t, r) ==
    /\ phase' = [phase EXCEPT ![t] = "returned"]
    /\ args' = [args EXCEPT ![t] = NoArgs]
    /\ result' = [result EXCEPT ![t] = r]

Rest(t) ==
    /\ phase[t] = "returned"
    /\ phase' = [phase EXCEPT ![t] = "idle"]
    /\ result' = [result EXCEPT ![t] = NoResult]
    /\ UNCHANGED args

\* Every call but a wait returns.
OtherCallsReturn == \A t \in Tasks : []<>(phase[t] \in {"idle", "wait"})
=============================================================================
