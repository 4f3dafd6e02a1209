package dev.lockstep.refinement;

import dev.lockstep.explorer.Steps;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.PlanRunner;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;

/**
 * Random programs and schedules for jqwik, for more tasks than an exhaustive check can afford. A
 * run uses the same class files and the same monitor, and checks all but progress and witnesses.
 *
 * <pre>{@code
 * static final RandomRuns RUNS = RandomRuns.of(scenario);
 *
 * @Provide Arbitrary<RandomRuns.Plan> plans() { return RandomRuns.plans(8); }
 *
 * @Property void refines(@ForAll("plans") RandomRuns.Plan plan) { RUNS.run(plan).assertHolds(); }
 * }</pre>
 *
 * <p>jqwik has to be on the class path. An instance caches what it learns, and is for one thread.
 */
public final class RandomRuns {
  /**
   * A task runs for a while.
   *
   * @param task its index, modulo the number of tasks
   * @param steps how many steps it takes, unless it blocks or its program ends
   * @param choice which alternative its last step takes, modulo their number; the other steps take
   *     the first, which is the one with no signal, time-out or spurious event
   */
  public record Turn(int task, int steps, int choice) {}

  /**
   * One run. After the schedule the tasks take turns, until their programs end or they hang.
   *
   * @param programs for each task, its calls: which alternative it takes each time that it leaves
   *     {@link Steps#idle}, modulo their number
   * @param schedule who runs when
   */
  public record Plan(List<List<Integer>> programs, List<Turn> schedule) {}

  private final PlanRunner runner;

  private RandomRuns(PlanRunner runner) {
    this.runner = runner;
  }

  /** The scenario's own number of tasks is ignored: a plan has one program for each task. */
  public static RandomRuns of(Scenario scenario) {
    return new RandomRuns(new PlanRunner(Definitions.of(scenario)));
  }

  /** Returns plans for 1 to {@code maxTasks} tasks, which shrink to few tasks, calls and turns. */
  public static Arbitrary<Plan> plans(int maxTasks) {
    Arbitrary<List<Integer>> program = evenly(0, 11).list().ofMinSize(1).ofMaxSize(4);
    Arbitrary<Turn> turn =
        Combinators.combine(evenly(0, maxTasks - 1), evenly(1, 4), evenly(0, 3)).as(Turn::new);
    return Combinators.combine(
            program
                .list()
                .ofMinSize(1)
                .ofMaxSize(maxTasks)
                .withSizeDistribution(RandomDistribution.uniform()),
            turn.list().ofMaxSize(30 * maxTasks).withSizeDistribution(RandomDistribution.uniform()))
        .as(Plan::new);
  }

  private static Arbitrary<Integer> evenly(int min, int max) {
    return Arbitraries.integers().between(min, max).withDistribution(RandomDistribution.uniform());
  }

  /** Runs the plan. "Holds" speaks of this one run alone. */
  public Verdict run(Plan plan) {
    return new Verdict(runner.run(plan));
  }
}
