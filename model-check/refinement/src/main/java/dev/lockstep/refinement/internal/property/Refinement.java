package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.search.Antichains;
import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.TupleTable;
import dev.lockstep.refinement.internal.Claim;
import dev.lockstep.refinement.internal.Kind;
import dev.lockstep.refinement.internal.monitor.Images;
import dev.lockstep.refinement.internal.monitor.Monitor;
import dev.lockstep.tla.ModelValue;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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
    int first = images.at(graph, 0, watch);
    for (int part = 0; part < monitor.parts(); part++) {
      int start = monitor.start(part, first);
      if (start == Monitor.EMPTY) {
        return Optional.of(
            Violation.of(
                Schedule.along(graph, IntList.of()),
                List.of("No initial state of the spec has " + images.spec.text(first))));
      }
      if (canBeEmptied(graph, part, start, watch)) {
        Paths.Automaton automaton =
            (set, node, edge) ->
                monitor.step(
                    set,
                    graph.label(edge).task(),
                    images.at(graph, node, watch),
                    images.at(graph, graph.target(edge), watch));
        IntList path = Paths.search(graph, 0, start, automaton, watch).orElseThrow();
        return Optional.of(
            Violation.of(
                Schedule.along(graph, path), ending(graph, path, start, automaton, watch)));
      }
    }
    return Optional.empty();
  }

  /** Paths bring different sets to a node, and only the smallest of them have to be followed. */
  private boolean canBeEmptied(Graph graph, int part, int start, Watch watch) {
    Antichains smallest = new Antichains(monitor::isSubset);
    TupleTable steps = new TupleTable(3);
    IntPages results = new IntPages();
    int[] step = new int[3];
    Paths.Automaton transfer =
        (sets, node, edge) -> {
          int from = images.at(graph, node, watch);
          int to = images.at(graph, graph.target(edge), watch);
          if (from == to) {
            return sets;
          }
          int task = graph.label(edge).task();
          step[0] = sets;
          // Of another task's step, only the image after it matters.
          step[1] = monitor.answersFor(part, task) ? from : -1;
          step[2] = to;
          int id = steps.intern(step);
          if (id == results.size()) {
            IntList after =
                IntArrayList.toList(
                    smallest
                        .members(sets)
                        .intStream()
                        .map(set -> monitor.step(set, task, from, to)));
            results.add(
                after.contains(Monitor.EMPTY) ? Paths.Automaton.REJECT : smallest.of(after));
          }
          return results.get(id);
        };
    return smallest.spread(graph, smallest.of(IntList.of(start)), transfer, watch);
  }

  private List<String> ending(
      Graph graph, IntList path, int start, Paths.Automaton automaton, Watch watch) {
    int state = start;
    int node = 0;
    for (int i = 0; i < path.size() - 1; i++) {
      state = automaton.step(state, node, path.getInt(i));
      node = graph.target(path.getInt(i));
    }
    int last = path.getInt(path.size() - 1);
    int task = graph.label(last).task();
    int from = images.at(graph, node, watch);
    List<String> allowed = monitor.allowed(state, from);
    List<String> ending = new ArrayList<>();
    ending.add(
        "Step "
            + path.size()
            + " makes "
            + images.spec.changes(from, images.at(graph, graph.target(last), watch))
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
