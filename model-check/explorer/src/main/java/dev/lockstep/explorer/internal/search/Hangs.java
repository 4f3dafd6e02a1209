package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Reducible;
import dev.lockstep.explorer.internal.state.Refuted;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.state.TupleTable;
import dev.lockstep.explorer.internal.vm.StepLog;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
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

  /**
   * Says whether a task ought to be able to get on. It has to treat tasks that are alike the same.
   */
  public interface Duty {
    boolean holds(int[] state, int task);
  }

  private static final int ALL_TASKS = -1;
  private static final int MANY_STATES = 20_000;
  private static final int UNFORCED = StepLog.OPTIONAL | StepLog.SPURIOUS;

  private final Graph graph;
  private final Space space;

  /** The task whose progress counts, by its name at node 0, or {@link #ALL_TASKS}. */
  private final int task;

  private final Duty duty;
  private final Watch watch;

  private Hangs(Graph graph, int task, Duty duty, Watch watch) {
    this.graph = task == ALL_TASKS ? graph : graph.following(IntList.of(task), watch);
    this.space = graph.space;
    this.task = task;
    this.duty = duty;
    this.watch = watch;
  }

  /** Returns a shortest way to a hang of this kind. Unexpanded nodes are taken not to hang. */
  public static Optional<Schedule> find(Graph graph, Kind kind, Watch watch) {
    Space space = graph.space;
    Duty isBusy = (state, task) -> !space.isResting(state[task]);
    Optional<Schedule> found = new Hangs(graph, ALL_TASKS, isBusy, watch).find(kind);
    // A task that loops for ever must not hide the hang of another. Any other comes to rest.
    boolean loops = graph instanceof Run || space.anyLabel(label -> label.has(StepLog.ROUND));
    for (int task = 0; loops && found.isEmpty() && task < space.tasks(); task++) {
      if (space.symmetry().isFirstOfItsClass(task)) {
        found = new Hangs(graph, task, isBusy, watch).find(kind);
      }
    }
    return found;
  }

  /** Returns a way to a state from which one task ought to get on and cannot, for any reason. */
  public static Optional<Schedule> ofTask(Graph graph, int task, Duty duty, Watch watch) {
    Hangs hangs = new Hangs(graph, task, duty, watch);
    return hangs.first(hangs.suspects(), node -> !hangs.programCanLeave(node, UNFORCED));
  }

  /** Returns a bit for each task whose progress counts, by its name at a node. */
  private int watchedAt(int node) {
    return task == ALL_TASKS ? ALL_TASKS : 1 << graph.frame(node).inverse().task(task);
  }

  private boolean matters(int node) {
    int[] state = graph.state(node);
    return IntStream.range(0, space.tasks())
        .anyMatch(each -> (watchedAt(node) & 1 << each) != 0 && duty.holds(state, each));
  }

  private Optional<Schedule> find(Kind kind) {
    BitSet suspects = suspects();
    boolean mayHang = !suspects.isEmpty();
    if (mayHang && graphTellsAll()) {
      // Where unexpanded nodes leave it open whether a wake-up helps, it is of neither kind yet.
      if (kind == Kind.DEADLOCK) {
        suspects.and(stuck(StepLog.OPTIONAL, graph.expanded()));
      } else {
        suspects.andNot(stuck(StepLog.OPTIONAL, graph.nodes()));
      }
    }
    Optional<Schedule> found =
        first(
            suspects,
            node ->
                !programCanLeave(node, UNFORCED)
                    && programCanLeave(node, StepLog.OPTIONAL) == (kind == Kind.LOST_WAKE_UP));
    if (found.isEmpty() && mayHang && kind == Kind.LOST_WAKE_UP && mayPassLostWakeUp()) {
      throw new Refuted(Reductions::withoutPartialOrder);
    }
    return found;
  }

  /** A wake-up may help in a state that a reduced step passes on its way to a deadlock. */
  private boolean mayPassLostWakeUp() {
    return space.delaysSteps()
        && graph.expanded() == graph.nodes()
        && space.anyLabel(label -> label.has(StepLog.SPURIOUS))
        && find(Kind.DEADLOCK).isPresent();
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
      suspects.set(node, matters(node));
    }
    return suspects;
  }

  private Optional<Schedule> first(BitSet suspects, IntPredicate hangs) {
    boolean sure = graphTellsAll();
    return suspects.stream()
        .filter(node -> sure || hangs.test(node))
        .boxed()
        .findFirst()
        .flatMap(found -> Paths.toNode(graph, node -> node == found, watch))
        .map(path -> Schedule.along(graph, path));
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
      Label label = graph.deeds(edge);
      if (!label.has(excluded)
          && (isProgress(label, watchedAt(node)) || !stuck.get(graph.target(edge)))) {
        return true;
      }
    }
    return false;
  }

  /** Asks the program itself whether steps without these flags lead to progress. */
  private boolean programCanLeave(int node, int excluded) {
    try {
      return programCanLeave(node, excluded, true);
    } catch (Refuted e) {
      if (!(graph instanceof Run)) {
        throw e;
      }
      return programCanLeave(node, excluded, false);
    }
  }

  /** Tasks that spin in counted loops can be in very many states. Only then are turns skipped. */
  private boolean programCanLeave(int node, int excluded, boolean maySkip) {
    Space program = space.unreduced();
    int[] start = graph.state(node);
    TupleTable seen = new TupleTable(start.length);
    seen.intern(start);
    for (int next = 0; next < seen.size(); next++) {
      int[] state = seen.get(next);
      for (int each = 0; each < space.tasks(); each++) {
        for (Move move : program.searchedMoves(state, each)) {
          Label label = program.label(move.label);
          if (!label.has(excluded)) {
            if (isProgress(label, watchedAt(node))) {
              return true;
            }
            if (maySkip && seen.size() > MANY_STATES && program instanceof Reducible reducible) {
              reducible.skips().apply(reducible, move.next, label);
            }
            seen.intern(move.next);
          }
        }
      }
      watch.tick(seen.size());
    }
    return false;
  }

  private static boolean isProgress(Label label, int tasks) {
    return label.failure() != null
        || label.has(StepLog.EXITS)
        || (label.has(StepLog.PROGRESS | StepLog.ROUND) && (tasks & 1 << label.task()) != 0);
  }
}
