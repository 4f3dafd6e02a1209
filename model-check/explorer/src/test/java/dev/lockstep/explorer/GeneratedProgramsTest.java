package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Oracle.Instruction;
import dev.lockstep.explorer.Script.Op;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** On generated programs, the search finds the outcomes and the races that brute force finds. */
class GeneratedProgramsTest {
  private static Arbitrary<Instruction> instruction(Op... ops) {
    return Combinators.combine(Arbitraries.of(ops), Arbitraries.of(0, 0, 0, 1))
        .as(Instruction::new);
  }

  @Provide
  Arbitrary<List<List<Instruction>>> anyPrograms() {
    return instruction(Op.values())
        .list()
        .ofMinSize(1)
        .ofMaxSize(3)
        .list()
        .ofMinSize(2)
        .ofMaxSize(3);
  }

  /** Message passing with random modes, and a third task that may relay or disturb the message. */
  @Provide
  Arbitrary<List<List<Instruction>>> messagePassing() {
    Arbitrary<Instruction> plain = instruction(Op.READ_PLAIN, Op.WRITE_PLAIN, Op.WRITE_PLAIN);
    Arbitrary<Instruction> send =
        instruction(Op.SET_OPAQUE, Op.SET_RELEASE, Op.ADD_ACQUIRE, Op.ADD_RELEASE, Op.CAS_VOLATILE);
    Arbitrary<Instruction> receive =
        instruction(Op.GET_OPAQUE, Op.GET_ACQUIRE, Op.ADD_ACQUIRE, Op.ADD_RELEASE, Op.CAS_VOLATILE);
    Arbitrary<Instruction> fence = instruction(Op.FENCE_ACQUIRE, Op.FENCE_RELEASE);
    Instruction stop = new Instruction(Op.STOP_IF_ZERO, 0);
    return Combinators.combine(
            Combinators.combine(plain, fence, send).as(List::of),
            Combinators.combine(receive, fence, plain)
                .as((first, second, third) -> List.of(first, stop, second, third)),
            Combinators.combine(receive, send).as((first, second) -> List.of(first, stop, second)))
        .as(List::of);
  }

  @Property(tries = 400, seed = "3")
  void anyProgram(@ForAll("anyPrograms") List<List<Instruction>> programs) {
    compare(programs);
  }

  @Property(tries = 600, seed = "4")
  void messagePassingInAnyModes(@ForAll("messagePassing") List<List<Instruction>> programs) {
    boolean racy = compare(programs);
    Statistics.collect(racy);
    Statistics.coverage(
        checker ->
            List.of(true, false)
                .forEach(each -> checker.check(each).percentage(share -> share > 20)));
  }

  private static boolean compare(List<List<Instruction>> programs) {
    Oracle oracle = new Oracle(programs);
    Explored explored =
        Explored.of(
            Script.class, programs.size(), programs.stream().mapToLong(Oracle::encode).toArray());
    assertThat(explored.outcomes("seen0", "seen1", "seen2")).isEqualTo(oracle.outcomes);
    assertThat(explored.racyField())
        .isEqualTo(oracle.racy ? Optional.of("data") : Optional.empty());
    return oracle.racy;
  }
}
