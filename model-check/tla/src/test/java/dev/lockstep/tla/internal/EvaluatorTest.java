package dev.lockstep.tla.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluatorTest {
  private static final String COUNTER =
      """
      VARIABLES x, y
      Init == x = 0 /\\ y = 0
      Add(t) == x' \\in {x + 1, x + 2} /\\ UNCHANGED y
      Next == \\E t \\in Tasks : Add(t)
      \\* The counter is
      \\* small.
      Small == x < 2
      Grows == x' > x
      Odd == x
      """;

  @TempDir Path folder;

  @Test
  void actionsCarryTheirNameAndTask() throws IOException {
    Evaluator spec = Modules.load(folder, COUNTER);
    assertThat(spec.actions()).map(Object::toString).containsExactly("Add(t1)", "Add(t2)");
    assertThat(spec.successors(0, spec.initialStates().get(0)))
        .map(spec::named)
        .containsExactly(Map.of("x", 1, "y", 0), Map.of("x", 2, "y", 0));
  }

  @Test
  void successorsCanBeNarrowedToThoseWithGivenValues() throws IOException {
    Evaluator spec = Modules.load(folder, COUNTER);
    int[] zero = spec.initialStates().get(0);
    int x = spec.variables().indexOf("x");
    int[] wanted = {Evaluator.UNASSIGNED, Evaluator.UNASSIGNED};
    wanted[x] = spec.successors(0, zero).get(1)[x];
    assertThat(spec.successors(0, zero, wanted))
        .map(spec::named)
        .containsExactly(Map.of("x", 2, "y", 0));
    wanted[x] = zero[x];
    assertThat(spec.successors(0, zero, wanted)).isEmpty();
    // UNCHANGED has to be a test too.
    Arrays.fill(wanted, spec.successors(0, zero).get(1)[x]);
    assertThat(spec.successors(0, zero, wanted)).isEmpty();
  }

  @Test
  void formulasAreEvaluatedAndWorded() throws IOException {
    Evaluator spec = Modules.load(folder, COUNTER);
    int[] zero = spec.initialStates().get(0);
    int[] two = spec.successors(0, zero).get(1);
    assertThat(spec.statePredicate("Small").test(zero, two)).isTrue();
    assertThat(spec.statePredicate("Small").test(two, zero)).isFalse();
    assertThat(spec.stepPredicate("Grows").test(zero, two)).isTrue();
    assertThat(spec.stepPredicate("Grows").test(two, zero)).isFalse();
    assertThat(spec.wordsFor("Small")).isEqualTo("The counter is small.");
  }

  @Test
  void aFormulaOfTheWrongKindIsRefusedByName() throws IOException {
    Evaluator spec = Modules.load(folder, COUNTER);
    int[] zero = spec.initialStates().get(0);
    assertThatThrownBy(() -> spec.statePredicate("Grows"))
        .hasMessageContaining("Grows in M is not a state predicate");
    assertThatThrownBy(() -> spec.statePredicate("Missing"))
        .hasMessageContaining("defines no Missing");
    assertThatThrownBy(() -> spec.statePredicate("Odd").test(zero, zero))
        .hasMessageContaining("not a Boolean");
    assertThatThrownBy(() -> spec.leadsTo("Small")).hasMessageContaining("Small is not built from");
    int[] unassigned = {Evaluator.UNASSIGNED, Evaluator.UNASSIGNED};
    assertThatThrownBy(() -> spec.statePredicate("Small").test(unassigned, unassigned))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("identifier x");
  }

  @Test
  void twoSpecsDoNotDisturbEachOther(@TempDir Path other) throws IOException {
    Evaluator first = Modules.load(folder, COUNTER);
    Evaluator second = Modules.load(other, "VARIABLE z\nInit == z = \"a\"\nNext == z' = \"b\"");
    assertThat(first.named(first.initialStates().get(0))).isEqualTo(Map.of("x", 0, "y", 0));
    assertThat(second.named(second.successors(0, second.initialStates().get(0)).get(0)))
        .isEqualTo(Map.of("z", "b"));
  }

  @Test
  void valuesThatTlaCallsEqualHaveOneId() throws IOException {
    Evaluator spec =
        Modules.load(
            folder,
            """
            VARIABLE v
            Init == v = [seq |-> [i \\in 1..2 |-> i = 1], set |-> 1..2, none |-> [i \\in {} |-> 0],
                         fun |-> [t \\in Tasks |-> [s \\in {"k"} |-> t]], gap |-> [i \\in 2..3 |-> 0]]
            Next == v' = v
            """);
    ModelValue t1 = ModelValue.task(0);
    ModelValue t2 = ModelValue.task(1);
    Object same =
        Map.of(
            "seq",
            Map.of(1, true, 2, false),
            "set",
            Set.of(2, 1),
            "none",
            Map.of(),
            "fun",
            Map.of(t2, Map.of("k", t2), t1, Map.of("k", t1)),
            "gap",
            Map.of(2, 0, 3, 0));
    assertThat(spec.idOf(same)).isEqualTo(spec.initialStates().get(0)[0]);
    assertThat(Values.text(spec.valueOf(spec.idOf(same))))
        .isEqualTo(
            "[fun |-> (t1 :> [k |-> t1] @@ t2 :> [k |-> t2]), gap |-> (2 :> 0 @@ 3 :> 0), none |-> <<>>, seq |-> <<TRUE, FALSE>>, set |-> {1, 2}]");
    assertThatThrownBy(() -> spec.idOf(1L)).hasMessage("a java.lang.Long is not a TLA+ value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Init == x = ; line 5",
        "Init == nothing; nothing",
        "Init == x = 0 ASSUME 1 = 2; is false"
      })
  void aFaultySpecIsOneLineWithItsCause(String init, String cause) {
    assertThatThrownBy(() -> Modules.load(folder, "VARIABLE x\n" + init + "\nNext == x' = x"))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("\n");
  }

  @Test
  void aTemporalPropertyIsTakenApartForEachTask() throws IOException {
    Evaluator spec =
        Modules.load(
            folder,
            COUNTER + "Live == <>[][Grows]_x => \\A t \\in Tasks : (x = 0 ~> x = 2) /\\ []<>Small");
    int[] zero = spec.initialStates().get(0);
    int[] two = spec.successors(0, zero).get(1);
    List<Evaluator.LeadsTo> parts = spec.leadsTo("Live");
    assertThat(parts).map(part -> part.task().name()).containsExactly("t1", "t1", "t2", "t2");
    assertThat(parts)
        .map(part -> part.trigger().test(two, two))
        .containsExactly(false, true, false, true);
    assertThat(parts)
        .map(part -> part.goal().test(two, two))
        .containsExactly(true, false, true, false);
    Evaluator.Formula assumption = parts.get(0).assumption();
    assertThat(
            List.of(
                assumption.test(zero, two), assumption.test(two, two), assumption.test(two, zero)))
        .containsExactly(true, true, false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "true; pc[t] = 0 /\\ Set(t, pc[t] + 1) /\\ UNCHANGED <<x>>",
        "true; LET mine == pc[t] IN x' = mine /\\ UNCHANGED pc",
        "true; pc' = [pc EXCEPT ![t] = @ + 1] /\\ x' = CASE pc'[t] = 1 -> 1 [] OTHER -> 2",
        "false; (\\A u \\in Tasks : pc[u] = 0) /\\ Set(t, 1) /\\ UNCHANGED x",
        "false; Set(Other(t), 1) /\\ UNCHANGED x",
        "false; Set(t, pc[Other(t)]) /\\ UNCHANGED x",
        "false; pc' = [u \\in Tasks |-> 1] /\\ UNCHANGED x",
        "false; x' = Peek(pc, t) /\\ UNCHANGED pc",
        "false; x' = pc /\\ UNCHANGED pc",
        "false; x' = {u \\in DOMAIN pc : TRUE} /\\ UNCHANGED pc",
        "false; x' = SelectSeq(<<t>>, LAMBDA u : pc[u] = 0) /\\ UNCHANGED pc",
        "false; Set(t, 1) /\\ x' = 0 /\\ UNCHANGED <<pc[Other(t)]>>",
        "false; \\E u \\in Tasks : Set(t, pc[u]) /\\ UNCHANGED x",
      })
  void aVariableIsPrivateOnlyIfEachActionKeepsToOneTasksEntry(boolean isPrivate, String action)
      throws IOException {
    Evaluator spec =
        Modules.load(
            folder,
            """
            VARIABLES pc, x
            Init == pc = [t \\in Tasks |-> 0] /\\ x = 0
            Other(t) == CHOOSE u \\in Tasks : u # t
            Set(u, v) == pc' = [pc EXCEPT ![u] = v]
            Peek(f, u) == f[Other(u)]
            Step(t) == %s
            Next == \\E t \\in Tasks : Step(t)
            """
                .formatted(action));
    assertThat(spec.ownersIfPrivate(Set.of("pc")))
        .isEqualTo(
            isPrivate
                ? Optional.of(
                    List.of(Optional.of(ModelValue.task(0)), Optional.of(ModelValue.task(1))))
                : Optional.empty());
  }
}
