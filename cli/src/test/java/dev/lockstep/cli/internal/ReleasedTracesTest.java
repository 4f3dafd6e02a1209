package dev.lockstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The traces in {@code released/} were saved by the first release. Never save them again. */
class ReleasedTracesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @ParameterizedTest
  @CsvSource({
    "sc.trace.json, --lock, TestThenSet.java, Exclusion",
    "weak.trace.json, --lock, NoRelease.java, NoDataRace",
    "tlc.trace.json, --spec, Anyone.tla, Exclusion"
  })
  void itShowsItsViolationAgain(String trace, String option, String source, String property) {
    Ran ran =
        Ran.inProcess(
            List.of(), false, "replay", RELEASED.resolve(trace), option, RELEASED.resolve(source));

    assertThat(ran.code()).as(ran.err()).isOne();
    assertThat(ran.out()).contains(property + " is violated", "\nNot checked\n");
  }
}
