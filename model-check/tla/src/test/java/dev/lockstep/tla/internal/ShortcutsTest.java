package dev.lockstep.tla.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A search finds the same with its shortcuts as without. */
class ShortcutsTest {
  private static final int SPECS = Integer.getInteger("lockstep.specs", 15);
  private static final String TASKS = "CONSTANT Tasks = {t1, t2, t3}\nCHECK_DEADLOCK FALSE\n";

  @TempDir Path folder;

  private static TlcOutcome run(TlcProcess process, Model model) {
    return process.run(model, Optional.empty(), states -> {});
  }

  /** How far a search has got at its first counterexample depends on its threads. */
  private static String verdict(TlcOutcome outcome) {
    return outcome instanceof TlcOutcome.Refuted ? "refuted" : outcome.toString();
  }

  private TlcOutcome agreed(String module, String config, boolean keepsShortcuts)
      throws IOException {
    Model model = new Model(Modules.write(folder, module), TASKS + config);
    TlcProcess quick = new TlcProcess(true);
    TlcProcess plain = new TlcProcess(false);
    TlcOutcome outcome = run(quick, model);

    assertThat(verdict(outcome)).as(config + "\n" + module).isEqualTo(verdict(run(plain, model)));
    assertThat(quick.keptShortcuts()).as(config + "\n" + module).isEqualTo(keepsShortcuts);
    assertThat(plain.keptShortcuts()).isFalse();
    return outcome;
  }

  @Test
  void onGeneratedSpecs() throws IOException {
    Files.writeString(folder.resolve("Inner.tla"), RandomSpecs.INNER);
    List<String> checks =
        List.of(
            "INVARIANT Invariant",
            "PROPERTY Stepwise",
            "PROPERTY Refines",
            "PROPERTY Recurs",
            "PROPERTY Leads");
    Set<String> seen = new TreeSet<>();
    for (int seed = 0; seed < SPECS; seed++) {
      String module = RandomSpecs.module(seed) + "Symmetry == Permutations(Tasks)";
      agreed(module, "INIT Init NEXT Next" + (seed % 2 == 0 ? "" : " SYMMETRY Symmetry"), true);
      for (int i = 0; i < 2; i++) {
        String check = checks.get((2 * seed + i) % checks.size());
        seen.add(agreed(module, "SPECIFICATION Spec " + check, true).getClass().getSimpleName());
      }
    }
    assertThat(seen).containsExactly("Passed", "Refuted");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a domain that grows;    [t \\in {} |-> 0];         \\E t \\in Tasks : x' = (t :> 0) @@ x;                   8
          a large function;       [i \\in 1..40 |-> 0];      \\E i \\in {1, 33, 40} : x' = [x EXCEPT ![i] = 1 - @];   8
          a function as sequence; [i \\in 1..2 |-> i];       x' = [i \\in 1..2 |-> (Tail(x) \\o <<Head(x)>>)[i]];     2
          two forms of one value; <<0, 0>>;                 x' = [i \\in 1..2 |-> x[i]] \\/ x' = <<x[2], 1>>;        3
          a function as record;   [k \\in {"a"} |-> 0];      x' = [x EXCEPT !.a = (x.a + 1) % 3];                    3
          a lazy set;             {};                       x' = SUBSET (1..2) \\/ x' = {{}, {1}, {2}, {1, 2}};      2
          a key that is missing;  [t \\in Tasks |-> 0];      x' = [x EXCEPT ![7] = 1];                               1
          """)
  void onValuesOfEachKind(String what, String first, String next, int states) throws IOException {
    assertThat(
            agreed(
                "VARIABLE x\nInit == x = " + first + "\nNext == " + next,
                "INIT Init NEXT Next",
                true))
        .isEqualTo(new TlcOutcome.Passed(states));
  }

  /** The action reads no variable that tells the levels apart. */
  @Test
  void anOperatorThatDependsOnTheSearchEndsThem() throws IOException {
    String module =
        """
        VARIABLE x
        Init == x = 0
        Next == x' = IF TLCGet("level") < 5 THEN TLCGet("level") ELSE 0
        """;

    assertThat(agreed(module, "INIT Init NEXT Next", false).states()).isGreaterThan(3);
  }

  @Test
  void aValueThatIsNeverStoredNeedNotBeFinite() throws IOException {
    String module =
        """
        VARIABLE x
        Init == x = {}
        Next == (x' = Nat \\/ x' = {1}) /\\ 0 \\notin x'
        """;

    assertThat(agreed(module, "INIT Init NEXT Next", false)).isEqualTo(new TlcOutcome.Passed(2));
  }

  @Test
  void anErrorIsWordedByTlc() throws IOException {
    String module =
        """
        VARIABLE x
        Init == x = [t \\in Tasks |-> 0]
        Next == \\E t \\in Tasks : x' = [x EXCEPT ![t] = IF @ = 0 THEN 1 ELSE x[7]]
        """;
    Model model = new Model(Modules.write(folder, module), TASKS + "INIT Init NEXT Next");

    assertThatThrownBy(() -> run(new TlcProcess(true), model))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("which is not in the domain of the function");
  }
}
