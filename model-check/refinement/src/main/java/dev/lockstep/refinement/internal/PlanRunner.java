package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.search.Run;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.StepLog;
import dev.lockstep.refinement.RandomRuns;
import dev.lockstep.refinement.internal.property.BytecodeProperty;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Carries out the plans of {@link RandomRuns}, and judges each run. */
public final class PlanRunner {
  private static final int MAX_STEPS = 100_000;

  private final Definition definition;
  private final UserCode userCode;
  private final Map<Integer, Subject> byTasks = new HashMap<>();

  public PlanRunner(Definition definition) {
    this.definition = definition;
    userCode = new UserCode(definition.program());
  }

  public List<Finding> run(RandomRuns.Plan plan) {
    long start = System.nanoTime();
    Subject subject = byTasks.computeIfAbsent(plan.programs().size(), this::subject);
    try {
      Run run = new Execution(subject.space, plan).toEnd();
      Bounds bounds = Bounds.ofOneRun(subject, Bounds.ONE_PLAN, userCode);
      List<Finding> findings = new ArrayList<>();
      for (BytecodeProperty property : subject.properties) {
        Claim claim = property.claim();
        if (claim.kind() != Kind.LIVENESS) {
          Optional<Trace> trace =
              property
                  .find(run, Watch.NONE)
                  .map(found -> Replay.confirm(subject, claim, found.schedule(), Watch.NONE));
          long nanos = System.nanoTime() - start;
          findings.add(
              trace.isPresent()
                  ? Finding.violated(claim, bounds, run.nodes(), nanos, trace.get())
                  : Finding.holds(claim, bounds, run.nodes(), nanos));
        }
      }
      return findings;
    } catch (LimitException e) {
      // Its caches may have been left half-filled.
      byTasks.remove(plan.programs().size());
      return List.of(
          Finding.notStarted(
              Bounds.of(subject.definition).withRounds(Bounds.ONE_PLAN),
              Kind.REFINEMENT,
              Objects.requireNonNull(e.getMessage())));
    }
  }

  private Subject subject(int tasks) {
    Definition sized = new Definition(definition);
    sized.tasks = tasks;
    return new Subject(sized, sized.program().open(), Watch.NONE, new Evaluators());
  }

  private static final class Execution {
    private final Space space;
    private final RandomRuns.Plan plan;
    private final Run run;
    private final int[] callsMade;

    Execution(Space space, RandomRuns.Plan plan) {
      this.space = space;
      this.plan = plan;
      run = new Run(space);
      callsMade = new int[space.tasks()];
    }

    Run toEnd() {
      for (RandomRuns.Turn turn : plan.schedule()) {
        for (int i = 1; i <= turn.steps(); i++) {
          step(Math.floorMod(turn.task(), space.tasks()), i == turn.steps() ? turn.choice() : 0);
        }
      }
      // A round that ends where an earlier one did would repeat for ever.
      Set<IntList> rounds = new HashSet<>();
      while (rounds.add(
          IntList.of(
              IntStream.concat(Arrays.stream(run.last()), Arrays.stream(callsMade)).toArray()))) {
        IntStream.range(0, space.tasks()).forEach(task -> step(task, 0));
      }
      return run;
    }

    private void step(int task, int choice) {
      if (run.edges() == MAX_STEPS) {
        throw new LimitException("the run takes more than " + MAX_STEPS + " steps");
      }
      List<Move> moves = run.moves(task);
      if (moves.isEmpty()) {
        return;
      }
      if (space.label(moves.get(0).label).has(StepLog.CALL)) {
        List<Integer> program = plan.programs().get(task);
        if (callsMade[task] < program.size()) {
          run.take(moves.get(Math.floorMod(program.get(callsMade[task]++), moves.size())));
        }
      } else if (choice != 0 || space.label(moves.get(0).label).isForced()) {
        run.take(moves.get(Math.floorMod(choice, moves.size())));
      }
    }
  }
}
