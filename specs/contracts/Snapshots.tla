----------------------------- MODULE Snapshots ------------------------------
(***************************************************************************)
(* What a caller may rely on from data that is read without a lock. The    *)
(* data is a pair, and a write puts its own number into both halves. So a  *)
(* read is torn if its halves differ.                                      *)
(*                                                                         *)
(*     idle --> write --> writing --> unlock --> idle                      *)
(*     idle --> read, read or lock, read locked --> got --> idle           *)
(*                                                                         *)
(* A read gives the value of one write, which is no older than the last    *)
(* that had ended when the read began.                                     *)
(***************************************************************************)
EXTENDS Integers

CONSTANT Tasks

VARIABLES
    phase,  \* phase[t]: the call that t is in, "writing" or "got" after one, or "idle"
    begun,  \* the number of the latest write that has begun
    done,   \* the number of the latest that has ended
    got,    \* got[t]: what t's read has returned, while its phase is "got"
    floor   \* floor[t]: the value of done when t's read began

vars == <<phase, begun, done, got, floor>>

Reads == {"read", "read or lock", "read locked"}
Pair(n) == [first |-> n, second |-> n]

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ begun = 0
    /\ done = 0
    /\ got = [t \in Tasks |-> Pair(0)]
    /\ floor = [t \in Tasks |-> 0]

Move(t, from, to) == phase[t] \in from /\ phase' = [phase EXCEPT ![t] = to]

CallWrite(t) == Move(t, {"idle"}, "write") /\ UNCHANGED <<begun, done, got, floor>>

\* A write may also leave the data as it is.
StartWriting(t) ==
    /\ Move(t, {"write"}, "writing") /\ \A u \in Tasks : phase[u] # "writing"
    /\ begun' \in {begun, begun + 1}
    /\ UNCHANGED <<done, got, floor>>

CallUnlock(t) == Move(t, {"writing"}, "unlock") /\ UNCHANGED <<begun, done, got, floor>>

FinishWrite(t) == Move(t, {"unlock"}, "idle") /\ done' \in done..begun /\ UNCHANGED <<begun, got, floor>>

CallRead(t) ==
    /\ \E call \in Reads : Move(t, {"idle"}, call)
    /\ floor' = [floor EXCEPT ![t] = done]
    /\ UNCHANGED <<begun, done, got>>

Get(t, oldest) ==
    /\ Move(t, Reads, "got")
    /\ \E n \in oldest..begun : got' = [got EXCEPT ![t] = Pair(n)]
    /\ floor' = [floor EXCEPT ![t] = 0]
    /\ UNCHANGED <<begun, done>>

Forget(t) == Move(t, {"got"}, "idle") /\ got' = [got EXCEPT ![t] = Pair(0)] /\ UNCHANGED <<begun, done, floor>>

Next ==
    \E t \in Tasks :
        \/ CallWrite(t) \/ StartWriting(t) \/ CallUnlock(t) \/ FinishWrite(t)
        \/ CallRead(t) \/ Get(t, floor[t]) \/ Forget(t)

Safety == Init /\ [][Next]_vars

\* Under weak memory a lockless read may see a write that was replaced before the call.
WeakNext == Next \/ \E t \in Tasks : phase[t] # "read locked" /\ Get(t, 0)

\* No two tasks write at once.
Exclusion == \A t, u \in Tasks : phase[t] = "writing" /\ phase[u] = "writing" => t = u

\* A read that is accepted has both halves from one write.
NoTornRead == \A t \in Tasks : got[t].first = got[t].second

-----------------------------------------------------------------------------
\* Progress.

\* Every write ends, whatever the lockless readers do.
WritersFinish == \A t \in Tasks : []<>(phase[t] \notin {"write", "unlock"})

\* Every read that may take the lock ends, however busy the writers are.
LockingReadsFinish == \A t \in Tasks : []<>(phase[t] \notin {"read or lock", "read locked"})

NoNewWrite == \A t \in Tasks : phase'[t] = "write" => phase[t] = "write"

\* Every lockless read ends, unless new writes keep coming.
ReadsFinishOnceWritesStop == <>[][NoNewWrite]_phase => \A t \in Tasks : []<>(phase[t] # "read")
=============================================================================
