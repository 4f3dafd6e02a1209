package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.StepLog;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a task does from some state on if no other task moves, and nothing optional happens.
 *
 * @param lead its steps until it is blocked, or comes to its loop
 * @param loop the steps that it then repeats, if any
 * @param free whether it had a choice on the way, of which this is the first outcome
 */
record Solo(End end, List<Move> lead, List<Move> loop, boolean free) {
  private static final int MAX_STEPS = 10_000;

  enum End {
    BLOCKED,
    LOOPS,
    /** It gets on with its call, or was not followed to the end. */
    OPEN
  }

  static Solo of(Space space, int[] start, int task) {
    List<Move> taken = new ArrayList<>();
    Map<IntList, Integer> seen = new HashMap<>();
    boolean free = false;
    try {
      for (int[] state = start; taken.size() < MAX_STEPS; ) {
        Integer earlier = seen.putIfAbsent(IntList.of(state), taken.size());
        if (earlier != null) {
          return new Solo(
              End.LOOPS, taken.subList(0, earlier), taken.subList(earlier, taken.size()), free);
        }
        List<Move> forced =
            space.moves(state, task).stream()
                .filter(move -> space.label(move.label).isForced())
                .toList();
        if (forced.isEmpty()) {
          return new Solo(End.BLOCKED, taken, List.of(), free);
        }
        Label label = space.label(forced.get(0).label);
        if (label.has(StepLog.PROGRESS) || label.failure() != null) {
          break;
        }
        free |= forced.size() > 1;
        taken.add(forced.get(0));
        state = forced.get(0).next;
      }
    } catch (LimitException | RefusedException e) {
      // This lies beyond the counterexample, which stands whatever would follow it.
    }
    return new Solo(End.OPEN, List.of(), List.of(), free);
  }

  /**
   * The shortest way to a hang ends at the point of no return. This adds the steps that take each
   * task on to where it waits.
   */
  static Schedule settled(Space space, Schedule schedule, int[] last) {
    List<Schedule.Pick> steps = new ArrayList<>(schedule.steps());
    int[] state = last;
    // One task's steps may wake another. Tasks that keep doing that never settle.
    for (int round = 0; round <= space.tasks(); round++) {
      int before = steps.size();
      for (int task = 0; task < space.tasks(); task++) {
        for (Move move : of(space, state, task).lead) {
          steps.add(new Schedule.Pick(task, move.alternative));
          state = move.next;
        }
      }
      if (steps.size() == before) {
        return new Schedule(steps, schedule.loopStart());
      }
    }
    return schedule;
  }
}
