package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Tries several steps in a row from one state, on the heap's cells alone. No state on the way is
 * stored, and no object moves until the end.
 */
public final class Sketch {
  private final Transitions transitions;
  private final Heap heap;
  private final StackCodec stacks;
  private final int tasks;
  private final IntArrayList overwrittenCells = new IntArrayList();
  private final LongArrayList overwrittenValues = new LongArrayList();
  private final PairCache joined = new PairCache(this::computeJoined);
  private int start;

  Sketch(Transitions transitions, Heap heap, int tasks) {
    this.transitions = transitions;
    this.heap = heap;
    this.tasks = tasks;
    stacks = transitions.stacks;
  }

  /** Turns to a state, whose values the heap's cells then have. */
  public void begin(int[] state) {
    start = state[tasks];
    transitions.loaded.load(start);
  }

  /** What was made of the steps of an earlier generation has to be made again. */
  public int generation() {
    return transitions.stepper.generation;
  }

  public Step step(int task, int stack) {
    return transitions.stepper.step(task, stack);
  }

  /** Writes to the cells. Nothing else may use the space from now until {@link #undo}. */
  public void take(Effect effect) {
    for (Effect.Write write : effect.writes()) {
      overwrittenCells.add(write.cell());
      overwrittenValues.add(heap.cells[write.cell()]);
      heap.cells[write.cell()] = write.value();
    }
  }

  /** Takes back all steps. */
  public void undo() {
    while (!overwrittenCells.isEmpty()) {
      heap.cells[overwrittenCells.popInt()] = overwrittenValues.popLong();
    }
  }

  /** Whether the write is to an object that the first state does not have. */
  public boolean isToNewObject(Effect.Write write) {
    int[] vector = transitions.loaded.vector;
    return Heap.isDynamic(write.cell())
        && (write.column() >= vector.length || vector[write.column()] == 0);
  }

  /** Whether the one stack keeps alive what the other does, in the first state's heap. */
  public boolean holdAlike(int stack, int other) {
    int[] roots = stacks.roots(stack);
    int[] others = stacks.roots(other);
    if (Arrays.equals(roots, others)) {
      return true;
    }
    transitions.loaded.load(start);
    return transitions.collector.isIndifferent(start, transitions.loaded.vector, roots, others);
  }

  /** Begins to make a later state out of the first. */
  public void draft() {
    transitions.beginDraft(start);
  }

  /** Returns the change that is one, and then the other. */
  public HeapChange join(HeapChange first, HeapChange later) {
    if (first.columns.length == 0 || later.columns.length == 0) {
      return first.columns.length == 0 ? later : first;
    }
    Interner<HeapChange> changes = transitions.stepper.changes;
    return changes.get(joined.get(changes.intern(first), changes.intern(later)));
  }

  private int computeJoined(int first, int later) {
    Interner<HeapChange> changes = transitions.stepper.changes;
    return changes.intern(changes.get(first).then(changes.get(later)));
  }

  /** Adds what one task has changed, and its stack after that, to the draft. */
  public void add(int[] state, int task, HeapChange change, int stack) {
    transitions.patch(change);
    transitions.draftReshapes = transitions.draftReshapes || !holdAlike(state[task], stack);
    state[task] = stack;
  }

  /**
   * Completes the draft, and returns where its dynamic objects went. Its heap has yet to be {@link
   * Reducible#settle settled}.
   */
  public Renumbering finish(int[] state) {
    int renumbering =
        transitions.draftReshapes
            ? transitions.collect(transitions.vector, state, Transitions.NO_ROOTS)
            : Collector.UNMOVED;
    if (transitions.draftChanges || renumbering != Collector.UNMOVED) {
      state[tasks] = Transitions.UNSTORED;
    }
    return transitions.renumbering(renumbering);
  }
}
