package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.Machine;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Finds what a task's step does, and makes the state after it. Each heap cell has its latest value;
 * a memory model that keeps older ones passes them in.
 */
public final class Transitions {
  public static final int NO_CELL = 0;
  public static final int[] NO_ROOTS = {};

  /** In place of a heap's id: the one that was made last, which has not been stored. */
  static final int UNSTORED = -2;

  final HeapStore heaps;
  final HeapStore.Loaded loaded;
  final StackCodec stacks;
  final Interner<Label> labels = new Interner<>();

  private final Heap heap;
  private final int tasks;
  final Stepper stepper;
  final Collector collector;
  private final List<Renumbering> renumberings = new ArrayList<>();
  private final PairCache renumberedStacks = new PairCache(this::renumberStack);

  /** The heap that was made last. */
  int[] vector = {};

  // Whether it differs from the heap that it was made of, and whether it may do so in its shape.
  boolean draftChanges;
  boolean draftReshapes;

  Transitions(Machine machine, boolean remembers) {
    heap = machine.heap;
    tasks = machine.tasks;
    heaps = new HeapStore(heap, renumberings::get);
    loaded = heaps.new Loaded(heap.cells);
    stacks = new StackCodec(machine.classes);
    stepper = new Stepper(machine, heaps, stacks, labels, remembers);
    collector = new Collector(heap.slots, heaps, stacks, renumberings, tasks);
  }

  public boolean isFinished(int stack) {
    return stacks.isFinished(stack);
  }

  /** Returns an effect for each alternative that is not blocked. */
  public Effect[] effects(int[] state, int task) {
    loaded.load(state[tasks]);
    return stepper.step(task, state[task]).effects();
  }

  /** Returns the first event of a step that is blocked, if it comes to one. */
  public Optional<Event> firstEvent(int[] state, int task) {
    loaded.load(state[tasks]);
    return stepper.firstEvent(task, state[task]);
  }

  /** Does some work on the state's heap, in which one cell has another value meanwhile. */
  public <T> T supposing(int[] state, int cell, long value, Supplier<T> work) {
    long latest = valueAt(state, cell);
    heap.cells[cell] = value;
    try {
      return work.get();
    } finally {
      heap.cells[cell] = latest;
    }
  }

  public long valueAt(int[] state, int cell) {
    loaded.load(state[tasks]);
    return heap.cells[cell];
  }

  /** Returns what an effect leaves in a cell that it writes to. */
  public long valueAfter(Effect effect, int cell) {
    int object = heap.objectAt(cell);
    return effect.change().patchOf(heaps.columnOf(object)).valueAt(cell - object);
  }

  /** Returns the effect with one more write, which comes after its own. */
  public Effect followedBy(Effect effect, int cell, long value) {
    int object = heap.objectAt(cell);
    int column = heaps.columnOf(object);
    ObjectImages.Patch patch = heaps.images[column].patch(LongList.of((long) cell - object, value));
    HeapChange write = new HeapChange(new int[] {column}, new ObjectImages.Patch[] {patch}, false);
    return new Effect(effect.label(), effect.stack(), effect.change().then(write), effect.writes());
  }

  /**
   * Turns a state into the one after the task's step, and returns the id of the renumbering.
   *
   * @param roots dynamic objects to keep even if neither the heap nor a stack leads to them
   * @param rootsChanged whether they may differ from those of the step before
   */
  public int apply(Effect effect, int task, int[] state, int[] roots, boolean rootsChanged) {
    int[] held = stacks.roots(state[task]);
    int[] holds = stacks.roots(effect.stack());
    state[task] = effect.stack();
    boolean reshapes = effect.change().allocates || rootsChanged;
    if (!reshapes && !Arrays.equals(held, holds)) {
      loaded.load(state[tasks]);
      reshapes = !collector.isIndifferent(state[tasks], loaded.vector, held, holds);
    }
    if (effect.change().columns.length == 0 && !reshapes) {
      return Collector.UNMOVED;
    }
    beginDraft(state[tasks]);
    patch(effect.change());
    reshapes |= draftReshapes;
    int renumbering = reshapes ? collector.collect(vector, state, roots) : Collector.UNMOVED;
    if (draftChanges || renumbering != Collector.UNMOVED) {
      state[tasks] = heaps.store(vector);
    }
    renumberStacks(state, renumbering);
    return renumbering;
  }

  /** Begins to make a later heap out of this one. */
  void beginDraft(int heapId) {
    loaded.load(heapId);
    if (vector.length != heaps.width) {
      vector = new int[heaps.width];
    }
    System.arraycopy(loaded.vector, 0, vector, 0, vector.length);
    draftChanges = false;
    draftReshapes = false;
  }

  /** Makes a change in the draft. */
  void patch(HeapChange change) {
    draftReshapes |= change.allocates;
    for (int i = 0; i < change.columns.length; i++) {
      int column = change.columns[i];
      int before = vector[column];
      vector[column] = change.patches[i].applyTo(before);
      int[][] targets = heaps.images[column].targets;
      draftChanges |= vector[column] != before;
      draftReshapes = draftReshapes || !Arrays.equals(targets[before], targets[vector[column]]);
    }
  }

  /** Makes a heap's vector and the state's stacks canonical, and returns the renumbering's id. */
  int collect(int[] images, int[] state, int[] roots) {
    int renumbering = collector.collect(images, state, roots);
    renumberStacks(state, renumbering);
    return renumbering;
  }

  private void renumberStacks(int[] state, int renumbering) {
    for (int each = 0; renumbering != Collector.UNMOVED && each < tasks; each++) {
      if (stacks.roots(state[each]).length > 0) {
        state[each] = renumberedStacks.get(state[each], renumbering);
      }
    }
  }

  public Renumbering renumbering(int id) {
    return renumberings.get(id);
  }

  private int renumberStack(int stack, int renumbering) {
    Renumbering moves = renumberings.get(renumbering);
    for (int root : stacks.roots(stack)) {
      if (moves.apply(root) != root) {
        return stacks.store(stacks.load(stack, 0), moves::apply);
      }
    }
    return stack;
  }
}
