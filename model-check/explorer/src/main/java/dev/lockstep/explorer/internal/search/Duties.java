package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.Set;
import java.util.function.IntPredicate;

/** What fairness demands of a set of nodes and edges that repeats for ever, and what it gets. */
final class Duties {
  private final Graph graph;
  private final Set<Fairness> fairness;
  private final IntPredicate countsAsTurn;

  // A bit for each task.
  private int moved;
  private int blocked;
  private int offered;

  // A bit for each timer. A task's trylocks count as one more timer, which a success restarts.
  private long deferred;
  private long restarted;

  Duties(Graph graph, Set<Fairness> fairness, IntPredicate countsAsTurn) {
    this.graph = graph;
    this.fairness = fairness;
    this.countsAsTurn = countsAsTurn;
  }

  void addNode(int node) {
    blocked |= blockedAt(node);
    offered |= offeredAt(node);
  }

  void addEdge(int edge) {
    Label label = graph.label(edge);
    if ((moved & 1 << label.task()) == 0 && countsAsTurn.test(edge)) {
      moved |= 1 << label.task();
    }
    deferred |= deferredBy(label);
    restarted |= restartedBy(label);
  }

  long deferredBy(Label label) {
    return timers(label, label.deferredTimers(), StepLog.TRY_FAILED);
  }

  private long restartedBy(Label label) {
    return timers(label, label.restartedTimers(), StepLog.TRY_SUCCEEDED);
  }

  private long timers(Label label, int timers, int tryFlag) {
    boolean tried = label.has(tryFlag) && fairness.contains(Fairness.TRYLOCKS_SUCCEED);
    return (fairness.contains(Fairness.TIMERS_RUN_OUT) ? Integer.toUnsignedLong(timers) : 0)
        | (tried ? 1L << (Integer.SIZE + label.task()) : 0);
  }

  /** The tasks that could always move, and never do. No subset can be fair to them either. */
  int starvedTasks() {
    return allTasks() & ~moved & ~blocked;
  }

  /** The tasks that pass up a fair wait. A fair subset has none of the nodes that offer it. */
  int overlookedTasks() {
    return offered & ~moved;
  }

  /** The timers that never run out. A fair subset has none of the edges that defer them. */
  long endlessTimers() {
    return deferred & ~restarted;
  }

  boolean areMet() {
    return (starvedTasks() | overlookedTasks() | endlessTimers()) == 0;
  }

  /** Whether adding the edge and its target would meet a duty that is open. */
  boolean isHelpedBy(int edge) {
    Label label = graph.label(edge);
    return (((starvedTasks() | overlookedTasks()) & 1 << label.task()) != 0
            && countsAsTurn.test(edge))
        || (endlessTimers() & restartedBy(label)) != 0
        || (starvedTasks() != 0 && (starvedTasks() & blockedAt(graph.target(edge))) != 0);
  }

  int offeredAt(int node) {
    return fairness.contains(Fairness.FAIR_WAITS)
        ? graph.tasksWithStep(node, label -> label.isForced() && label.has(StepLog.FAIR_WAIT))
        : 0;
  }

  private int blockedAt(int node) {
    return allTasks() & ~graph.tasksWithStep(node, Label::isForced);
  }

  private int allTasks() {
    return (1 << graph.space.tasks()) - 1;
  }
}
