package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.Set;
import java.util.function.IntBinaryOperator;

/** What fairness demands of a set of nodes and edges that repeats for ever, and what it gets. */
final class Duties {
  private final Graph graph;
  private final Set<Fairness> fairness;

  /** Takes a node and an edge of it, and returns a bit for each task whose turn that is. */
  private final IntBinaryOperator turns;

  // A bit for each task.
  private int moved;
  private int blocked;
  private int offered;
  private int ready;
  private int heldOff;

  // A bit for each timer. A task's trylocks count as one more timer, which a success restarts.
  private long deferred;
  private long restarted;

  Duties(Graph graph, Set<Fairness> fairness, IntBinaryOperator turns) {
    this.graph = graph;
    this.fairness = fairness;
    this.turns = turns;
  }

  /** The frame renames a node's tasks to those that the duties speak of. */
  void addNode(int node, Permutation frame) {
    int readyHere = readyAt(node);
    int heldOffHere = graph.heldOff(node);
    blocked |= frame.tasks(allTasks() & ~readyHere & ~heldOffHere);
    ready |= frame.tasks(readyHere);
    heldOff |= frame.tasks(heldOffHere);
    offered |= frame.tasks(offeredAt(node));
  }

  void addEdge(int node, int edge, Permutation frame) {
    Label label = graph.deeds(edge);
    if ((frame.tasks(label.tasks()) & ~moved) != 0) {
      moved |= frame.tasks(turns.applyAsInt(node, edge));
    }
    deferred |= deferredBy(label, frame);
    restarted |= renamed(restartedBy(label), frame);
  }

  /**
   * Takes the renamings that going round some cycle amounts to. Each task then plays the others'
   * parts too.
   */
  void close(Set<Permutation> cycles) {
    for (int round = 0; round < Integer.SIZE && !cycles.isEmpty(); round++) {
      for (Permutation cycle : cycles) {
        moved |= cycle.tasks(moved);
        blocked |= cycle.tasks(blocked);
        offered |= cycle.tasks(offered);
        ready |= cycle.tasks(ready);
        deferred |= renamed(deferred, cycle);
        restarted |= renamed(restarted, cycle);
      }
    }
  }

  private static long renamed(long timers, Permutation frame) {
    return timers == 0
        ? 0
        : Integer.toUnsignedLong(frame.timers((int) timers))
            | (long) frame.tasks((int) (timers >>> Integer.SIZE)) << Integer.SIZE;
  }

  long deferredBy(Label label, Permutation frame) {
    return renamed(timers(label, label.deferredTimers(), StepLog.TRY_FAILED), frame);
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
    return slightedTasks() & ~heldOff;
  }

  /**
   * The tasks that are never blocked, get a CPU at times, and never move. A fair subset has none of
   * the nodes at which they get it.
   */
  int slightedTasks() {
    return ready & ~moved & ~blocked;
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
    return (slightedTasks() | overlookedTasks() | endlessTimers()) == 0;
  }

  /** Whether adding the edge and its target would meet a duty that is open. */
  boolean isHelpedBy(int node, int edge, Permutation frame) {
    Label label = graph.deeds(edge);
    Permutation after = Frames.after(graph, edge, frame);
    int due = frame.inverse().tasks(slightedTasks() | overlookedTasks());
    return ((due & label.tasks()) != 0 && (due & turns.applyAsInt(node, edge)) != 0)
        || (endlessTimers() & renamed(restartedBy(label), frame)) != 0
        || (slightedTasks() != 0
            && (slightedTasks() & after.tasks(blockedAt(graph.target(edge)))) != 0);
  }

  int offeredAt(int node) {
    return fairness.contains(Fairness.FAIR_WAITS)
        ? graph.tasksWithStep(node, label -> label.isForced() && label.has(StepLog.FAIR_WAIT))
        : 0;
  }

  private int blockedAt(int node) {
    return allTasks() & ~readyAt(node) & ~graph.heldOff(node);
  }

  int readyAt(int node) {
    return graph.tasksWithStep(node, Label::isForced);
  }

  private int allTasks() {
    return (1 << graph.space.tasks()) - 1;
  }
}
