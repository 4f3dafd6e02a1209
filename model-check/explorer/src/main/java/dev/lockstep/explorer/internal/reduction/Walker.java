package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.Skips;
import dev.lockstep.explorer.internal.vm.StepLog;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds {@link Stretch}es, and makes the states that their legs lead to. */
abstract class Walker {
  /** A longer stretch is cut, as if its next step were not quiet. */
  private static final int MAX_STEPS = 48;

  final Cells cells = new Cells();
  private final Skips skips;

  Walker(Skips skips) {
    this.skips = skips;
  }

  /** Turns to a state. */
  abstract void begin(int[] state);

  abstract Stretch stretchOf(int[] state, int task);

  /**
   * Adds a leg for each alternative of the task's step after {@code previous}. Returns what it
   * depends on.
   */
  abstract CellSet offer(int[] state, int task, @Nullable Leg previous, List<Leg> legs);

  /** Takes the one alternative that is not optional, if it is quiet. */
  abstract Taken tryToTake(int[] state, Leg leg);

  /** What has become of a step. */
  enum Taken {
    NOT,
    READING,
    WRITING
  }

  /** Whether {@link #finish} can take legs of several tasks. */
  abstract boolean joinsTasks();

  /**
   * Turns the state into that after some legs, of which no two make objects. Returns how objects
   * have moved beyond what the labels say.
   */
  abstract Renumbering finish(int[] state, List<Leg> legs);

  /** Whether views have read nothing that a quiet step has changed. */
  boolean confirmViews() {
    return true;
  }

  final Stretch walk(int[] state, int task) {
    List<Leg> quiet = new ArrayList<>();
    List<Leg> exits = new ArrayList<>();
    List<CellSet> reads = new ArrayList<>();
    IntList stacks = IntArrayList.of(state[task]);
    int lastWrite = -1;
    for (Leg previous = null; ; ) {
      int first = exits.size();
      reads.add(offer(state, task, previous, exits));
      List<Leg> legs = exits.subList(first, exits.size());
      Leg sole = quiet.size() < MAX_STEPS ? solePlainLeg(legs) : null;
      // A loop is folded only where an edge ends.
      Taken taken =
          sole == null || skips.mayFollow(sole.stack) ? Taken.NOT : tryToTake(state, sole);
      if (sole == null || taken == Taken.NOT) {
        boolean goesOn = legs.stream().anyMatch(leg -> leg.label.isForced());
        return new Stretch(
            cells, quiet, exits, reads, goesOn ? Stretch.End.GOES_ON : Stretch.End.BLOCKED, 0);
      }
      lastWrite = taken == Taken.WRITING ? quiet.size() : lastWrite;
      legs.remove(sole);
      quiet.add(sole);
      int earlier = stacks.indexOf(sole.stack);
      if (earlier >= 0) {
        Stretch loop = new Stretch(cells, quiet, exits, reads, Stretch.End.LOOPS, earlier);
        return lastWrite < earlier ? loop : loop.cutAt(quiet.size() - 1, cells);
      }
      stacks.add(sole.stack);
      previous = sole;
    }
  }

  private static @Nullable Leg solePlainLeg(List<Leg> legs) {
    Leg found = null;
    for (Leg leg : legs) {
      if (!leg.label.has(StepLog.OPTIONAL)) {
        if (found != null || !leg.label.isPlain()) {
          return null;
        }
        found = leg;
      }
    }
    return found;
  }
}
