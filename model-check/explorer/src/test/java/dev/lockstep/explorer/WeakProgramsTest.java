package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.vm.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;

/**
 * On generated programs, the weak model agrees with the axioms and, where it has to, with
 * sequential consistency.
 */
class WeakProgramsTest {

  private static Arbitrary<Operation> operation(
      String kinds, Arbitrary<Integer> cells, Mode... modes) {
    return Combinators.combine(
            Arbitraries.of(kinds.chars().mapToObj(kind -> (char) kind).toList()),
            cells,
            Arbitraries.of(1, 2, 3),
            Arbitraries.of(modes))
        .as(Operation::new)
        .filter(WeakProgramsTest::isJava);
  }

  private static boolean isJava(Operation operation) {
    return switch (operation.kind()) {
      case 'R' -> operation.mode() != Mode.RELEASE;
      case 'W' -> operation.mode() != Mode.ACQUIRE;
      default -> operation.mode().acquires() || operation.mode().releases();
    };
  }

  /**
   * Only cycles tell memory models apart, so each task accesses one cell and then the cell that the
   * next begins with. Anything may come in between.
   */
  private static Arbitrary<List<List<Operation>>> cycles(Mode... modes) {
    Arbitrary<List<Operation>> extra =
        operation("RWXACFFFF", Arbitraries.of(0, 1, 2), modes).list().ofMaxSize(1);
    return Arbitraries.of(
            List.of(0, 1),
            List.of(0, 1, 2),
            List.of(0, 0, 1),
            List.of(0, 0, 1, 1),
            List.of(0, 1, 1, 2))
        .flatMap(
            cells ->
                Combinators.combine(
                        IntStream.range(0, cells.size())
                            .mapToObj(
                                task -> {
                                  int first = cells.get(task);
                                  int second = cells.get((task + 1) % cells.size());
                                  Arbitrary<Operation> last =
                                      operation("RRRWWWAC", Arbitraries.just(second), modes);
                                  return first == second && cells.size() > 3
                                      ? last.map(List::of)
                                      : Combinators.combine(
                                              operation("RRRWWWXC", Arbitraries.just(first), modes),
                                              extra,
                                              last)
                                          .as(WeakProgramsTest::program);
                                })
                            .toList())
                    .as(programs -> programs));
  }

  private static List<Operation> program(Operation first, List<Operation> middle, Operation last) {
    return Stream.of(List.of(first), middle, List.of(last)).flatMap(List::stream).toList();
  }

  @Provide
  Arbitrary<List<List<Operation>>> allVolatile() {
    return cycles(Mode.VOLATILE);
  }

  @Provide
  Arbitrary<List<List<Operation>>> atomic() {
    return Arbitraries.oneOf(
        cycles(Mode.OPAQUE, Mode.ACQUIRE, Mode.RELEASE, Mode.VOLATILE),
        cycles(Mode.OPAQUE, Mode.VOLATILE),
        cycles(Mode.ACQUIRE, Mode.RELEASE, Mode.VOLATILE));
  }

  /** A task uses x and sends on y; another receives and uses x; a third relays or disturbs. */
  @Provide
  Arbitrary<List<List<Operation>>> messagePassing() {
    Mode[] atomic = {Mode.OPAQUE, Mode.ACQUIRE, Mode.RELEASE, Mode.VOLATILE};
    Arbitrary<Operation> use =
        Arbitraries.frequencyOf(
            Tuple.of(2, operation("RWW", Arbitraries.just(0), Mode.PLAIN)),
            Tuple.of(1, operation("RWX", Arbitraries.just(0), atomic)));
    Arbitrary<List<Operation>> between =
        operation("FFWA", Arbitraries.of(0, 1), atomic).list().ofMaxSize(1);
    Arbitrary<Operation> send = operation("WWXAC", Arbitraries.just(1), atomic);
    Arbitrary<Operation> receive = operation("RRAC", Arbitraries.just(1), atomic);
    Operation stop = new Operation('?', 0, 0, Mode.VOLATILE);
    return Combinators.combine(
            Combinators.combine(use, between, send).as(WeakProgramsTest::program),
            Combinators.combine(receive, between, use)
                .as(
                    (first, middle, last) ->
                        program(
                            first, Stream.concat(Stream.of(stop), middle.stream()).toList(), last)),
            Combinators.combine(receive, send).as((first, last) -> List.of(first, stop, last)))
        .as(List::of);
  }

  @Property(tries = 200, seed = "5")
  void volatileProgramsAreSequentiallyConsistent(
      @ForAll("allVolatile") List<List<Operation>> programs) {
    assertThat(Litmus.explore(LitmusTest.WEAK, programs).outcomes(Litmus.FIELDS))
        .isEqualTo(Litmus.explore(Semantics.DEFAULT, programs).outcomes(Litmus.FIELDS));
  }

  @Property(tries = 400, seed = "6")
  void theOutcomesAreThoseOfTheAxioms(@ForAll("atomic") List<List<Operation>> programs) {
    Set<List<Long>> outcomes = Litmus.explore(LitmusTest.WEAK, programs).outcomes(Litmus.FIELDS);

    assertThat(outcomes)
        .isEqualTo(new Executions(programs, Axioms.Order.LOCKSTEP).outcomes)
        .containsAll(new Executions(programs, Axioms.Order.CPP20).outcomes);
    requireBoth(
        outcomes.equals(Litmus.explore(Semantics.DEFAULT, programs).outcomes(Litmus.FIELDS)));
  }

  @Property(tries = 400, seed = "7")
  void theRacesAreThoseOfTheAxioms(@ForAll("messagePassing") List<List<Operation>> programs) {
    Explored explored = Litmus.explore(LitmusTest.WEAK, programs);
    Executions allowed = new Executions(programs, Axioms.Order.LOCKSTEP);

    assertThat(explored.racyField().isPresent()).isEqualTo(allowed.racy);
    if (!allowed.racy) {
      assertThat(explored.outcomes(Litmus.FIELDS)).isEqualTo(allowed.outcomes);
    }
    requireBoth(allowed.racy);
  }

  @Provide
  Arbitrary<List<List<Operation>>> swapsOnly() {
    return Arbitraries.oneOf(atomic(), messagePassing())
        .map(
            programs ->
                programs.stream()
                    .map(
                        program ->
                            program.stream()
                                .map(
                                    each ->
                                        "AC".indexOf(each.kind()) < 0
                                            ? each
                                            : new Operation(
                                                'X', each.cell(), each.value(), each.mode()))
                                .toList())
                    .toList());
  }

  @Property(tries = 200, seed = "8")
  void messagesFollowObjectsThatMoveAndKeepOldValuesAlive(
      @ForAll("swapsOnly") List<List<Operation>> programs) {
    Explored pinned = Litmus.explore(LitmusTest.WEAK, programs);
    Explored moving = Litmus.explore(LitmusTest.WEAK, MovingLitmus.class, programs);

    assertThat(moving.racyField().isPresent()).isEqualTo(pinned.racyField().isPresent());
    if (pinned.racyField().isEmpty()) {
      String[] reads = Arrays.copyOf(Litmus.FIELDS, programs.size());
      assertThat(moving.outcomes(reads)).isEqualTo(pinned.outcomes(reads));
    }
  }

  private static void requireBoth(boolean answer) {
    Statistics.collect(answer);
    Statistics.coverage(
        checker ->
            List.of(true, false)
                .forEach(each -> checker.check(each).percentage(share -> share > 15)));
  }
}
