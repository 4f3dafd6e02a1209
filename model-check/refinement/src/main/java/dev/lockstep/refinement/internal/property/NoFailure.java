package dev.lockstep.refinement.internal.property;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.vm.Failure;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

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
      case BROKEN_PROMISE ->
          throw new IllegalStateException("each promise is a property of its own");
    };
  }

  @Override
  public Optional<Violation> find(Graph graph, Watch watch) {
    Optional<Violation> direct = find(graph, failure -> failure.kind() == kind, watch);
    if (direct.isPresent() || kind != Failure.Kind.USE_AFTER_RETURN) {
      return direct;
    }
    return NoRace.find(
        graph,
        true,
        "Nothing orders the use in step %d before the return in step %d, which ends the life of the %s.",
        watch);
  }

  /** Returns a shortest path to a step that fails in a wanted way. */
  static Optional<Violation> find(Graph graph, Predicate<Failure> wanted, Watch watch) {
    Predicate<Label> fails = label -> label.failure() != null && wanted.test(label.failure());
    if (!graph.space.anyLabel(fails)) {
      return Optional.empty();
    }
    return Paths.toEdge(graph, (node, edge) -> fails.test(graph.label(edge)), watch)
        .map(
            path -> {
              Failure last = requireNonNull(graph.label(path.getInt(path.size() - 1)).failure());
              return Violation.of(Schedule.along(graph, path), List.of(last.description() + "."));
            });
  }
}
