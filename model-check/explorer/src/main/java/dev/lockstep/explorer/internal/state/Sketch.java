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
  private final HeapStore heaps;
  private final StackCodec stacks;
  private final int tasks;
  private final IntArrayList overwrittenCells = new IntArrayList();
  private final LongArrayList overwrittenValues = new LongArrayList();
  private int start;
  private boolean changes;
  private boolean reshapes;

  Sketch(Transitions transitions, Heap heap, int tasks) {
    this.transitions = transitions;
    this.heap = heap;
    this.tasks = tasks;
    heaps = transitions.heaps;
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
    transitions.loaded.load(start);
    if (transitions.vector.length != heaps.width) {
      transitions.vector = new int[heaps.width];
    }
    System.arraycopy(transitions.loaded.vector, 0, transitions.vector, 0, heaps.width);
    changes = false;
    reshapes = false;
  }

  /** Adds some effects of one task, and its stack after them, to the draft. */
  public void add(int[] state, int task, Effect[] effects, int stack) {
    int[] vector = transitions.vector;
    for (Effect effect : effects) {
      reshapes |= effect.reshapes();
      for (int i = 0; i < effect.columns().length; i++) {
        int column = effect.columns()[i];
        int before = vector[column];
        vector[column] = effect.patches()[i].applyTo(before);
        int[][] targets = heaps.images[column].targets;
        changes |= vector[column] != before;
        reshapes = reshapes || !Arrays.equals(targets[before], targets[vector[column]]);
      }
    }
    reshapes = reshapes || !holdAlike(state[task], stack);
    state[task] = stack;
  }

  /**
   * Completes the draft, and returns where its dynamic objects went. Its heap has yet to be {@link
   * Reducible#settle settled}.
   */
  public Renumbering finish(int[] state) {
    int renumbering =
        reshapes
            ? transitions.collect(transitions.vector, state, Transitions.NO_ROOTS)
            : Collector.UNMOVED;
    if (changes || renumbering != Collector.UNMOVED) {
      state[tasks] = Transitions.UNSTORED;
    }
    return transitions.renumbering(renumbering);
  }
}
