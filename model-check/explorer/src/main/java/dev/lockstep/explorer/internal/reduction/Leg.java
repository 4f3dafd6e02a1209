package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.state.HeapChange;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.vm.Event;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/** One alternative of one step in a {@link Stretch}, with the quiet steps that lead to it. */
final class Leg {
  final int task;

  /** The quiet step before it, if any. */
  final @Nullable Leg previous;

  /** How many there are. */
  final int lead;

  /** Its place among the step's alternatives. */
  final int choice;

  final Label label;
  final int labelId;

  /** The task's stack after it. */
  final int stack;

  /** What the step depends on, in any alternative. */
  CellSet reads = Cells.NONE;

  /** What other tasks could find changed by it, or ordered. */
  CellSet writes = Cells.NONE;

  /** What it writes, together with the steps before it. */
  HeapChange change = HeapChange.NONE;

  /** The state after it, for a walker that keeps no change. */
  int[] next = IntArrays.EMPTY_ARRAY;

  /** The id that {@link ReducedLabels} has for all the steps together, once it has been asked. */
  int sequence = ReducedLabels.EMPTY;

  Leg(@Nullable Leg previous, int choice, Label label, int labelId, int stack) {
    this.previous = previous;
    this.choice = choice;
    this.label = label;
    this.labelId = labelId;
    this.stack = stack;
    task = label.task();
    lead = previous == null ? 0 : previous.lead + 1;
  }

  /** Returns the same step, which changes nothing, taken once more after another. */
  Leg againAfter(Leg last) {
    Leg again = new Leg(last, choice, label, labelId, stack);
    again.reads = reads;
    again.change = last.change;
    again.next = next;
    return again;
  }

  boolean readsWhatIsWrittenBy(Leg other) {
    return reads.meets(other.writes);
  }

  boolean onlyReads() {
    for (Event event : label.events()) {
      if (event.kind() != Event.Kind.READ && event.kind() != Event.Kind.FENCE) {
        return false;
      }
    }
    return true;
  }

  /** Returns the choice of each of its steps. */
  IntList choices() {
    IntList choices = previous == null ? new IntArrayList() : previous.choices();
    choices.add(choice);
    return choices;
  }
}
