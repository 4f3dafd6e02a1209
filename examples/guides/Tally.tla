---- MODULE Tally ----
EXTENDS Naturals

(* --algorithm Tally {
     variable count = 0;
     process (worker \in {"a", "b"})
       variable seen = 0;
     { read:  seen := count;
       write: count := seen + 1 } } *)

\* No increment is lost.
Complete == (\A w \in ProcSet : pc[w] = "Done") => count = 2
====
