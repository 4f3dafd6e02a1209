------------------------------ MODULE SeqClock ------------------------------
(***************************************************************************)
(* The clock of Linux's vDSO, as in lib/vdso/gettimeofday.c of Linux 6.12: *)
(* a client of the sequence count. The time is base + (counter - last) *   *)
(* rate, and a writer moves that line to a new rate at the counter's       *)
(* present value.                                                          *)
(***************************************************************************)
EXTENDS Integers

CONSTANTS
    Tasks,
    None  \* no task

VARIABLES
    \* Observed in the Java:
    phase, got, floor,  \* as in MonotonicClock
    counter,  \* the hardware's, which runs by itself
    count,    \* the sequence count
    line,     \* the base, the last value of the counter, and the rate
    lock,     \* the holder of the writers' lock
    \* Hidden, and private to each task:
    pc,       \* pc[t]: t's next action
    local     \* local[t]: the count that t began with, and the counter and the line as it has read them

calls == <<phase, got, floor>>
vars == <<calls, counter, count, line, lock, pc, local>>

Contract == INSTANCE MonotonicClock

Rates == {1, 3}
Blank == [start |-> 0, ticks |-> 0, base |-> 0, last |-> 0, rate |-> 0]
TimeAt(ticks, l) == l.base + (ticks - l.last) * l.rate

Init ==
    /\ Contract!Init
    /\ counter = 0
    /\ count = 0
    /\ line = [base |-> 0, last |-> 0, rate |-> 3]
    /\ lock = None
    /\ pc = [t \in Tasks |-> "idle"]
    /\ local = [t \in Tasks |-> Blank]

Goto(t, label) == pc' = [pc EXCEPT ![t] = label]
Note(t, values) == local' = [local EXCEPT ![t] = values]

\* The counter moves on. In a check, some task has to do that.
Tick(t) ==
    /\ pc[t] = "idle"
    /\ counter' = counter + 1
    /\ UNCHANGED <<calls, count, line, lock, pc, local>>

\* clock_gettime, or a change of the rate.
Call(t) ==
    /\ pc[t] = "idle"
    /\ \/ Contract!CallNow(t, Contract!Latest) /\ Goto(t, "sample")
       \/ phase' = [phase EXCEPT ![t] = "set rate"] /\ Goto(t, "lock") /\ UNCHANGED <<got, floor>>
    /\ UNCHANGED <<counter, count, line, lock, local>>

\* vdso_read_begin.
Sample(t) ==
    /\ pc[t] = "sample" /\ count % 2 = 0
    /\ Note(t, [Blank EXCEPT !.start = count]) /\ Goto(t, "read counter")
    /\ UNCHANGED <<calls, counter, count, line, lock>>

\* __arch_get_hw_counter, or the writer's reading of it. Both are inside their section.
ReadCounter(t) ==
    /\ pc[t] = "read counter"
    /\ Note(t, [local[t] EXCEPT !.ticks = counter])
    /\ Goto(t, IF lock = t THEN "write base" ELSE "read last")
    /\ UNCHANGED <<calls, counter, count, line, lock>>

\* vdso_calc_ns reads the line, one field at a time.
ReadLine(t) ==
    /\ \/ pc[t] = "read last" /\ Note(t, [local[t] EXCEPT !.last = line.last]) /\ Goto(t, "read rate")
       \/ pc[t] = "read rate" /\ Note(t, [local[t] EXCEPT !.rate = line.rate]) /\ Goto(t, "read base")
       \/ pc[t] = "read base" /\ Note(t, [local[t] EXCEPT !.base = line.base]) /\ Goto(t, "validate")
    /\ UNCHANGED <<calls, counter, count, line, lock>>

\* vdso_read_retry.
Validate(t) ==
    /\ pc[t] = "validate"
    /\ IF count # local[t].start THEN Goto(t, "sample") /\ UNCHANGED <<phase, got>>
       ELSE /\ got' = [got EXCEPT ![t] = TimeAt(local[t].ticks, local[t])]
            /\ phase' = [phase EXCEPT ![t] = "got"] /\ Goto(t, "got")
    /\ Note(t, Blank)
    /\ UNCHANGED <<floor, counter, count, line, lock>>

\* The caller is done with the time.
Forget(t) ==
    /\ pc[t] = "got"
    /\ phase' = [phase EXCEPT ![t] = "idle"] /\ Goto(t, "idle")
    /\ UNCHANGED <<got, floor, counter, count, line, lock, local>>

\* The timekeeper's lock.
Lock(t) ==
    /\ pc[t] = "lock" /\ lock = None
    /\ lock' = t /\ Goto(t, "open")
    /\ UNCHANGED <<calls, counter, count, line, local>>

\* vdso_write_begin, or vdso_write_end.
Bump(t) ==
    /\ pc[t] \in {"open", "close"}
    /\ count' = count + 1 /\ Goto(t, IF pc[t] = "open" THEN "read counter" ELSE "unlock")
    /\ UNCHANGED <<calls, counter, line, lock, local>>

\* update_vdso_data writes the line, one field at a time.
WriteLine(t) ==
    /\ \/ pc[t] = "write base" /\ line' = [line EXCEPT !.base = TimeAt(local[t].ticks, line)] /\ Goto(t, "write last")
       \/ pc[t] = "write last" /\ line' = [line EXCEPT !.last = local[t].ticks] /\ Goto(t, "write rate")
       \/ pc[t] = "write rate" /\ (\E r \in Rates : line' = [line EXCEPT !.rate = r]) /\ Goto(t, "close")
    /\ UNCHANGED <<calls, counter, count, lock, local>>

\* The timekeeper drops its lock.
Unlock(t) ==
    /\ pc[t] = "unlock"
    /\ lock' = None /\ phase' = [phase EXCEPT ![t] = "idle"] /\ Note(t, Blank) /\ Goto(t, "idle")
    /\ UNCHANGED <<got, floor, counter, count, line>>

Next ==
    \E t \in Tasks :
        \/ Tick(t) \/ Call(t) \/ Sample(t) \/ ReadCounter(t) \/ ReadLine(t) \/ Validate(t) \/ Forget(t)
        \/ Lock(t) \/ Bump(t) \/ WriteLine(t) \/ Unlock(t)

-----------------------------------------------------------------------------

\* No reading is less than one that had returned when its call began.
TimeNeverGoesBack == Contract!TimeNeverGoesBack

\* The calls and their results are those that MonotonicClock allows.
RefinesContract == Contract!Safety

\* The clock is slowed, after the counter has moved, while a reading is under way.
SlowedUnderReader == line'.rate < line.rate /\ counter > line.last /\ \E t \in Tasks : phase[t] = "now"
=============================================================================
