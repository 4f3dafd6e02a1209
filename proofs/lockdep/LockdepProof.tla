---------------------------- MODULE LockdepProof ----------------------------
(***************************************************************************)
(* For any number of tasks and classes: the waits of all tasks lie on      *)
(* strong paths, of which none is a cycle, unless one has been reported.   *)
(***************************************************************************)
EXTENDS Lockdep

ASSUME IsFiniteSet(Tasks) /\ IsFiniteSet(Classes)
ASSUME Interrupts \subseteq Classes /\ Spinning \subseteq Classes /\ RtSpinning \subseteq Classes

\* Every variable has its type.
Types ==
    /\ phase \in [Tasks -> {"running", "checking", "waiting"}]
    /\ held \in [Tasks -> SUBSET Rules!Uses]
    /\ asked \in [Tasks -> SUBSET Rules!Uses]
    /\ attempt \in [Tasks -> {"waits", "timed", "tries"}]
    /\ enabled \in [Tasks -> SUBSET Interrupts]
    /\ deps \subseteq Rules!Edges /\ refused \subseteq Rules!Edges /\ paths \subseteq Rules!Edges
    /\ slept \in BOOLEAN
    /\ chains \subseteq [check : {"order", "sleep"}, held : SUBSET Rules!Uses, wanted : Rules!Uses]

Inductive == Types /\ CacheIsSound /\ WaitsAreKnown /\ PathsCompose /\ NoStrongCycle /\ SleepsAreReported

THEOREM Spec => []CacheIsSound
THEOREM Spec => []WaitsAreKnown
THEOREM Spec => []PathsCompose
THEOREM Spec => []NoStrongCycle
THEOREM Spec => []SleepsAreReported
=============================================================================
