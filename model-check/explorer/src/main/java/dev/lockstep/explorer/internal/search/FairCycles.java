package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;

/**
 * Finds a fair behaviour in which something that was triggered never comes.
 *
 * <p>Fairness is weak and per task: a task that from some point on always has a forced step takes
 * steps for ever. A behaviour may stay in a state for ever only if no task has a forced step there.
 * On a machine the lack of a CPU is no excuse, unless it lasts for ever.
 */
public final class FairCycles {
  /**
   * The property {@code <>[]assumption => (trigger ~> goal)}, over nodes and edges.
   *
   * @param fairness what to assume besides
   */
  public record Property(
      IntPredicate trigger, IntPredicate goal, Paths.EdgeTest assumption, Set<Fairness> fairness) {}

  private final Graph graph;
  private final Property property;
  private final Watch watch;

  /** The nodes of components that are not fair as a whole, but of which a part may be. */
  private BitSet undecided = new BitSet();

  /** The edges that no fair cycle has. */
  private final BitSet unfair = new BitSet();

  /** The fair component that lies nearest to the start, as far as node numbers tell. */
  private BitSet best = new BitSet();

  /** Which of its steps count as their task's turn. */
  private IntBinaryOperator countsInBest = this::allWhoMove;

  private final Frames frames;

  private FairCycles(Graph graph, Property property, Watch watch) {
    this.graph = graph;
    this.property = property;
    this.watch = watch;
    frames = new Frames(graph);
  }

  /** Returns a counterexample among the expanded nodes, if there is one. */
  public static Optional<Schedule> find(Graph graph, Property property, Watch watch) {
    FairCycles search = new FairCycles(graph, property, watch);
    for (BitSet region = search.overdue(); !region.isEmpty(); region = search.undecided) {
      search.undecided = new BitSet();
      Components.forEach(graph, region, search::mayRepeat, watch, search::consider);
    }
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
    return !unfair.get(edge)
        && graph.deeds(edge).failure() == null
        && property.assumption().test(node, edge);
  }

  private void consider(IntList nodes, IntPredicate contains) {
    Paths.EdgeTest inside =
        (node, edge) -> contains.test(graph.target(edge)) && mayRepeat(node, edge);
    frames.cover(nodes, inside);
    IntBinaryOperator counts = this::allWhoMove;
    Duties duties = duties(nodes, inside, counts);
    // Telling lost races is slow, so it is left until nothing else speaks against the component.
    if (duties.areMet() && property.fairness().contains(Fairness.RETRIES_SUCCEED)) {
      LostRaces lostRaces = new LostRaces(graph);
      counts = lostRaces::turns;
      duties = duties(nodes, inside, counts);
      // Learning is slower still, and can only take more turns away.
      if (duties.areMet()) {
        nodes.forEach((int node) -> lostRaces.learnFrom(node));
        duties = duties(nodes, inside, counts);
      }
    }
    if (duties.starvedTasks() != 0) {
      return;
    }
    if (!duties.areMet()) {
      prune(nodes, duties);
    } else if (best.isEmpty() || nodes.intStream().min().orElseThrow() < best.nextSetBit(0)) {
      countsInBest = counts;
      best = new BitSet();
      nodes.forEach((int node) -> best.set(node));
    }
  }

  private Duties duties(IntList nodes, Paths.EdgeTest inside, IntBinaryOperator counts) {
    Duties duties = new Duties(graph, property.fairness(), counts);
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.getInt(i);
      duties.addNode(node, frames.of(node));
      for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
        if (inside.test(node, edge)) {
          duties.addEdge(node, edge, frames.of(node));
        }
      }
    }
    duties.close(frames.cycles);
    return duties;
  }

  private void prune(IntList nodes, Duties duties) {
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.getInt(i);
      Permutation frame = frames.of(node);
      undecided.set(
          node,
          (frame.tasks(duties.offeredAt(node)) & duties.overlookedTasks()) == 0
              && (frame.tasks(duties.readyAt(node)) & duties.slightedTasks()) == 0);
      for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
        if ((duties.deferredBy(graph.deeds(edge), frames.of(node)) & duties.endlessTimers()) != 0) {
          unfair.set(edge);
        }
      }
    }
  }

  private int allWhoMove(int node, int edge) {
    return graph.deeds(edge).tasks();
  }

  private Schedule lasso() {
    IntList stem = stem();
    int entry = Paths.end(graph, 0, stem);
    IntList loop = new IntArrayList();
    Duties duties = new Duties(graph, property.fairness(), countsInBest);
    Permutation frame = Permutation.NONE;
    duties.addNode(entry, frame);
    // The loop has to bring each task's name back too.
    for (int node = entry; node != entry || !frame.isNone() || !duties.areMet(); ) {
      for (int edge : nextPart(node, frame, entry, duties).toIntArray()) {
        duties.addEdge(node, edge, frame);
        node = graph.target(edge);
        frame = Frames.after(graph, edge, frame);
        duties.addNode(node, frame);
        loop.add(edge);
      }
    }
    return graph.schedule(stem, loop);
  }

  /**
   * Returns a shortest path in the component that meets an open duty or, if there is none, closes
   * the loop.
   */
  private IntList nextPart(int start, Permutation frame, int entry, Duties duties) {
    Permutations group = graph.space.symmetry();
    Paths.Automaton finder =
        (id, node, edge) -> {
          if (!best.get(graph.target(edge)) || !mayRepeat(node, edge)) {
            return Paths.SKIP;
          }
          Permutation after = Frames.after(graph, edge, group.get(id));
          boolean wanted =
              duties.areMet()
                  ? graph.target(edge) == entry && after.isNone()
                  : duties.isHelpedBy(node, edge, group.get(id));
          return wanted ? Paths.Automaton.REJECT : after.id;
        };
    return Paths.search(graph, start, frame.id, finder, watch).orElseThrow();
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
