package dev.lockstep.jpf.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Races;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.StateGraph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Permutation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine on a real JPF. These are skipped where none is named. */
class JpfEngineTest {
  private static Engine jpf() {
    return JpfEngine.of(JpfHome.find(null));
  }

  @BeforeEach
  void needsJpf() {
    assumeTrue(JpfHome.isNamed(), "no JPF was found");
  }

  private static StateGraph explore(Engine engine, Class<? extends Workload> workload) {
    return explore(engine, Program.of(workload, 2));
  }

  private static StateGraph explore(Engine engine, Program program) {
    StateGraph graph = new StateGraph(engine.open(program));
    graph.explore(Integer.MAX_VALUE, Watch.NONE);
    return graph;
  }

  private static boolean fails(Graph graph) {
    return graph.space.anyLabel(label -> label.failure() != null);
  }

  @Test
  void threadsAreSwitchedAtAtomics() {
    assertThat(fails(explore(jpf(), Programs.IgnoresAFailedCas.class))).isTrue();
    assertThat(fails(explore(jpf(), Programs.RetriesItsCas.class))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        Programs.RetriesItsCas.class,
        Programs.IgnoresAFailedCas.class,
        Programs.Modes.class,
        Programs.Mistypes.class,
        Programs.Language.class,
        Programs.SpinsOnAPlainField.class,
        Programs.Parks.class
      })
  void bothEnginesMakeTheSameGraph(Class<? extends Workload> workload) {
    StateGraph embedded = explore(Engine.EMBEDDED, workload);
    StateGraph jpf = explore(jpf(), workload);
    assertThat(shape(jpf)).hasSizeGreaterThan(3).isEqualTo(shape(embedded));
    assertThat(Races.find(jpf, field -> true, Watch.NONE).isPresent())
        .isEqualTo(workload == Programs.SpinsOnAPlainField.class);
  }

  @Test
  void bothEnginesLimitTheRoundsAlike() {
    Program program =
        Program.of(Programs.Counts.class, 2).with(Semantics.DEFAULT.withRounds(List.of(2, 1)));

    assertThat(shape(explore(jpf(), program)))
        .hasSizeGreaterThan(20)
        .isEqualTo(shape(explore(Engine.EMBEDDED, program)));
  }

  /** Each step, with the way to take it again, which makes JPF find its state anew. */
  private static List<String> shape(Graph graph) {
    List<String> steps = new ArrayList<>();
    for (int node = 0; node < graph.nodes(); node++) {
      for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
        Label label = graph.label(edge);
        steps.add(
            node
                + " "
                + graph
                    .space
                    .realise(
                        graph.state(node),
                        Permutation.NONE,
                        graph.labelId(edge),
                        graph.state(graph.target(edge)))
                    .stream()
                    .map(move -> new Schedule.Pick(move.task, move.alternative))
                    .findFirst()
                    .orElseThrow()
                + " "
                + graph.target(edge)
                + " "
                + (label.failure() != null ? "fails" : label.flags())
                + " "
                + graph.space.snapshot(graph.state(node)).phase(label.task()));
      }
    }
    return steps;
  }

  @Test
  void whatIsNotModelledIsRefusedByName() {
    Map.of(
            Programs.Synchronizes.class,
            "synchronized method Synchronizes.run",
            Programs.AddsFloats.class,
            "getAndAdd on an element of float[] is not modelled",
            Programs.AsksTheTime.class,
            "System.nanoTime is not modelled under JPF, at Programs.java:",
            Programs.SharesWithAnInitialiser.class,
            "a static initialiser shares SharesWithAnInitialiser.shared")
        .forEach(
            (workload, cause) ->
                assertThatThrownBy(() -> explore(jpf(), workload))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining(cause));
  }
}
