package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.state.TupleTable;
import java.util.Arrays;
import java.util.function.Predicate;

/** All that a program can do from one state, explored breadth first with no bound of any kind. */
public final class StateGraph extends Graph {
  private final TupleTable states;
  private final Predicate<Label> followed;

  public StateGraph(Space space) {
    this(space, space.initial(), label -> true);
  }

  /** Explores only the steps that {@code followed} accepts. */
  StateGraph(Space space, int[] start, Predicate<Label> followed) {
    super(space);
    this.followed = followed;
    states = new TupleTable(start.length);
    states.intern(start);
  }

  /** Expands nodes until {@code limit} of them are expanded, or all. */
  public void explore(int limit, Watch watch) {
    Space.Sink sink =
        (label, next) -> {
          if (followed.test(space.label(label))) {
            addEdge(label, states.intern(next));
          }
        };
    while (!isComplete() && expanded() < limit) {
      int[] state = state(expanded());
      for (int task = 0; task < space.tasks(); task++) {
        space.successors(state, task, sink);
      }
      endNode();
      watch.tick(nodes());
    }
  }

  public boolean isComplete() {
    return expanded() == nodes();
  }

  @Override
  public int nodes() {
    return states.size();
  }

  @Override
  public int[] state(int node) {
    return states.get(node);
  }

  @Override
  int tasksWithStep(int node, Predicate<Label> wanted) {
    int tasks = 0;
    for (int edge = firstEdge(node); edge < endEdge(node); edge++) {
      if (wanted.test(label(edge))) {
        tasks |= 1 << label(edge).task();
      }
    }
    return tasks;
  }

  @Override
  public Schedule.Pick pick(int node, int edge) {
    int[] next = state(target(edge));
    Move move =
        space.moves(state(node), label(edge).task()).stream()
            .filter(each -> each.label == labelId(edge) && Arrays.equals(each.next, next))
            .findFirst()
            .orElseThrow();
    return new Schedule.Pick(move.task, move.alternative);
  }
}
