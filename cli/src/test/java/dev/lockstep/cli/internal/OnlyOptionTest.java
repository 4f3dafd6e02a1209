package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.suite.internal.Primitives;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code check --only}. */
class OnlyOptionTest {
  private static final String INPUTS = "src/test/resources/";

  private static Ran run(String command) {
    return Ran.inProcess(Primitives.all(), false, (Object[]) command.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "osq --only misuse; 0; misuse",
        "osq qspinlock --only impatience --only osq-safety --tasks 2; 0; impatience OsqSafety",
        "qspinlock --only try,misuse --profile deep; 0; misuse try",
        "osq --only reuse --memory weak; 0; reuse",
        "--lock " + INPUTS + "verdicts/TryBlocks.java --only try; 1; try",
        "--workload " + INPUTS + "verdicts/Counter.java --tasks 2 --only Counter; 0; Counter"
      })
  void justTheNamedRunAndCoverageIsNotJudged(String arguments, int code, String subjects)
      throws IOException {
    Ran ran = run("check " + arguments + " --format json");

    assertThat(ran.code()).as(ran.err()).isEqualTo(code);
    List<String> names = List.of(subjects.split(" ", -1));
    assertThat(ran.json().path("checks").findValuesAsText("subject")).hasSameElementsAs(names);
    assertThat(ran.json().path("only")).map(name -> name.asText()).isEqualTo(names);
    assertThat(ran.json().at("/scope/notChecked").toString()).contains("such as coverage");
  }

  @Test
  void theVerdictSaysWhatWasLeftOut() {
    assertThat(run("check osq --only misuse").out())
        .contains(", for misuse only")
        .containsPattern("--only leaves out: contention, impatience, .*OsqSafety");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "osq --only misuse --only nothing; called 'nothing'",
        "osq --only reuse; it has contention, impatience, misuse",
        "osq --memory weak --only OsqSafety; it has reuse, impatience, contention",
        "--spec " + INPUTS + "specs/Numbers.tla --only Other; it has Numbers"
      })
  void anUnknownNameIsRefusedWithTheKnownOnes(String arguments, String cause) {
    run("check " + arguments).isBadInput(cause);
  }
}
