package dev.lockstep.proofs.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.proofs.internal.smt.Z3;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A user's module is read as it was written: its names, its other modules and all its theorems. */
class OwnModuleTest {
  private static final String COUNTER =
      """
      VARIABLE n
      Start == n = 0
      Step == n' = n + 1
      Safe == Start /\\ [][Step]_n
      Spec == Safe /\\ WF_n(Step)
      Inductive == n \\in Int /\\ n >= 0
      Small == n < 3
      Natural == n \\in Nat
      """;
  private static final String THEOREM = "\nTHEOREM Spec => []Claim";

  @TempDir Path folder;

  private List<Finding> prove(String more) throws IOException {
    return Projects.prove(Projects.module(folder, "Own", COUNTER + more));
  }

  private List<Finding> proveExtending(String theorems) throws IOException {
    Projects.module(folder, "Base", COUNTER + theorems);
    return Projects.prove(
        Files.writeString(
            folder.resolve("Own.tla"),
            "---- MODULE Own ----\nEXTENDS Base\nTHEOREM Spec => []Natural\n====\n"));
  }

  @Test
  void eachTheoremCountsWhateverItIsCalled() throws IOException {
    assertThat(prove("THEOREM Spec => []Natural\nLEMMA Named == Safe => []Small").get(0))
        .returns("Small under THEOREM", Finding::name)
        .returns(Outcome.VIOLATED, Finding::outcome);
  }

  @Test
  void aTheoremOfAnExtendedModuleIsProvedToo() throws IOException {
    assertThat(proveExtending("THEOREM Spec => []Small").get(0).name())
        .isEqualTo("Small under THEOREM");
  }

  @Test
  void oneOfAnotherFormIsNamedAsNotChecked() throws IOException {
    List<Finding> findings = proveExtending("THEOREM Spec => <>Small");

    assertThat(Outcome.of(findings)).isEqualTo(Outcome.HOLDS);
    assertThat(findings.get(0).bounds().notChecked())
        .contains("the theorem at " + folder.resolve("Base.tla") + ":11");
  }

  @Test
  void soIsOneOfAnInstanceOrAnInnerModule() throws IOException {
    Projects.module(folder, "Other", "THEOREM FALSE");

    List<Finding> findings =
        prove(
            "I == INSTANCE Other\n---- MODULE Inner ----\nTHEOREM FALSE\n====\nClaim == TRUE"
                + THEOREM);

    assertThat(findings.get(0).bounds().notChecked())
        .contains(
            "the theorem at " + folder.resolve("Other.tla") + ":3",
            "the theorem at " + folder.resolve("Own.tla") + ":13");
  }

  @Test
  void eachAssumptionIsListedWhole() throws IOException {
    List<Finding> findings =
        prove(
            """
            CONSTANTS Limit, Name, Nobody
              ASSUME Positive == Limit \\in Nat (* a comment *) /\\
            Limit-1>0 \\* another
              AXIOM Name \\in {"a (* b", "\\"c"}
              Claim == Limit > 1"""
                + THEOREM);

    assertThat(Outcome.of(findings)).isEqualTo(Outcome.HOLDS);
    assertThat(findings.get(0).bounds().assumed())
        .contains(
            "ASSUME Limit \\in Nat /\\ Limit-1>0",
            "ASSUME Name \\in {\"a (* b\", \"\\\"c\"}",
            "These are model values, so none of them is a record: Nobody.");
  }

  /** The first value is the right one, and the second what a confusion of names would give. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      [<<1>> EXCEPT ![1] = LET Old(i) == @ + i IN [<<5>> EXCEPT ![1] = Old(0)][1]][1]; 1; 5
      LET I == INSTANCE Other WITH n <- n + 1, c <- 0 IN I!Sum(n) - 2 * n; 1; 2
      LET I(k) == INSTANCE Other WITH n <- k, c <- 0 IN I(1)!Sum(I(10)!Sum(0)); 11; 20
      LET I == INSTANCE Other WITH c <- 0 IN I!Len(<<1, 2>>); 7; 2
      In!Cardinality({}); 7; 0
      IF "|" = "%124" \\/ "true" = "false" THEN 1 ELSE 0; 0; 1
      """)
  void aNameMeansWhatItMeansWhereItStands(String expression, int right, int wrong)
      throws IOException {
    Files.writeString(
        folder.resolve("Other.tla"),
        "---- MODULE Other ----\nEXTENDS Naturals\nCONSTANT c\nVARIABLE n\nSum(k) == n + c + k\nLen(s) == 7\n====\n");
    String module =
        "---- MODULE Own ----\nEXTENDS Integers\n---- MODULE Inner ----\nCardinality(s) == 7\n====\nIn == INSTANCE Inner\n"
            + COUNTER
            + "Claim == ("
            + expression
            + ") = VALUE"
            + THEOREM
            + "\n====\n";
    Path file = folder.resolve("Own.tla");

    assertThat(Projects.prove(Files.writeString(file, module.replace("VALUE", "" + right))))
        .allMatch(finding -> finding.outcome() == Outcome.HOLDS);
    assertThat(Projects.prove(Files.writeString(file, module.replace("VALUE", "" + wrong))))
        .noneMatch(finding -> finding.outcome() == Outcome.HOLDS);
  }

  private static String chain(String first, String next, int length) {
    return "D0"
        + first
        + IntStream.rangeClosed(1, length)
            .mapToObj(i -> " D" + i + next.replace("LAST", "D" + (i - 1)))
            .collect(joining());
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        Arguments.of("THEOREM Spec => <>Small", "a theorem has to be"),
        Arguments.of("THEOREM ASSUME NEW x PROVE FALSE", "a theorem has to be"),
        Arguments.of("THEOREM Small /\\ Spec => []Small", "a theorem has to be"),
        Arguments.of(
            "THEOREM Spec => []Natural THEOREM Small /\\ [][Step]_n => []Natural",
            "each theorem has to be about Start and Step"),
        Arguments.of("CONSTANT S Claim == \\A t \\in S : TRUE", "ASSUME IsFiniteSet(S) makes"),
        Arguments.of("Claim == IsFiniteSet(Nat)", "IsFiniteSet, except"),
        Arguments.of("Claim == \"é\" = \"è\"", "a string that is not ASCII"),
        Arguments.of("Claim == n < 12345678901", "a numeral above 2147483647"),
        Arguments.of("Claim == [k |-> 1, k |-> 2].k = 2", "Non-unique"),
        Arguments.of("Claim == 0" + " + 1".repeat(900) + " > 0", "more than 200 deep"),
        Arguments.of("Claim == " + "(".repeat(9000) + "TRUE" + ")".repeat(9000), "1000 levels"),
        Arguments.of(chain(" == n", " == LAST", 300) + " Claim == D300 = n", "more than 200 deep"),
        Arguments.of(
            chain("(x) == -x", "(x) == LAST(LAST(x))", 12) + " Claim == D12(n) = n",
            "more than 200 deep"),
        Arguments.of(
            chain(" == n", " == LAST + LAST", 60) + " Claim == D60 >= 0",
            "more than 10000000 terms"),
        Arguments.of(
            "Twice(x) == x + x Claim == " + "Twice(".repeat(40) + "n" + ")".repeat(40) + " >= 0",
            "more than 5000000 terms"),
        Arguments.of(
            "Both(s) == s \\cup s Claim == n \\in " + "Both(".repeat(40) + "Nat" + ")".repeat(40),
            "more than 5000000 steps"),
        Arguments.of("Claim == <<0" + ", n, 1".repeat(400) + ">>[n] >= 0", "more than 500 deep"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refused")
  void whatIsOutsideTheFragmentOrItsLimitsIsRefusedByLine(String line, String why) {
    assertThatThrownBy(() -> prove(line.contains("THEOREM") ? line : line + THEOREM))
        .isInstanceOf(SpecException.class)
        .hasMessageContainingAll("Own.tla:11: ", why);
  }

  @ParameterizedTest
  @CsvSource({"'', ' + n', 190", "'(', ' + n)', 190", "'(IF n = 1 THEN 1 ELSE ', ')', 190"})
  void whatIsJustWithinTheLimitIsProved(String before, String after, int depth) throws IOException {
    String deep = before.repeat(depth) + "n" + after.repeat(depth);

    assertThat(Outcome.of(prove("Claim == " + deep + " >= 0" + THEOREM))).isEqualTo(Outcome.HOLDS);
  }

  @Test
  void aContradictionThatSmallNumbersDoNotShowIsRefused() {
    assertThatThrownBy(() -> prove("ASSUME \\A i \\in Nat : i < 100 Claim == FALSE" + THEOREM))
        .hasMessageContaining("the assumptions contradict each other");
  }

  @Test
  void aFileWithNoModuleIsRefused() throws IOException {
    Path empty = Files.writeString(folder.resolve("Own.tla"), "");

    assertThatThrownBy(() -> Projects.prove(empty))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("Own.tla");
  }

  @Test
  void aFailureThatOnlySmallNumbersShowDoesNotEndTheProof() throws IOException {
    List<Finding> findings =
        prove("Claim == \\E i \\in Nat : i > n /\\ i % 2 = 0 /\\ i = 2 * n + 2" + THEOREM);

    assertThat(Outcome.of(findings)).isEqualTo(Outcome.HOLDS);
  }

  @ParameterizedTest
  @CsvSource({"true, 2000000000", "false, 1"})
  void aQueryThatZ3WouldNotEndIsStopped(boolean stopped, int millis) {
    String pigeons =
        IntStream.range(0, 16)
            .mapToObj(i -> "(declare-const p%d Int) (assert (<= 1 p%<d 15))".formatted(i))
            .collect(joining());
    String apart = IntStream.range(0, 16).mapToObj(i -> " p" + i).collect(joining());

    try (Z3 z3 =
        new Z3(
            pigeons + "(assert (distinct" + apart + "))",
            Map.of(Z3.MAX_MILLIS, millis),
            () -> stopped)) {
      assertThat(z3.answer).isEqualTo(Z3.Answer.UNKNOWN);
    }
  }

  @Test
  void aPrimitivesProofIsFoundByItsFileToo() {
    assertThat(Outcome.of(Projects.prove(Projects.HOME.resolve("proofs/osq/OsqProof.tla"))))
        .isEqualTo(Outcome.HOLDS);
  }
}
