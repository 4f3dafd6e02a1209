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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A search finds the same with its shortcuts as without. */
class ShortcutsTest {
  private static final List<String> CHECKS =
      List.of(
          "INVARIANT Invariant",
          "PROPERTY Stepwise",
          "PROPERTY Refines",
          "PROPERTY Recurs",
          "PROPERTY Leads",
          "INVARIANT Able",
          "PROPERTY Fair");
  private static final List<String> NARROWINGS =
      List.of("", "SYMMETRY Symmetry", "CONSTRAINT Within", "ACTION_CONSTRAINT Along");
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
    TlcProcess plain = new TlcProcess(false, /* shares= */ true);
    TlcOutcome outcome = run(quick, model);

    assertThat(verdict(outcome)).as(config + "\n" + module).isEqualTo(verdict(run(plain, model)));
    assertThat(quick.keptShortcuts()).as(config + "\n" + module).isEqualTo(keepsShortcuts);
    assertThat(plain.keptShortcuts()).isFalse();
    return outcome;
  }

  @Test
  void onGeneratedSpecs() throws IOException {
    compareGenerated(0, CHECKS.size());
  }

  /** {@code -Dseeds=N} tries another number. */
  @Test
  @Tag("long")
  void onManyGeneratedSpecs() throws IOException {
    compareGenerated(CHECKS.size(), Integer.getInteger("seeds", 100));
  }

  private void compareGenerated(int firstSeed, int count) throws IOException {
    Files.writeString(folder.resolve("Inner.tla"), RandomSpecs.INNER);
    Set<String> seen = new TreeSet<>();
    for (int seed = firstSeed; seed < firstSeed + count; seed++) {
      String module = RandomSpecs.module(seed) + "Symmetry == Permutations(Tasks)";
      agreed(module, "INIT Init NEXT Next " + NARROWINGS.get(seed % NARROWINGS.size()), true);
      for (int i = 0; i < 2; i++) {
        String check = CHECKS.get((2 * seed + i) % CHECKS.size());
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

  /** No action reads a variable that tells its uses apart. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          x' = IF TLCGet("level") < 5 THEN TLCGet("level") ELSE 0;  5
          TLCSet(1, 1) /\\ x' = TLCGet(1);                           2
          PrintT("step") /\\ x' = 1;                                 2
          x' = Print("step", 1);                                    2
          x' = RandomElement({1});                                  2
          x' = IF JavaTime >= x THEN 0 ELSE 0;                      1
          """)
  void anImpureOperatorEndsThem(String next, int states) throws IOException {
    String module = "VARIABLE x\nInit == x = 0\nNext == " + next;

    assertThat(agreed(module, "INIT Init NEXT Next", false))
        .isEqualTo(new TlcOutcome.Passed(states));
  }

  /** The shortcuts would sort the record's fields before the second conjunct sees it. */
  @Test
  void toStringEndsThem() throws IOException {
    String module =
        """
        VARIABLE x
        Init == x = [a |-> 0, b |-> 0]
        Next == /\\ \\E n \\in {1} : x' = [b |-> n, a |-> n]
                /\\ ToString(x') = "[b |-> 1, a |-> 1]"
        """;

    assertThat(agreed(module, "INIT Init NEXT Next", false)).isEqualTo(new TlcOutcome.Passed(2));
  }

  /** Each search also has to start with a class that has not been used. */
  @Test
  void aModuleInJavaRulesThemOut() throws IOException {
    Files.writeString(
        folder.resolve("Tickets.tla"), "---- MODULE Tickets ----\nDraw(limit) == 0\n====\n");
    Path module =
        Files.writeString(
            folder.resolve("Drawing.tla"),
            """
            ---- MODULE Drawing ----
            EXTENDS Tickets
            VARIABLE x
            Init == x = 0
            Next == x' = Draw(5)
            ====
            """);

    for (int run = 0; run < 2; run++) {
      assertThat(run(new TlcProcess(true), new Model(module, "INIT Init NEXT Next")))
          .isEqualTo(new TlcOutcome.Passed(6));
    }
  }

  @Test
  void aViewRulesThemOut() throws IOException {
    String module = "VARIABLE x\nInit == x = 0\nNext == x' = (x + 1) % 9\nView == x % 3";

    assertThat(agreed(module, "INIT Init NEXT Next VIEW View", false))
        .isEqualTo(new TlcOutcome.Passed(3));
  }

  @Test
  void aConstraintMayDependOnTheSearch() throws IOException {
    String module =
        "VARIABLE x\nInit == x = 0\nNext == x' = x + 1\nEarly == x >= 0 /\\ TLCGet(\"level\") < 4";

    assertThat(agreed(module, "INIT Init NEXT Next CONSTRAINT Early", true))
        .isEqualTo(new TlcOutcome.Passed(4));
  }

  /** ENABLED binds the instance's own m', in an argument too, whatever stands for m. */
  @Test
  void enabledInsideAnInstance() throws IOException {
    Files.writeString(folder.resolve("Inner.tla"), RandomSpecs.INNER);
    String module =
        """
        VARIABLE x
        I == INSTANCE Inner WITH h <- [t \\in Tasks |-> x], m <- 1 - x
        Init == x = 0
        Next == x' = 1 - x
        Able == \\A t \\in Tasks : x >= 0 /\\ I!CanFlip(t) /\\ ~I!CanSetTwice
        """;

    assertThat(agreed(module, "INIT Init NEXT Next INVARIANT Able", true))
        .isEqualTo(new TlcOutcome.Passed(2));
  }

  /** The first part of the subscript already shows that the step changes it. */
  @Test
  void anErrorInASubscriptIsMet() throws IOException {
    String module =
        """
        VARIABLE x
        Init == x = 0
        Next == x' = 1 - x
        Spec == Init /\\ [][Next]_x
        Stays == [][x' = 7]_<<x, 1 \\div (1 - x)>>
        """;
    Model model =
        new Model(Modules.write(folder, module), TASKS + "SPECIFICATION Spec PROPERTY Stays");

    assertThatThrownBy(() -> run(new TlcProcess(true), model))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("\\div");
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
