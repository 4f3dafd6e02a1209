package dev.lockstep.agent.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.locks.Lockdep;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Verdict;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.BeforeContainer;
import samples.Generated;
import samples.Generated.Step;

/**
 * Each generated program runs once under the agent, task after task, and then in every interleaving
 * under the explorer.
 */
class ExplorerAgreesTest {
  private static int programs;

  @BeforeContainer
  static void attach() {
    // Only the sample is watched, and the explorer runs at its own speed.
    Attachment.ensure(
        Stream.of("dev.", "org.", "net.", "com.", "it.", "tlc2.", "tla2sany.", "util.")
            .map(each -> "ignore=" + each)
            .collect(Collectors.joining(",")));
  }

  @Provide
  Arbitrary<List<List<Step>>> programs() {
    Arbitrary<Boolean> seldom = Arbitraries.of(false, false, false, false, true);
    Arbitrary<Step> step =
        Combinators.combine(Arbitraries.of(0, 1, 2, 3), Arbitraries.of(false, true), seldom, seldom)
            .as(Step::new);
    Arbitrary<List<Step>> task =
        step.list().ofMinSize(2).ofMaxSize(3).filter(each -> !upgrades(each));
    return task.list().ofMinSize(2).ofMaxSize(3);
  }

  /** That would hang the one run too. */
  private static boolean upgrades(List<Step> steps) {
    return IntStream.range(0, steps.size())
        .anyMatch(
            i ->
                steps.get(i).lock() > 1
                    && !steps.get(i).reads()
                    && steps.subList(0, i).stream()
                        .anyMatch(each -> each.lock() == steps.get(i).lock() && each.reads()));
  }

  private static int code(List<List<Step>> program, int task) {
    List<Step> steps = task < program.size() ? program.get(task) : List.of();
    return IntStream.range(0, steps.size()).map(i -> steps.get(i).code() << (8 * i)).sum();
  }

  private static boolean isReported(List<List<Step>> program) {
    Generated run = new Generated(new ReentrantReadWriteLock(), new ReentrantReadWriteLock());
    programs++;
    IntStream.range(0, 4)
        .forEach(i -> Lockdep.setName(run.locks().get(i), "lock " + i + " of program " + programs));
    int before = Lockdep.reports().size();
    IntStream.range(0, program.size()).forEach(task -> run.steps(code(program, task), null));
    assertThat(Lockdep.isOn()).isTrue();
    return Lockdep.reports().size() > before;
  }

  private static boolean deadlocks(List<List<Step>> program) {
    Scenario scenario =
        Scenario.of(Generated.class)
            .tasks(program.size())
            .constants(
                Generated.Given.class,
                Map.of(
                    "first",
                    code(program, 0),
                    "second",
                    code(program, 1),
                    "third",
                    code(program, 2)));
    Verdict verdict = scenario.check(Duration.ofMinutes(2));
    if (program.size() == 2) {
      assertThat(scenario.withoutReduction().check(Duration.ofMinutes(2)).outcome())
          .isEqualTo(verdict.outcome());
    }
    assertThat(verdict.violatedProperties()).isSubsetOf("NoDeadlock");
    assertThat(verdict.outcome()).isNotEqualTo(Outcome.INCONCLUSIVE);
    return verdict.outcome() == Outcome.VIOLATED;
  }

  private static void compare(List<List<Step>> program) {
    boolean reported = isReported(program);
    boolean deadlocks = deadlocks(program);

    assertThat(reported || !deadlocks).as("a deadlock is reported").isTrue();
    net.jqwik.api.statistics.Statistics.collect(
        deadlocks ? "deadlock" : reported ? "report alone" : "neither");
    net.jqwik.api.statistics.Statistics.coverage(
        seen ->
            Stream.of("deadlock", "neither")
                .forEach(each -> seen.check(each).count(count -> count > 0)));
  }

  @Property(tries = 60, seed = "1")
  void everyDeadlockIsReported(@ForAll("programs") List<List<Step>> program) {
    compare(program);
  }

  @net.jqwik.api.Tag("long")
  @Property(tries = 500)
  void everyDeadlockOfManyIsReported(@ForAll("programs") List<List<Step>> program) {
    compare(program);
  }

  private static Step write(int lock) {
    return new Step(lock, false, false, false);
  }

  private static Step read(int lock) {
    return new Step(lock, true, false, false);
  }

  /** Its steps leave no event, so several look alike when the counterexample is put together. */
  @net.jqwik.api.Example
  void aDeadlockOnTheModelsAloneHasATrace() {
    assertThat(deadlocks(List.of(List.of(write(3), write(2)), List.of(write(2), read(3)))))
        .isTrue();
  }

  /** The page names these kinds of report. */
  @net.jqwik.api.Example
  void aGateOrTheLackOfAWriterMakesAReportNoDeadlock() {
    List<List<Step>> gated =
        List.of(List.of(write(0), write(1), write(2)), List.of(write(0), write(2), write(1)));
    List<List<Step>> readers = List.of(List.of(read(2), write(1)), List.of(write(1), read(2)));

    assertThat(List.of(gated, readers))
        .allMatch(program -> isReported(program) && !deadlocks(program));
    assertThat(deadlocks(List.of(readers.get(0), readers.get(1), List.of(write(2))))).isTrue();
  }
}
