package dev.lockstep.explorer.internal.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds a fair behaviour in which something that was triggered never comes.
 *
 * <p>Fairness is weak and per task: a task that from some point on always has a forced step takes
 * steps for ever. A behaviour may stay in a state for ever only if no task has a forced step there.
 */
public final class FairCycles {
  /**
   * The property {@code <>[]assumption => (trigger ~> goal)}, over nodes and edges.
   *
   * @param retriesSucceed whether to assume also that no task goes on losing the race of one
   *     compare-and-set loop for ever, in the sense of {@link LostRaces}
   */
  public record Property(
      IntPredicate trigger, IntPredicate goal, Paths.EdgeTest assumption, boolean retriesSucceed) {}

  private final Graph graph;
  private final Property property;
  private final Watch watch;

  private final int allTasks;

  /** The fair component that lies nearest to the start, as far as node numbers tell. */
  private BitSet best = new BitSet();

  /** Which of its steps count as their task's turn. */
  private IntPredicate countsInBest = edge -> true;

  private FairCycles(Graph graph, Property property, Watch watch) {
    this.graph = graph;
    this.property = property;
    this.watch = watch;

    allTasks = (1 << graph.space.tasks()) - 1;
  }

  /** Returns a counterexample among the expanded nodes, if there is one. */
  public static Optional<Schedule> find(Graph graph, Property property, Watch watch) {
    FairCycles search = new FairCycles(graph, property, watch);
    Components.forEach(graph, search.overdue(), search::mayRepeat, watch, search::consider);
    return search.best.isEmpty() ? Optional.empty() : Optional.of(search.lasso());
  }

  /** Returns the expanded nodes that can be reached after a trigger with no goal since. */
  private BitSet overdue() {
    BitSet overdue = new BitSet();
    IntArrayList pending = new IntArrayList();
    for (int root = 0; root < graph.expanded(); root++) {
      watch.tick(root);
      if (!overdue.get(root) && !property.goal().test(root) && property.trigger().test(root)) {
        overdue.set(root);
        pending.push(root);
      }
      while (!pending.isEmpty()) {
        int node = pending.popInt();
        for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
          int target = graph.target(edge);
          if (target < graph.expanded() && !overdue.get(target) && !property.goal().test(target)) {
            overdue.set(target);
            pending.push(target);
          }
        }
        watch.tick(root);
      }
    }
    return overdue;
  }

  private boolean mayRepeat(int node, int edge) {
    return graph.label(edge).failure() == null && property.assumption().test(node, edge);
  }

  private void consider(IntList nodes, IntPredicate contains) {
    if (!isFair(nodes, contains, edge -> true)) {
      return;
    }
    IntPredicate counts = property.retriesSucceed() ? notLostRaces(nodes) : edge -> true;
    if (isFair(nodes, contains, counts)
        && (best.isEmpty() || nodes.intStream().min().orElseThrow() < best.nextSetBit(0))) {
      countsInBest = counts;
      best = new BitSet();
      nodes.forEach((int node) -> best.set(node));
    }
  }

  private boolean isFair(IntList nodes, IntPredicate contains, IntPredicate counted) {
    int served = 0;
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.getInt(i);
      served |= blockedAt(node);
      for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
        if (contains.test(graph.target(edge)) && mayRepeat(node, edge) && counted.test(edge)) {
          served |= 1 << graph.label(edge).task();
        }
      }
    }
    return served == allTasks;
  }

  private IntPredicate notLostRaces(IntList nodes) {
    LostRaces lostRaces = new LostRaces(graph);
    nodes.forEach(
        (int node) ->
            IntStream.range(graph.firstEdge(node), graph.endEdge(node))
                .forEach(lostRaces::learnFrom));
    return edge -> !lostRaces.test(edge);
  }

  private int blockedAt(int node) {
    return allTasks & ~graph.runnableTasks(node);
  }

  private Schedule lasso() {
    IntList stem = stem();
    int entry = Paths.end(graph, 0, stem);
    Paths.EdgeTest inside = (node, edge) -> best.get(graph.target(edge)) && mayRepeat(node, edge);
    IntList loop = new IntArrayList();
    for (int served = blockedAt(entry); served != allTasks; ) {
      int unserved = allTasks & ~served;
      IntList part =
          Paths.toEdge(
                  graph,
                  Paths.end(graph, entry, loop),
                  inside,
                  (node, edge) -> (serves(edge) & unserved) != 0,
                  watch)
              .orElseThrow();
      loop.addAll(part);
      served |= serves(part.getInt(part.size() - 1));
    }
    int end = Paths.end(graph, entry, loop);
    if (end != entry) {
      loop.addAll(
          Paths.toEdge(graph, end, inside, (node, edge) -> graph.target(edge) == entry, watch)
              .orElseThrow());
    }
    return Schedule.along(graph, stem, loop);
  }

  private int serves(int edge) {
    return blockedAt(graph.target(edge))
        | (countsInBest.test(edge) ? 1 << graph.label(edge).task() : 0);
  }

  /** A shortest path that enters the component while the goal is overdue. */
  private IntList stem() {
    int initial = overdueAt(0, 0);
    if (initial == 1 && best.get(0)) {
      return IntList.of();
    }
    Paths.Automaton automaton =
        (overdue, node, edge) -> {
          int after = overdueAt(graph.target(edge), overdue);
          return after == 1 && best.get(graph.target(edge)) ? Paths.Automaton.REJECT : after;
        };
    return Paths.search(graph, 0, initial, automaton, watch).orElseThrow();
  }

  private int overdueAt(int node, int before) {
    return property.goal().test(node) ? 0 : property.trigger().test(node) ? 1 : before;
  }
}
