package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Juggler.Op;
import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Races;
import dev.lockstep.explorer.internal.search.Run;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.StateGraph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.state.StateSpace;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** The search's short cuts change nothing, on generated programs whose objects move. */
class MovingObjectsTest {
  private static Arbitrary<Integer> any(Op... ops) {
    return Combinators.combine(Arbitraries.of(ops), Arbitraries.of(0, 0, 1))
        .as((op, cell) -> List.of(Op.values()).indexOf(op) + 1 + 16 * cell);
  }

  private static Arbitrary<Long> program(List<Arbitrary<Integer>> bytes) {
    return Combinators.combine(bytes)
        .as(
            ops ->
                IntStream.range(0, ops.size()).mapToLong(i -> (long) ops.get(i) << (8 * i)).sum());
  }

  @Provide
  Arbitrary<Long> throwers() {
    Arbitrary<Integer> put = any(Op.PUT_OPAQUE, Op.PUT_RELEASE, Op.EXCHANGE);
    Arbitrary<Integer> use = any(Op.WRITE, Op.WRITE, Op.READ, Op.SIGNAL);
    return program(
        List.of(
            any(Op.MAKE),
            use,
            put,
            any(Op.SWAP_HANDS, Op.WRITE),
            any(Op.MAKE, Op.SIGNAL),
            use,
            put,
            any(Op.values())));
  }

  @Provide
  Arbitrary<Long> catchers() {
    Arbitrary<Integer> get = any(Op.GET_OPAQUE, Op.GET_ACQUIRE, Op.EXCHANGE);
    Arbitrary<Integer> use = any(Op.WRITE, Op.READ);
    return program(
        List.of(
            any(Op.MAKE, Op.READ),
            get,
            any(Op.LISTEN, Op.SWAP_HANDS, Op.READ),
            use,
            get,
            any(Op.SWAP_HANDS, Op.READ),
            use));
  }

  /** A single run is searched with no sieve. */
  @Property(tries = 300, seed = "5")
  void theSieveMissesNoRaceThatARunHas(
      @ForAll("throwers") long first, @ForAll("catchers") long second) {
    Explored explored = Explored.of(Juggler.class, 2, first, second);
    boolean racy = someRunRaces(explored.space, List.of());
    assertThat(explored.racyField().isPresent()).isEqualTo(racy);
    Statistics.collect(racy);
    Statistics.coverage(
        checker ->
            List.of(true, false)
                .forEach(each -> checker.check(each).percentage(share -> share > 10)));
  }

  private static boolean someRunRaces(Space space, List<Schedule.Pick> picks) {
    Run run = Run.of(space, new Schedule(picks, Schedule.NO_LOOP));
    int[] movers = IntStream.range(0, 2).filter(task -> !run.moves(task).isEmpty()).toArray();
    return movers.length == 0
        ? Races.find(run, field -> true, Watch.NONE).isPresent()
        : IntStream.of(movers)
            .anyMatch(
                task ->
                    someRunRaces(
                        space,
                        Stream.concat(picks.stream(), Stream.of(new Schedule.Pick(task, 0)))
                            .toList()));
  }

  @Property(tries = 100, seed = "6")
  void rememberedStepsGiveTheGraphThatInterpretingEachOneGives(
      @ForAll("throwers") long first, @ForAll("catchers") long second) {
    Explored remembering = Explored.of(Juggler.class, 3, first, second);
    StateGraph interpreted = new StateGraph(new StateSpace(remembering.program, false));
    interpreted.explore(Integer.MAX_VALUE, Watch.NONE);
    assertThat(edges(remembering.graph)).isEqualTo(edges(interpreted));
  }

  private static List<List<Object>> edges(Graph graph) {
    return IntStream.range(0, graph.edges())
        .mapToObj(edge -> List.<Object>of(graph.target(edge), graph.label(edge)))
        .toList();
  }
}
