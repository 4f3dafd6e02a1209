package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.refinement.internal.monitor.Images;
import dev.lockstep.refinement.internal.monitor.Monitor;
import dev.lockstep.refinement.internal.monitor.Sweep;
import dev.lockstep.tla.ModelValue;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** All that the view sees is a behaviour of a spec, for some values of its hidden variables. */
public final class Refinement implements BytecodeProperty {
  private static final int MAX_MEMBERS_SHOWN = 4;

  private final Claim claim;
  private final Images images;
  private final Monitor monitor;

  public Refinement(String name, Kind kind, String what, Images images, Monitor monitor) {
    this.images = images;
    this.monitor = monitor;
    String variables = String.join(", ", images.spec.observedVariables());
    claim =
        new Claim(
            name, kind, "Every change of " + variables + " is a step that " + what + " allows.");
  }

  @Override
  public Claim claim() {
    return claim;
  }

  @Override
  public Optional<Violation> find(Graph graph, Watch watch) {
    IntUnaryOperator imageOf = images.of(graph, watch);
    int first = imageOf.applyAsInt(0);
    if (IntStream.range(0, monitor.parts())
        .anyMatch(part -> monitor.start(part, first) == Monitor.EMPTY)) {
      return Optional.of(
          Violation.of(
              Schedule.along(graph, IntList.of()),
              List.of("No initial state of the spec has " + images.spec.text(first))));
    }
    OptionalInt emptied = new Sweep(graph, imageOf, monitor).emptiedPart(watch);
    if (emptied.isEmpty()) {
      return Optional.empty();
    }
    int start = monitor.start(emptied.getAsInt(), first);
    Paths.Automaton automaton =
        (set, node, edge) ->
            monitor.step(
                set,
                graph.label(edge).task(),
                imageOf.applyAsInt(node),
                imageOf.applyAsInt(graph.target(edge)));
    IntList path = Paths.search(graph, 0, start, automaton, watch).orElseThrow();
    return Optional.of(
        Violation.of(Schedule.along(graph, path), ending(graph, path, start, automaton, imageOf)));
  }

  @Override
  public Object lane() {
    return images.spec.evaluator;
  }

  private List<String> ending(
      Graph graph, IntList path, int start, Paths.Automaton automaton, IntUnaryOperator imageOf) {
    int state = start;
    int node = 0;
    for (int i = 0; i < path.size() - 1; i++) {
      state = automaton.step(state, node, path.getInt(i));
      node = graph.target(path.getInt(i));
    }
    int last = path.getInt(path.size() - 1);
    int task = graph.label(last).task();
    int from = imageOf.applyAsInt(node);
    List<String> allowed = monitor.allowed(state, from);
    List<String> ending = new ArrayList<>();
    ending.add(
        "Step "
            + path.size()
            + " makes "
            + images.spec.changes(from, imageOf.applyAsInt(graph.target(last)))
            + ".");
    String who = monitor.parts() > 1 ? " " + ModelValue.task(task) : "";
    ending.add(
        allowed.isEmpty()
            ? "The spec allowed" + who + " no visible step here."
            : "The spec allowed" + who + " instead:");
    allowed.forEach(step -> ending.add("  " + step));
    if (allowed.isEmpty()) {
      monitor.members(state, from).stream()
          .limit(MAX_MEMBERS_SHOWN)
          .forEach(member -> ending.add("  It may stand at " + member));
    }
    return ending;
  }
}
