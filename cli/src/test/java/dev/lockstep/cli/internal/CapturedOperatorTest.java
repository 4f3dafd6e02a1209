package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An operator that is passed into an instance of a module which the caller also extends. */
class CapturedOperatorTest {
  @TempDir Path folder;

  private Ran check(String formula) throws IOException {
    Files.writeString(
        folder.resolve("Base.tla"),
        "---- MODULE Base ----\nVARIABLE x\nApply(F(_)) == F(0)\n====\n");
    Files.writeString(
        folder.resolve("Main.cfg"), "SPECIFICATION Spec\nCONSTANT Tasks = {t1}\nINVARIANT Inv\n");
    String module =
        """
        ---- MODULE Main ----
        EXTENDS Base
        CONSTANT Tasks
        VARIABLE y
        I == INSTANCE Base WITH x <- y
        Spec == x = 1 /\\ y = 0 /\\ [][UNCHANGED <<x, y>>]_<<x, y>>
        Is(a) == x = a
        Inv == %s
        ====
        """;
    return Ran.inProcess(
        List.of(),
        false,
        "check",
        "--spec",
        Files.writeString(folder.resolve("Main.tla"), module.formatted(formula)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I!Apply(LAMBDA a : x = a)",
        "I!Apply(Is)",
        "LET On(F(_)) == I!Apply(F) IN On(Is)"
      })
  void itIsRefusedIfItUsesAReplacedName(String falseFormula) throws IOException {
    check(falseFormula).isBadInput("this operator may use x");
  }

  @Test
  void anyOtherIsChecked() throws IOException {
    assertThat(check("I!Apply(LAMBDA a : y = a)").code()).isZero();
    assertThat(check("Apply(Is)").code()).isOne();
  }
}
