package dev.lockstep.proofs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small proofs: what the translator takes, what it refuses, and what must not be proved. */
class FragmentTest {
  private static final String SPEC =
      """
      CONSTANTS Tasks, None
      ASSUME IsFiniteSet(Tasks) /\\ None \\notin Tasks
      VARIABLES a, b, q, f, r
      Init == a = {} /\\ b = {} /\\ q = <<>> /\\ f = [t \\in Tasks |-> 0] /\\ r = None
      Next == UNCHANGED <<a, b, q, f, r>>
      Spec == Init /\\ [][Next]_<<a, b, q, f, r>>
      In(t) == t \\in a
      Members(s) == {s[i] : i \\in DOMAIN s}
      """;
  private static final String PROOF =
      """
      Claim == TRUE
      Types == a \\in SUBSET Tasks /\\ b \\in SUBSET Tasks /\\ q \\in Seq(Tasks) /\\ f \\in [Tasks -> Nat] /\\ r \\in {None} \\cup [n : Nat]
      Inductive == Types
      THEOREM Spec => []Claim
      """;

  @TempDir Path home;

  private List<Finding> prove(String spec, String proof) throws IOException {
    return Projects.prove(Projects.toy(home, spec, proof), "toy");
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      HOLDS;        a \\subseteq b => Cardinality(a) <= Cardinality(b)
      VIOLATED;     a \\subseteq b => Cardinality(a) < Cardinality(b)
      HOLDS;        \\A t \\in Tasks \\ a : Cardinality(a \\cup {t}) > 0
      VIOLATED;     Cardinality(a) <= 3
      INCONCLUSIVE; Cardinality(a) <= 7
      VIOLATED;     Cardinality(a) = Cardinality(b) => a = b
      HOLDS;        Cardinality({t \\in Tasks : Cardinality({u \\in a : u = t}) > 0}) = Cardinality(a)
      INCONCLUSIVE; (CHOOSE i \\in {1, 2} : TRUE) = 1
      HOLDS;        Members(SelectSeq(q, In)) = Members(q) \\cap a
      VIOLATED;     Len(SelectSeq(q, In)) <= Cardinality(a)
      HOLDS;        q # <<>> /\\ In(Head(q)) => SelectSeq(q, In) # <<>>
      VIOLATED;     Len(q) = 2 => Head(Tail(q)) = Head(q)
      HOLDS;        \\A t \\in Tasks : Append(q, t)[Len(q) + 1] = t /\\ (<<t>> \\o q)[1] = t
      HOLDS;        a # {} => (CHOOSE t \\in a : TRUE) \\in a
      INCONCLUSIVE; (CHOOSE t \\in a : TRUE) \\in Tasks
      INCONCLUSIVE; [t \\in Tasks |-> 0][None] = 0
      INCONCLUSIVE; \\A t \\in Tasks : Append(q, t)[Len(q) + 2] = t
      HOLDS;        \\A t \\in Tasks : [f EXCEPT ![t] = @ + 1][t] > 0
      VIOLATED;     \\A t, u \\in Tasks : [f EXCEPT ![t] = @ + 1][u] > 0
      HOLDS;        r # None => r.n >= 0
      VIOLATED;     r # None
      HOLDS;        \\A e \\in [from : a, to : b] : e.from \\in a /\\ e.to \\in b
      VIOLATED;     \\A e \\in [from : a, to : b] : e.from = e.to
      VIOLATED;     \\E e \\in [from : a, to : Tasks] : TRUE
      VIOLATED;     \\A s \\in SUBSET a : s = a
      VIOLATED;     \\A t \\in Tasks : t \\in a => \\A u \\in Tasks : u \\in a
      """)
  void onlyWhatIsTrueAtEverySizeIsProved(Outcome expected, String claim) throws IOException {
    assertThat(Outcome.of(prove(SPEC, PROOF.replace("== TRUE", "== " + claim))))
        .isEqualTo(expected);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          HOLDS;    \\A e \\in edges : e.from \\in Tasks /\\ e \\in edges
          HOLDS;    \\A g \\in groups : \\A t \\in g.members : t \\in Tasks
          VIOLATED; edges = {}
          VIOLATED; \\A e, d \\in edges : e.from = d.from => e = d
          VIOLATED; \\A e \\in edges : [e EXCEPT !.up = ~@] \\in edges
          VIOLATED; groups = {}
          VIOLATED; \\A g, h \\in groups : g.head = h.head => g = h
          VIOLATED; \\A g \\in groups : g.head \\in g.members
          """)
  void aSetOfRecordsMayBeAnyOfItsType(Outcome expected, String claim) throws IOException {
    String spec =
        """
        CONSTANT Tasks
        ASSUME IsFiniteSet(Tasks)
        VARIABLES edges, groups
        Init == edges = {} /\\ groups = {}
        Next == UNCHANGED <<edges, groups>>
        Spec == Init /\\ [][Next]_<<edges, groups>>
        """;
    String proof =
        """
        Inductive == edges \\subseteq [from : Tasks, up : BOOLEAN] /\\ groups \\subseteq [head : Tasks, members : SUBSET Tasks]
        Claim == %s
        THEOREM Spec => []Claim
        """;

    assertThat(Outcome.of(prove(spec, proof.formatted(claim)))).isEqualTo(expected);
  }

  @Test
  @Tag("long")
  void nestedSetsThatDifferOnlyInTheOrderOfTheirBindersAreToldApart() throws IOException {
    String count = "Cardinality({t \\in Tasks : Cardinality({u \\in Tasks : %s}) > 0})";

    onlyWhatIsTrueAtEverySizeIsProved(
        Outcome.VIOLATED, count.formatted("f[u] < f[t]") + " = " + count.formatted("f[t] < f[u]"));
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      == TRUE; == \\A t \\in Tasks : f[t] ^ 2 >= 0; ToyProof.tla:3: a proof cannot use ^
      == TRUE; == \\A x : x = x; ToyProof.tla:3: a proof cannot use \\A with no set
      == TRUE; == ENABLED Next; ToyProof.tla:3: a proof cannot use ENABLED
      == TRUE; == r = "none"; ToyProof.tla:3: a proof cannot use a string in place of a model value
      == TRUE; == Cardinality(1..Len(q)) = 0; ToyProof.tla:3: a proof cannot use Cardinality of a set whose members are not
      Claim == TRUE; RECURSIVE Claim Claim == Claim; ToyProof.tla:3: a proof cannot use RECURSIVE
      == TRUE; == Nonsense; ToyProof.tla:3: Unknown operator
      == TRUE; == TRUE THEN; ToyProof.tla:3:
      Next == UNCHANGED <<a, b, q, f, r>>; Next == UNCHANGED <<a, b, q, f>>; Toy.tla:7: Next leaves out [r]
      ]_<<a, b, q, f, r>>; ]_<<a, b, q, f>>; Toy.tla:8: the subscript leaves out [r]
      a \\in SUBSET Tasks /\\ b; b; has a conjunct a \\in
      Spec => []; Init => []; ToyProof.tla:6: a theorem has to be
      Claim == TRUE; ASSUME None \\in Tasks Claim == FALSE; the assumptions contradict each other
      Init == a = {}; Init == FALSE /\\ a = {}; allow no initial state
      Claim == TRUE; VARIABLE h TrackedInit == Init /\\ h = 0 TrackedNext == Next /\\ h' = h /\\ h > 0 Claim == TRUE; ToyProof.tla:3: this could restrict the spec
      Claim == TRUE; VARIABLE h TrackedInit == Init /\\ h \\in {} TrackedNext == Next /\\ h' = h Claim == TRUE; ToyProof.tla:3: this could restrict the spec
      Claim == TRUE; VARIABLE h TrackedInit == Init /\\ h = 0 TrackedNext == Next /\\ h' = 0 /\\ h' = 1 Claim == TRUE; this could restrict the spec
      Claim == TRUE; VARIABLE h TrackedInit == Init /\\ h = 0 TrackedNext == Next /\\ a' = {} /\\ h' = 1 Claim == TRUE; this could restrict the spec
      Claim == TRUE; VARIABLE h Claim == h = 0; a theorem cannot speak of history variables
      """)
  void whatCannotBeTrustedIsRefused(String old, String changed, String message) {
    assertThatThrownBy(() -> prove(SPEC.replace(old, changed), PROOF.replace(old, changed)))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aProofCannotBringASpecOfItsOwn() throws IOException {
    Projects.toy(home, SPEC, PROOF);
    Path proof = home.resolve("proofs/toy/ToyProof.tla");
    Files.writeString(proof, Files.readString(proof).replace("EXTENDS Toy", "EXTENDS Copy"));
    Files.writeString(
        home.resolve("proofs/toy/Copy.tla"),
        Files.readString(home.resolve("specs/toy/Toy.tla")).replace("MODULE Toy", "MODULE Copy"));

    assertThatThrownBy(() -> Projects.prove(home, "toy"))
        .hasMessageContaining(
            "have to be about the Init and Next of a spec that the primitive checks");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f' = [t \\in Tasks \\cup {None} |-> 0]",
        "\\E t \\in Tasks : f' = [f EXCEPT ![t] = @ - 1]",
        "CASE a = {} -> UNCHANGED f"
      })
  void aStepThatLeavesItsTypeOrIsUndefinedIsNotDropped(String step) throws IOException {
    List<Finding> findings =
        prove(
            SPEC.replace(
                "Next == UNCHANGED <<a, b, q, f, r>>",
                "Next == UNCHANGED <<a, b, q, r>> /\\ " + step),
            PROOF);

    assertThat(findings).noneMatch(finding -> finding.outcome() == Outcome.HOLDS);
  }
}
