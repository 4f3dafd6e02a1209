-------------------------- MODULE FutexPiCrossing --------------------------
(***************************************************************************)
(* Two tasks take two locks in opposite orders.                            *)
(***************************************************************************)
EXTENDS FutexPiSafety

CONSTANTS t1, t2, A, B

Takes(t, outer, inner) ==
    /\ CallsOnly(t, {<<"lock", "plain", {}>>, <<"lock", "plain", {outer}>>})
    /\ phase'[t] = "lock" => target'[t] = IF holds[t] = {} THEN outer ELSE inner
    /\ phase'[t] = "unlock" => inner \notin holds'[t]

CrossingNext == Next /\ LeastName /\ Takes(t1, A, B) /\ Takes(t2, B, A)
=============================================================================
