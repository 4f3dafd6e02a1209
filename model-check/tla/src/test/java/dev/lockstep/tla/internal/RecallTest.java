package dev.lockstep.tla.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An evaluator gives the same answers from memory as TLC does when it evaluates. */
class RecallTest {
  private static final int STEPS = 150;

  @TempDir Path folder;

  @Test
  void onGeneratedSpecs() throws IOException {
    Files.writeString(folder.resolve("Inner.tla"), RandomSpecs.INNER);
    int matches = 0;
    for (int seed = 0; seed < Integer.getInteger("seeds", 20); seed++) {
      Evaluator spec = Modules.load(folder, RandomSpecs.module(seed));
      matches += compareAlongAWalk(spec, new Random(seed));
      spec.release();
    }
    assertThat(matches).isGreaterThan(STEPS);
  }

  /** Returns how many of the questions had a successor for their answer. */
  private static int compareAlongAWalk(Evaluator spec, Random random) {
    List<Evaluator.Formula> formulas =
        List.of(
            spec.statePredicate("Invariant"),
            spec.statePredicate("Able"),
            spec.stepPredicate("Along"),
            spec.stepProperty("Stepwise").orElseThrow(),
            spec.stepProperty("Refines").orElseThrow());
    List<int[]> seen = new ArrayList<>(spec.initialStates());
    int matches = 0;
    for (int step = 0; step < STEPS; step++) {
      int[] from = seen.get(random.nextInt(seen.size()));
      int action = random.nextInt(spec.actions().size());
      seen.addAll(spec.successors(action, from));
      int[] to = seen.get(random.nextBoolean() ? seen.size() - 1 : random.nextInt(seen.size()));
      int[] wanted = to.clone();
      wanted[random.nextInt(wanted.length)] = Evaluator.UNASSIGNED;
      Set<Object> expected = named(spec, spec.successors(action, from, wanted));
      assertThat(named(spec, spec.recalledSuccessors(action, from, wanted))).isEqualTo(expected);
      matches += expected.isEmpty() ? 0 : 1;
      for (Evaluator.Formula formula : formulas) {
        assertThat(formula.recalledTest(from, to)).isEqualTo(formula.test(from, to));
      }
    }
    return matches;
  }

  private static Set<Object> named(Evaluator spec, List<int[]> states) {
    return states.stream().map(spec::named).collect(Collectors.toSet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"x = 0 \\/ y = 0", "x = 0 \\/ UNCHANGED y", "[x = 0]_y"})
  void aVariableWithNoValueIsStillAnError(String formula) throws IOException {
    Evaluator spec =
        Modules.load(
            folder, "VARIABLES x, y Init == x = 0 /\\ y = 0 Next == UNCHANGED x F == " + formula);
    int[] zero = {spec.idOf(0), Evaluator.UNASSIGNED};
    int[] one = {spec.idOf(1), Evaluator.UNASSIGNED};

    assertThat(spec.stepPredicate("F").recalledTest(zero, zero)).isTrue();
    assertThatThrownBy(() -> spec.stepPredicate("F").recalledTest(one, one))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("identifier y");
  }

  @Test
  void anActionThatCannotListItsSuccessorsIsStillTested() throws IOException {
    Evaluator spec =
        Modules.load(folder, "VARIABLE x Init == x = 0 Next == x' \\in IF x = 0 THEN {1} ELSE Nat");
    int[] one = spec.successors(0, spec.initialStates().get(0)).get(0);
    int[] seven = {spec.idOf(7)};

    assertThat(spec.recalledSuccessors(0, one, seven)).containsExactly(seven);
  }

  @Test
  void whatTheStatesDoNotDecideIsNotRemembered() throws IOException {
    Evaluator spec =
        Modules.load(
            folder,
            "VARIABLE x Init == x = 0 Next == UNCHANGED x Coin == RandomElement({0, 1}) = x");
    int[] zero = spec.initialStates().get(0);

    assertThat(
            Stream.generate(() -> spec.statePredicate("Coin").recalledTest(zero, zero)).limit(200))
        .contains(true, false);
  }
}
