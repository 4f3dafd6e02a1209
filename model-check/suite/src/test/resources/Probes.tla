------------------------------- MODULE Probes -------------------------------
(* Arbitrary claims about a generated lock, so that a lost state or step shows as another verdict. *)
EXTENDS FiniteSets, Naturals
CONSTANT Tasks
VARIABLES phase, word

In(p) == {t \in Tasks : phase[t] = p}

Init == phase = [t \in Tasks |-> "idle"] /\ word = 0

\* A step changes the word or a phase, and the word only goes up or back to zero.
Next ==
    \/ word' \in {0, word + 1} /\ UNCHANGED phase
    \/ \E t \in Tasks, p \in {"idle", "lock", "held", "unlock"} :
          phase' = [phase EXCEPT ![t] = p] /\ word' \in {0, word, word + 1}

NeverTwo == word # 2
QuietMeansZero == In("idle") = Tasks => word = 0
HeldMeansSet == In("held") # {} => word # 0
NoCrowdAtOne == ~(word = 1 /\ Cardinality(In("lock")) > 1 /\ In("unlock") # {})
OneLeaver == Cardinality(In("unlock")) < 2

WordClears == []<>(word = 0)
SomebodyGetsIn == In("lock") # {} ~> In("held") # {}
=============================================================================
