package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.state.TupleTable;
import dev.lockstep.explorer.internal.vm.StepLog;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds states from which a call that is in progress can never return, whether the tasks sleep or
 * spin. Only forced steps count: a new call, a signal or a long time-out may never come.
 */
public final class Hangs {
  /** Why nothing moves. */
  public enum Kind {
    /** Waking a sleeper would not help. */
    DEADLOCK,
    /** A sleeper could go on, if only somebody woke it or it slept out a long time-out. */
    LOST_WAKE_UP
  }

  private static final int ALL_TASKS = -1;
  private static final int UNFORCED = StepLog.OPTIONAL | StepLog.SPURIOUS;

  private final Graph graph;
  private final Space space;

  /** A bit for each task whose progress counts. */
  private final int tasks;

  /** The states in which one of them ought to be able to make some. */
  private final Predicate<int[]> matters;

  private final Watch watch;

  private Hangs(Graph graph, int tasks, Predicate<int[]> matters, Watch watch) {
    this.graph = graph;
    this.space = graph.space;
    this.tasks = tasks;
    this.matters = matters;
    this.watch = watch;
  }

  /** Returns a shortest path to a hang of this kind. Unexpanded nodes are taken not to hang. */
  public static Optional<IntList> find(Graph graph, Kind kind, Watch watch) {
    Space space = graph.space;
    Predicate<int[]> anyIsBusy =
        state -> IntStream.range(0, space.tasks()).anyMatch(task -> !space.isResting(state[task]));
    Optional<IntList> path = new Hangs(graph, ALL_TASKS, anyIsBusy, watch).find(kind);
    // A task that loops for ever must not hide the hang of another. Any other comes to rest.
    boolean loops = graph instanceof Run || space.anyLabel(label -> label.has(StepLog.ROUND));
    for (int each = 0; loops && path.isEmpty() && each < space.tasks(); each++) {
      int task = each;
      path = new Hangs(graph, 1 << task, state -> !space.isResting(state[task]), watch).find(kind);
    }
    return path;
  }

  /** Returns a path to a state that matters, from which one task cannot get on, for any reason. */
  public static Optional<IntList> ofTask(
      Graph graph, int task, Predicate<int[]> matters, Watch watch) {
    Hangs hangs = new Hangs(graph, 1 << task, matters, watch);
    return hangs.first(hangs.suspects(), state -> !hangs.canLeave(state, UNFORCED));
  }

  private Optional<IntList> find(Kind kind) {
    BitSet suspects = suspects();
    if (!suspects.isEmpty() && graphTellsAll()) {
      // Where unexpanded nodes leave it open whether a wake-up helps, it is of neither kind yet.
      if (kind == Kind.DEADLOCK) {
        suspects.and(stuck(StepLog.OPTIONAL, graph.expanded()));
      } else {
        suspects.andNot(stuck(StepLog.OPTIONAL, graph.nodes()));
      }
    }
    return first(
        suspects,
        state ->
            !canLeave(state, UNFORCED)
                && canLeave(state, StepLog.OPTIONAL) == (kind == Kind.LOST_WAKE_UP));
  }

  /** A run lacks the steps that it did not take, and a search the later moves of the clock. */
  private boolean graphTellsAll() {
    return !(graph instanceof Run) && !space.anyLabel(label -> label.has(StepLog.BEYOND));
  }

  /** Returns the nodes that matter and, as far as the graph shows, hang. */
  private BitSet suspects() {
    BitSet suspects = new BitSet();
    if (graph instanceof Run) {
      suspects.set(graph.nodes() - 1);
    } else {
      suspects = stuck(UNFORCED, graph.expanded());
    }
    for (int node = suspects.nextSetBit(0); node >= 0; node = suspects.nextSetBit(node + 1)) {
      suspects.set(node, matters.test(graph.state(node)));
    }
    return suspects;
  }

  private Optional<IntList> first(BitSet suspects, Predicate<int[]> hangs) {
    boolean sure = graphTellsAll();
    return suspects.stream()
        .filter(node -> sure || hangs.test(graph.state(node)))
        .boxed()
        .findFirst()
        .flatMap(found -> Paths.toNode(graph, node -> node == found, watch));
  }

  /**
   * Returns the nodes below {@code end} from which steps without these flags reach neither progress
   * nor another node.
   */
  private BitSet stuck(int excluded, int end) {
    BitSet stuck = new BitSet();
    stuck.set(0, end);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int node = stuck.length() - 1; node >= 0; node = stuck.previousSetBit(node - 1)) {
        if (canLeave(node, excluded, stuck)) {
          stuck.clear(node);
          changed = true;
        }
        watch.tick(graph.nodes());
      }
    }
    return stuck;
  }

  private boolean canLeave(int node, int excluded, BitSet stuck) {
    for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
      Label label = graph.label(edge);
      if (!label.has(excluded) && (isProgress(label) || !stuck.get(graph.target(edge)))) {
        return true;
      }
    }
    return false;
  }

  /** Asks the program itself whether steps without these flags lead to progress. */
  private boolean canLeave(int[] start, int excluded) {
    TupleTable seen = new TupleTable(start.length);
    seen.intern(start);
    for (int next = 0; next < seen.size(); next++) {
      int[] state = seen.get(next);
      for (int task = 0; task < space.tasks(); task++) {
        for (Move move : space.searchedMoves(state, task)) {
          Label label = space.label(move.label);
          if (!label.has(excluded)) {
            if (isProgress(label)) {
              return true;
            }
            seen.intern(move.next);
          }
        }
      }
      watch.tick(seen.size());
    }
    return false;
  }

  private boolean isProgress(Label label) {
    return label.failure() != null
        || (label.has(StepLog.PROGRESS | StepLog.ROUND) && (tasks & 1 << label.task()) != 0);
  }
}
