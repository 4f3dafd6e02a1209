------------------------------ MODULE SeqLock -------------------------------
(***************************************************************************)
(* Linux's sequence count, seqlock and latch, as in                        *)
(* include/linux/seqlock.h of Linux 6.12. The algorithm is Leslie          *)
(* Lamport's.                                                              *)
(*                                                                         *)
(* A seqlock is a seqcount whose writers take a spinlock, which starves    *)
(* nobody. A latch has a second copy of the data:                          *)
(*                                                                         *)
(*     count       even        odd         even                            *)
(*     seqlock     ----------- writes 0 -- ----------------------          *)
(*     latch       ----------- writes 0 -- writes 1 -------------          *)
(*     its readers use 0       use 1       use 0                           *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS
    Tasks,
    Latch,           \* whether it is a latch
    Wrap,            \* the even number at which the count goes back to 0; or 0, for never
    FirstPassWaits,  \* whether the read-or-lock loop waits for an even count, as Linux's does
    None             \* no task

ASSUME None \notin Tasks

VARIABLES
    \* Observed in the Java:
    phase, begun, done, got,  \* as in Snapshots
    count,   \* the sequence count
    data,    \* data[0], and for a latch data[1]: the two halves
    lock,    \* the holder of the writers' lock
    \* Hidden, and private to each task:
    pc,      \* pc[t]: t's next action
    start,   \* start[t]: the count with which t's pass began
    seen     \* seen[t]: what that pass has read so far

shared == <<count, data, lock>>
books == <<begun, done, got>>
locals == <<start, seen>>
vars == <<phase, books, shared, pc, locals>>

Pair(n) == [first |-> n, second |-> n]

Init ==
    /\ phase = [t \in Tasks |-> "idle"]
    /\ begun = 0 /\ done = 0 /\ got = [t \in Tasks |-> Pair(0)]
    /\ count = 0
    /\ data = [copy \in {0, 1} |-> Pair(0)]
    /\ lock = None
    /\ pc = [t \in Tasks |-> "idle"]
    /\ start = [t \in Tasks |-> 0]
    /\ seen = [t \in Tasks |-> Pair(0)]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Stay(t, label) == Goto(t, label) /\ UNCHANGED phase
Enter(t, p, label) == phase' = [phase EXCEPT ![t] = p] /\ Goto(t, label)

Bump == count' = IF count + 1 = Wrap THEN 0 ELSE count + 1

\* A write, or any of the three ways to read. A latch has only the first of those.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \/ Enter(t, "write", "lock") \/ Enter(t, "read", "sample")
       \/ ~Latch /\ (Enter(t, "read or lock", "sample") \/ Enter(t, "read locked", "lock"))
    /\ UNCHANGED <<books, shared, locals>>

\* The spin_lock in write_seqlock, read_seqlock_excl, and read_seqbegin_or_lock with an odd marker.
Lock(t) ==
    /\ pc[t] = "lock" /\ lock = None
    /\ lock' = t /\ Stay(t, IF phase[t] = "write" THEN "open" ELSE "read first")
    /\ UNCHANGED <<books, count, data, locals>>

-----------------------------------------------------------------------------
\* Writers.

\* write_seqcount_begin, or write_seqcount_latch_begin. The write may leave the data as it is.
Open(t) ==
    /\ pc[t] = "open"
    /\ Bump /\ begun' \in {begun, begun + 1} /\ Enter(t, "writing", "write first")
    /\ UNCHANGED <<done, got, data, lock, locals>>

\* The copy that the count keeps readers away from.
Written == 1 - (count % 2)

\* The caller writes one half.
WriteFirst(t) ==
    /\ pc[t] = "write first"
    /\ data' = [data EXCEPT ![Written].first = begun] /\ Stay(t, "write second")
    /\ UNCHANGED <<books, count, lock, locals>>

\* And then the other.
WriteSecond(t) ==
    /\ pc[t] = "write second"
    /\ data' = [data EXCEPT ![Written].second = begun]
    /\ IF Written = 1 THEN Enter(t, "unlock", "unlock")
       ELSE IF Latch THEN Stay(t, "close") ELSE Enter(t, "unlock", "close")
    /\ UNCHANGED <<books, count, lock, locals>>

\* write_seqcount_end, or write_seqcount_latch.
Close(t) ==
    /\ pc[t] = "close"
    /\ Bump /\ Stay(t, IF Latch THEN "write first" ELSE "unlock")
    /\ UNCHANGED <<books, data, lock, locals>>

\* The spin_unlock in write_sequnlock.
Unlock(t) ==
    /\ pc[t] = "unlock"
    /\ lock' = None /\ done' = begun /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<begun, got, count, data, locals>>

-----------------------------------------------------------------------------
\* Readers.

\* read_seqcount_begin, which waits for an even count; raw_seqcount_begin, which rounds an odd one
\* down; or read_seqcount_latch.
Sample(t) ==
    /\ pc[t] = "sample"
    /\ (phase[t] = "read or lock" /\ FirstPassWaits) => count % 2 = 0
    /\ start' = [start EXCEPT ![t] = IF Latch THEN count ELSE count - (count % 2)]
    /\ Stay(t, "read first")
    /\ UNCHANGED <<books, shared, seen>>

\* The caller reads one half.
ReadFirst(t) ==
    /\ pc[t] = "read first"
    /\ seen' = [seen EXCEPT ![t].first = data[start[t] % 2].first] /\ Stay(t, "read second")
    /\ UNCHANGED <<books, shared, start>>

\* And then the other.
ReadSecond(t) ==
    /\ pc[t] = "read second"
    /\ seen' = [seen EXCEPT ![t].second = data[start[t] % 2].second]
    /\ Stay(t, IF lock = t THEN "unlock reader" ELSE "validate")
    /\ UNCHANGED <<books, shared, start>>

EndPass(t) == start' = [start EXCEPT ![t] = 0] /\ seen' = [seen EXCEPT ![t] = Pair(0)]
Return(t) == got' = [got EXCEPT ![t] = seen[t]] /\ Enter(t, "got", "got") /\ EndPass(t)

\* read_seqcount_retry finds the count unchanged.
Accept(t) ==
    /\ pc[t] = "validate" /\ count = start[t]
    /\ Return(t)
    /\ UNCHANGED <<begun, done, shared>>

\* It finds that it has moved. In the read-or-lock loop, the caller then makes its marker odd.
Retry(t) ==
    /\ pc[t] = "validate" /\ count # start[t]
    /\ EndPass(t) /\ Stay(t, IF phase[t] = "read or lock" THEN "lock" ELSE "sample")
    /\ UNCHANGED <<books, shared>>

\* read_sequnlock_excl, or done_seqretry.
UnlockReader(t) ==
    /\ pc[t] = "unlock reader"
    /\ lock' = None /\ Return(t)
    /\ UNCHANGED <<begun, done, count, data>>

\* The caller is done with what it has read.
Forget(t) ==
    /\ pc[t] = "got"
    /\ got' = [got EXCEPT ![t] = Pair(0)] /\ Enter(t, "idle", "idle")
    /\ UNCHANGED <<begun, done, shared, locals>>

-----------------------------------------------------------------------------

Write(t) == Open(t) \/ WriteFirst(t) \/ WriteSecond(t) \/ Close(t) \/ Unlock(t)

Read(t) ==
    Sample(t) \/ ReadFirst(t) \/ ReadSecond(t) \/ Accept(t) \/ Retry(t) \/ UnlockReader(t) \/ Forget(t)

Next == \E t \in Tasks : Call(t) \/ Lock(t) \/ Write(t) \/ Read(t)

Spec == Init /\ [][Next]_vars

-----------------------------------------------------------------------------
\* Properties of the observed variables. They are also evaluated on the Java.

\* The count is odd only while a writer has the lock. So a locking reader fails no other read.
OddMeansWriter == count % 2 = 1 => lock # None /\ phase[lock] \in {"write", "writing", "unlock"}

\* The copy that a reader would now be sent to is whole, and as new as the last write that has ended.
ReadableCopyIsWhole ==
    Latch \/ count % 2 = 0 => data[count % 2].first = data[count % 2].second /\ data[count % 2].first >= done

\* A read that is accepted has both halves from one write.
NoTornRead == \A t \in Tasks : got[t].first = got[t].second

\* No two tasks write at once.
Exclusion == \A t, u \in Tasks : phase[t] = "writing" /\ phase[u] = "writing" => t = u
=============================================================================
