package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.vm.Failure;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import java.util.List;
import java.util.Optional;

/** No step fails in a certain way. */
public record NoFailure(Failure.Kind kind) implements BytecodeProperty {
  @Override
  public Claim claim() {
    return switch (kind) {
      case UNCAUGHT_EXCEPTION ->
          new Claim("NoUncaughtException", Kind.CONTRACT, "No task ends with an exception.");
      case USE_AFTER_RETURN ->
          new Claim(
              "NoUseAfterReturn",
              Kind.CONTRACT,
              "No task uses a record after the call that made it has returned.");
    };
  }

  @Override
  public Optional<Violation> find(Graph graph, Watch watch) {
    boolean occurs = graph.space.anyLabel(label -> label.failure() != null);
    Optional<Violation> direct =
        !occurs
            ? Optional.empty()
            : Paths.toEdge(graph, (node, edge) -> failure(graph, edge).isPresent(), watch)
                .map(
                    path ->
                        Violation.of(
                            Schedule.along(graph, path),
                            List.of(
                                failure(graph, path.getInt(path.size() - 1))
                                        .orElseThrow()
                                        .description()
                                    + ".")));
    if (direct.isPresent() || kind != Failure.Kind.USE_AFTER_RETURN) {
      return direct;
    }
    return NoRace.find(
        graph,
        true,
        "Nothing orders the use in step %d before the return in step %d, which ends the life of the %s.",
        watch);
  }

  private Optional<Failure> failure(Graph graph, int edge) {
    return Optional.ofNullable(graph.label(edge).failure())
        .filter(failure -> failure.kind() == kind);
  }
}
