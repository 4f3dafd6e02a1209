package dev.lockstep.tla.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A variable that is wrongly taken for unused would let one answer stand for two questions. */
class VariableUsesTest {
  private static final String MODULE =
      """
      VARIABLES x, y, z
      vars == <<x, y, z>>
      Init == x = 0 /\\ y = 0 /\\ z = 0
      Next == x' = y /\\ UNCHANGED <<y, z>>
      Big(n) == n > 1
      Apply(F(_), n) == F(n)
      RECURSIVE Down(_)
      Down(n) == IF n = 0 THEN z ELSE Down(n - 1)
      I == INSTANCE Inner WITH v <- y + z
      """;

  @TempDir Path folder;

  private Evaluator load(String more) throws IOException {
    Files.writeString(
        folder.resolve("Inner.tla"),
        "---- MODULE Inner ----\nVARIABLE v\nZero == v = 0\nStill == UNCHANGED v\nSteady == [][v' = 0]_v\n====\n");
    return Modules.load(folder, MODULE + more);
  }

  private static String used(Predicate<String> uses) {
    return Stream.of("x", "y", "z").filter(uses).collect(joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      x' = 1 /\\ UNCHANGED <<y, z>>; x
      [x > 0]_vars; x
      UNCHANGED (y + z); yz
      Big(y); y
      LET n == z IN Big(n); z
      Apply(LAMBDA n : n > y, x); xy
      \\E n \\in 0 .. y : n = x; xy
      Down(2) = 0; z
      CASE x = 0 -> TRUE [] OTHER -> y = 0; xy
      I!Zero; yz
      I!Still; yz
      label :: x = 0; xyz
      """)
  void ofAFormula(String formula, String variables) throws IOException {
    assertThat(used(load("P == " + formula).stepPredicate("P")::uses)).isEqualTo(variables);
  }

  @Test
  void ofAnAction() throws IOException {
    assertThat(used(load("").usedBy(0))).isEqualTo("xy");
  }

  @Test
  void ofATemporalFormulaWithArgumentsAndInstances() throws IOException {
    Evaluator spec = load("Keeps(n) == [][UNCHANGED n]_x\nP == Keeps(y + 1)\nQ == I!Steady");
    assertThat(used(spec.stepProperty("P").orElseThrow()::uses)).isEqualTo("y");
    assertThat(used(spec.stepProperty("Q").orElseThrow()::uses)).isEqualTo("yz");
  }

  @Test
  void ofADefinitionThatTheConfigurationReplaces() throws IOException {
    Path module =
        Modules.write(
            folder, MODULE.replaceFirst("I == .*", "") + "Old == x = 0\nNew == y = 0\nP == ~Old");
    Evaluator spec =
        Evaluator.load(new Model(module, "INIT Init NEXT Next CONSTANTS Tasks = {t1} Old <- New"));
    assertThat(used(spec.statePredicate("P")::uses)).isEqualTo("y");
  }
}
