package dev.lockstep.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.Semantics;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The weak model allows and forbids what the published models do. */
class LitmusTest {
  static final Semantics WEAK = Semantics.DEFAULT.withMemory(MemoryModel.WEAK);

  static Stream<Arguments> tests() throws IOException {
    try (InputStream in = LitmusTest.class.getResourceAsStream("litmus.txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> Arguments.of((Object[]) line.split(" *; *", -1)));
    }
  }

  @ParameterizedTest(name = "{0} is {1}")
  @MethodSource("tests")
  void theOutcomeIsAsPublished(String name, String verdict, String text, String outcome) {
    List<List<Operation>> programs = Operation.parse(text);
    Explored explored = Litmus.explore(WEAK, programs);
    Set<List<Long>> outcomes = explored.outcomes(Litmus.FIELDS);
    Executions published = new Executions(programs, Axioms.Order.RC11);

    assertThat(verdict).isIn("allowed", "forbidden", "left out");
    assertThat(explored.racyField().isPresent()).isEqualTo(published.racy);
    if (outcome.equals("race")) {
      assertThat(published.racy).isEqualTo(verdict.equals("allowed"));
      return;
    }
    assertThat(outcomes.stream().anyMatch(each -> matches(each, outcome, programs)))
        .isEqualTo(verdict.equals("allowed"));
    assertThat(outcomes).isEqualTo(published.outcomes);
  }

  /** The outcome has a value for each read, task by task, and then some final values. */
  private static boolean matches(
      List<Long> actual, String outcome, List<List<Operation>> programs) {
    List<String> wanted = new ArrayList<>(List.of(outcome.split(" +", -1)));
    boolean matches = true;
    for (int task = 0; task < programs.size(); task++) {
      long digits = 1;
      for (Operation operation : programs.get(task)) {
        digits = operation.reads() ? 100 * digits + Long.parseLong(wanted.remove(0)) : digits;
      }
      matches &= actual.get(task) == digits;
    }
    for (String last : wanted) {
      matches &=
          actual.get(List.of(Litmus.FIELDS).indexOf(last.substring(0, 1)))
              == Long.parseLong(last.substring(2));
    }
    return matches;
  }
}
