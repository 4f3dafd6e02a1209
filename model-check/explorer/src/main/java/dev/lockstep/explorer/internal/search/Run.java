package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Space;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One behaviour as a graph: a line of nodes, whose last edge may lead back to an earlier one. Edge
 * {@code i} leaves node {@code i}. Whatever can be asked of a state graph can be asked of a run,
 * which is how a counterexample is confirmed and a random schedule is checked.
 */
public final class Run extends Graph {
  private final List<int[]> states = new ArrayList<>();
  private final List<Schedule.Pick> picks = new ArrayList<>();
  private int loopStart = Schedule.NO_LOOP;

  public Run(Space space) {
    super(space);
    states.add(space.initial());
  }

  /** Follows as much of the schedule as the program allows; {@link #schedule} says how much. */
  public static Run of(Space space, Schedule schedule) {
    Run run = new Run(space);
    List<Schedule.Pick> steps = schedule.steps();
    for (int i = 0; i < steps.size(); i++) {
      Schedule.Pick pick = steps.get(i);
      List<Move> moves = pick.task() < space.tasks() ? run.moves(pick.task()) : List.of();
      Move move =
          moves.stream()
              .filter(each -> each.alternative == pick.alternative())
              .findFirst()
              .orElse(null);
      if (move == null) {
        return run;
      }
      int loop = schedule.loopStart();
      if (i == steps.size() - 1
          && loop >= 0
          && loop <= i
          && Arrays.equals(move.next, run.state(loop))) {
        run.add(move, loop);
        run.loopStart = loop;
      } else {
        run.take(move);
      }
    }
    if (schedule.loopStart() == steps.size()) {
      run.endNode();
      run.loopStart = steps.size();
    }
    return run;
  }

  public int[] last() {
    return states.get(states.size() - 1);
  }

  /** Returns what the task can do next. Nothing follows a step that failed. */
  public List<Move> moves(int task) {
    return hasFailed() ? List.of() : space.moves(last(), task);
  }

  public boolean hasFailed() {
    return edges() > 0 && label(edges() - 1).failure() != null;
  }

  public void take(Move move) {
    states.add(move.next);
    add(move, states.size() - 1);
  }

  private void add(Move move, int target) {
    picks.add(new Schedule.Pick(move.task, move.alternative));
    addEdge(move.label, target);
    endNode();
  }

  public Schedule schedule() {
    return new Schedule(List.copyOf(picks), loopStart);
  }

  @Override
  public int nodes() {
    return states.size();
  }

  @Override
  public void copyState(int node, int[] into) {
    System.arraycopy(states.get(node), 0, into, 0, into.length);
  }

  @Override
  int tasksWithStep(int node, Predicate<Label> wanted) {
    int tasks = 0;
    for (int task = 0; task < space.tasks(); task++) {
      if (space.moves(state(node), task).stream()
          .anyMatch(move -> wanted.test(space.label(move.label)))) {
        tasks |= 1 << task;
      }
    }
    return tasks;
  }

  public Schedule.Pick pick(int edge) {
    return picks.get(edge);
  }

  @Override
  Schedule schedule(IntList stem, @Nullable IntList loop) {
    IntStream edges =
        loop == null ? stem.intStream() : IntStream.concat(stem.intStream(), loop.intStream());
    return new Schedule(
        edges.mapToObj(picks::get).toList(), loop == null ? Schedule.NO_LOOP : stem.size());
  }
}
