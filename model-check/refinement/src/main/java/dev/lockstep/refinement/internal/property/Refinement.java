package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Run;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.refinement.internal.Trace;
import dev.lockstep.refinement.internal.monitor.Images;
import dev.lockstep.refinement.internal.monitor.Monitor;
import dev.lockstep.refinement.internal.monitor.Sweep;
import dev.lockstep.tla.ModelValue;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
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
        (set, node, edge) -> {
          Permutation permutation = graph.label(edge).permutation();
          return monitor.step(
              monitor.renamed(set, permutation),
              permutation.task(graph.label(edge).task()),
              images.spec.renamedImage(imageOf.applyAsInt(node), permutation),
              imageOf.applyAsInt(graph.target(edge)));
        };
    IntList path = Paths.search(graph, 0, start, automaton, watch).orElseThrow();
    // The words come from the replay, in which the tasks keep their names.
    return Optional.of(
        Violation.of(
            Schedule.along(graph, path),
            graph instanceof Run ? ending(graph, path, start, automaton, imageOf) : List.of()));
  }

  @Override
  public Object lane() {
    return images.spec.evaluator;
  }

  /**
   * Returns the spec's actions for the first steps of a run, up to one that the spec does not allow
   * or at which the view fails. A step that the view does not see gets an empty text.
   */
  public List<String> actionsAlong(Run run, Watch watch) {
    List<String> actions = new ArrayList<>();
    try {
      IntUnaryOperator imageOf = images.of(run, watch);
      int[] sets =
          IntStream.range(0, monitor.parts())
              .map(part -> monitor.start(part, imageOf.applyAsInt(0)))
              .toArray();
      for (int step = 0;
          step < run.edges() && IntStream.of(sets).noneMatch(set -> set == Monitor.EMPTY);
          step++) {
        int task = run.label(step).task();
        int from = imageOf.applyAsInt(step);
        int to = imageOf.applyAsInt(run.target(step));
        Set<String> names =
            from == to ? Set.of("") : monitor.actionsBetween(sets[monitor.partOf(task)], from, to);
        actions.add(names.isEmpty() ? Trace.NO_ACTION : String.join(" or ", names));
        Arrays.setAll(sets, part -> monitor.step(sets[part], task, from, to));
      }
    } catch (RuntimeException e) {
      // The trace is of another property, and a corrupt state at its end must not hide it.
    }
    return actions;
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
