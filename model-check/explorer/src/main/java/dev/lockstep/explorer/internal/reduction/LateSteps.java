package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.state.Reducible;
import dev.lockstep.explorer.internal.state.StateSpace;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Mode;
import java.util.ArrayList;
import java.util.List;

/**
 * The partial-order reduction: each task takes its {@link Stretch quiet steps} as late as it can.
 * That is together with its own next exit, or right before an exit of another task that writes to a
 * cell which it has read. A step that writes to a cell which another task's stretch uses counts as
 * an exit.
 *
 * <p>Take any run from a state, up to its first exit. Until then each task has followed its
 * stretch, and none has noticed the others. Those of their steps that the exit does not conflict
 * with can just as well come after it. What is left is one of the steps that this class gives.
 */
final class LateSteps {
  /** Receives steps. The lists are valid only during the call. */
  interface Sink {
    /** Takes legs of different tasks, in their order. All but the last are quiet. */
    void take(List<Leg> legs);

    /** Takes one turn of a loop of reads. They may still race, and they are its task's turn. */
    void spin(Leg last);
  }

  final Walker walker;
  private final Stretch[] stretches;
  private final List<Leg> legs = new ArrayList<>();

  /** Whether two tasks could put a new object in the same place. */
  private boolean allocationsClash;

  LateSteps(Reducible space) {
    stretches = new Stretch[space.tasks()];
    walker =
        space instanceof StateSpace sequential
            ? new SequentialWalker(sequential)
            : new ReadingWalker(space);
  }

  /** Returns a task's stretch, as far as it goes with the others' writes in mind. */
  Stretch stretch(int[] state, int task) {
    walk(state);
    return stretches[task];
  }

  private void walk(int[] state) {
    walker.begin(state);
    for (int task = 0; task < stretches.length; task++) {
      stretches[task] = walker.stretchOf(state, task);
    }
    boolean cut;
    do {
      cut = cutEarliest();
    } while (cut);
  }

  /** A stretch that has been cut conflicts with less, so the earliest conflict goes first. */
  private boolean cutEarliest() {
    int earliest = -1;
    int at = Integer.MAX_VALUE;
    for (int task = 0; task < stretches.length; task++) {
      Stretch stretch = stretches[task];
      if (othersUse(stretch.quietWrites, task)) {
        for (int index = 0; index < Math.min(at, stretch.quiet.length); index++) {
          if (othersUse(stretch.quiet[index].writes, task)) {
            earliest = task;
            at = index;
          }
        }
      }
    }
    if (earliest >= 0) {
      stretches[earliest] = stretches[earliest].cutAt(at, walker.cells);
    }
    return earliest >= 0;
  }

  private boolean othersUse(CellSet cells, int task) {
    for (int other = 0; other < stretches.length; other++) {
      if (other != task && stretches[other].uses.meets(cells)) {
        return true;
      }
    }
    return false;
  }

  void successors(int[] state, Sink sink) {
    walk(state);
    int allocators = 0;
    for (Stretch stretch : stretches) {
      allocators += stretch.allocates ? 1 : 0;
    }
    allocationsClash = allocators > 1;
    legs.clear();
    for (Stretch stretch : stretches) {
      for (Leg exit : stretch.exits) {
        offer(state, exit, walker.joinsTasks() ? 0 : stretches.length, sink);
      }
      if (!walker.joinsTasks() || allocationsClash) {
        offerLoneStops(stretch, sink);
      }
      // A task that gets nowhere goes to where it waits in an edge of its own, so that fairness
      // sees it wait.
      if (stretch.end != Stretch.End.GOES_ON && stretch.approach > 0) {
        take(stretch.quiet[stretch.approach - 1], sink);
      } else if (stretch.end == Stretch.End.LOOPS) {
        sink.spin(stretch.quiet[stretch.quiet.length - 1]);
      }
    }
  }

  /** Offers the exit after each choice of stops by the tasks from {@code first} on. */
  private void offer(int[] state, Leg exit, int first, Sink sink) {
    take(exit, sink);
    for (int task = first; task < stretches.length; task++) {
      if (task != exit.task && stretches[task].quietReads.meets(exit.writes)) {
        for (Leg stop : stretches[task].stops) {
          if (stop.readsWhatIsWrittenBy(exit) && !isLone(stop) && !isIdlePoll(state, stop, exit)) {
            legs.add(stop);
            offer(state, exit, task + 1, sink);
            legs.remove(legs.size() - 1);
          }
        }
      }
    }
  }

  private void take(Leg last, Sink sink) {
    legs.add(last);
    sink.take(legs);
    legs.remove(legs.size() - 1);
  }

  /** Whether a stop cannot be joined to another task's exit, and so leads to a state of its own. */
  private boolean isLone(Leg stop) {
    return !walker.joinsTasks() || (allocationsClash && stop.change.allocates);
  }

  private void offerLoneStops(Stretch stretch, Sink sink) {
    for (Leg stop : stretch.stops) {
      if (isLone(stop) && othersWrite(stop)) {
        take(stop, sink);
      }
    }
  }

  private boolean othersWrite(Leg stop) {
    for (Stretch stretch : stretches) {
      for (Leg exit : stretch.exits) {
        if (exit.task != stop.task && stop.readsWhatIsWrittenBy(exit)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether the stop is one atomic read, after which the task is about to make the same read again.
   * Unless it races with the exit, whatever it could race with races with that next read too.
   */
  private static boolean isIdlePoll(int[] state, Leg stop, Leg exit) {
    if (stop.lead > 0 || stop.stack != state[stop.task] || stop.label.events().size() != 1) {
      return false;
    }
    Event read = stop.label.events().get(0);
    for (Event event : exit.label.events()) {
      if (event.cell() == read.cell() && event.mode() == Mode.PLAIN) {
        return false;
      }
    }
    return read.mode() != Mode.PLAIN;
  }
}
