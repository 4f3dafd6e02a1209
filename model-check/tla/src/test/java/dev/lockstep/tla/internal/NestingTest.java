package dev.lockstep.tla.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NestingTest {
  private static final String START = "VARIABLE x Init == x = 0 Next == x' = x\n";

  @TempDir Path folder;

  static Stream<String> tooDeep() {
    return Stream.of(
        "Deep == " + "(".repeat(50_000) + "x" + ")".repeat(50_000),
        "Deep == " + "IF x = 1 THEN 1 ELSE ".repeat(1001) + "x",
        "Deep == x" + " + 1".repeat(1002),
        IntStream.range(0, 1002)
            .mapToObj(i -> "D" + (i + 1) + " == D" + i)
            .collect(Collectors.joining(" ", "D0 == x ", "")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("tooDeep")
  void aDeepExpressionIsRefusedByLine(String definitions) {
    assertThatThrownBy(() -> Modules.load(folder, START + definitions))
        .isInstanceOf(SpecException.class)
        .hasMessageContainingAll("M.tla:5: ", "nests more than 1000 levels");
  }

  @Test
  void oneJustUnderTheLimitIsEvaluated() throws IOException {
    Evaluator spec =
        Modules.load(
            folder, START + "Deep == " + "(1 + ".repeat(990) + "x" + ")".repeat(990) + " = 990");
    int[] state = spec.initialStates().get(0);

    assertThat(DeepStack.call(() -> spec.statePredicate("Deep").test(state, state))).isTrue();
  }

  @Test
  void aRecursionWithNoEndIsRefused() throws IOException {
    Evaluator spec = Modules.load(folder, START + "RECURSIVE F(_) F(n) == F(n) Deep == F(x)");
    int[] state = spec.initialStates().get(0);

    assertThatThrownBy(() -> spec.statePredicate("Deep").test(state, state))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("a recursion does not end");
  }

  @Test
  void aConstantThatIsNoValueIsRefused() throws IOException {
    Model model = Model.of(Modules.write(folder, START), 1, Map.of("N", "1 ` Init = FALSE"));

    assertThatThrownBy(() -> Evaluator.load(model)).hasMessageContaining("cannot be read");
  }
}
