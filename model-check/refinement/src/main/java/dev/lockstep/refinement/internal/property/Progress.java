package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.search.FairCycles;
import dev.lockstep.explorer.internal.search.Fairness;
import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Run;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.StepLog;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.refinement.internal.monitor.Images;
import dev.lockstep.refinement.internal.monitor.Renamed;
import dev.lockstep.tla.internal.Evaluator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A spec's temporal property holds of every fair behaviour. */
public final class Progress implements BytecodeProperty {
  /** How the fairness of a result on a machine begins. */
  public static final String SHARED =
      "A task that can always move, and gets a CPU again and again, does move. Equals take turns.";

  private static final String WEAK = "Weak, for each task.";

  private final Claim claim;
  private final Images images;
  private final List<Evaluator.LeadsTo> parts;
  private final Set<Fairness> fairness;

  public Progress(String name, Images images, Set<Fairness> fairness, boolean sharesCpus) {
    this.images = images;
    this.fairness = fairness;
    parts = images.spec.evaluator.leadsTo(name);
    String assumed =
        fairness.stream()
            .map(each -> " " + each.words)
            .collect(Collectors.joining("", sharesCpus ? SHARED : WEAK, ""));
    claim = new Claim(name, Kind.LIVENESS, images.spec.evaluator.wordsFor(name), assumed);
  }

  @Override
  public Claim claim() {
    return claim;
  }

  @Override
  public Optional<Violation> find(Graph whole, Watch watch) {
    Set<List<Object>> searched = new HashSet<>();
    for (Evaluator.LeadsTo part : parts) {
      if (!searched.addAll(
          Renamed.all(List.of(part.source(), part.bound()), whole.space.symmetry()))) {
        continue;
      }
      Graph graph = whole.following(Renamed.tasksIn(part.bound()), watch);
      FairCycles.Property property =
          new FairCycles.Property(
              images.nodeTest(part.trigger(), graph, watch),
              images.nodeTest(part.goal(), graph, watch),
              part.assumption() == null
                  ? (node, edge) -> true
                  : images.edgeTest(part.assumption(), graph, watch),
              fairness);
      Optional<Schedule> lasso = FairCycles.find(graph, property, watch);
      if (lasso.isPresent()) {
        requireRealTime(graph.space.unreduced(), lasso.get());
        String who = part.task() == null ? "It fails" : "It fails for " + part.task();
        return Optional.of(
            new Violation(
                lasso.get(),
                List.of(who + ". Fairness: " + claim.fairness()),
                (step, line) -> false));
      }
    }
    return Optional.empty();
  }

  /** The clock never goes back, so it stands still in any loop. No real one does that for ever. */
  private void requireRealTime(Space space, Schedule lasso) {
    Predicate<Label> readsClock = label -> label.has(StepLog.READS_CLOCK);
    if (!space.anyLabel(readsClock)) {
      return;
    }
    Run run = Run.of(space, lasso);
    for (int node = lasso.loopStart(); node < run.nodes(); node++) {
      for (int task = 0; task < space.tasks(); task++) {
        if (space.moves(run.state(node), task).stream()
            .anyMatch(move -> readsClock.test(space.label(move.label)))) {
          throw new LimitException(
              claim.name()
                  + " fails in a loop that reads the clock, where the model's stands still and a real one would not");
        }
      }
    }
  }

  @Override
  public Object lane() {
    return images.spec.evaluator;
  }
}
