package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.refinement.internal.monitor.Images;
import dev.lockstep.tla.internal.Evaluator;
import java.util.List;
import java.util.Optional;

/** A spec's state predicate, or its property {@code [][A]_v}, holds of all that the view sees. */
public final class Invariant implements BytecodeProperty {
  private final Claim claim;
  private final Images images;
  private final Evaluator.Formula formula;
  private final boolean ofSteps;

  public Invariant(String name, Kind kind, Images images) {
    this.images = images;
    Optional<Evaluator.Formula> action = images.spec.evaluator.stepProperty(name);
    ofSteps = action.isPresent();
    formula = action.orElseGet(() -> images.spec.evaluator.statePredicate(name));
    claim = new Claim(name, kind, images.spec.evaluator.wordsFor(name));
  }

  @Override
  public Claim claim() {
    return claim;
  }

  @Override
  public Optional<Violation> find(Graph graph, Watch watch) {
    if (ofSteps) {
      if (!images.anyStep(formula, false, graph, watch)) {
        return Optional.empty();
      }
      Paths.EdgeTest allowed = images.edgeTest(formula, graph, watch);
      return Paths.toEdge(graph, (node, edge) -> !allowed.test(node, edge), watch)
          .map(
              path ->
                  Violation.of(
                      Schedule.along(graph, path),
                      List.of("It is false of step " + path.size() + ".")));
    }
    return Paths.toNode(graph, images.nodeTest(formula, graph, watch).negate(), watch)
        .map(
            path ->
                Violation.of(
                    Schedule.along(graph, path),
                    List.of(
                        "It is false of "
                            + images.spec.text(
                                images.of(graph, watch).applyAsInt(Paths.end(graph, 0, path))))));
  }

  @Override
  public Object lane() {
    return images.spec.evaluator;
  }
}
