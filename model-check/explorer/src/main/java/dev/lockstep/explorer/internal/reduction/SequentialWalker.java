package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.state.Effect;
import dev.lockstep.explorer.internal.state.HeapChange;
import dev.lockstep.explorer.internal.state.ReadTree;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.Sketch;
import dev.lockstep.explorer.internal.state.StateSpace;
import dev.lockstep.explorer.internal.state.Step;
import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Walks under sequential consistency. A quiet step may write to fields that no view reads, and to
 * objects that its stretch has made. A stretch is remembered by the cells that it depends on.
 */
final class SequentialWalker extends Walker {
  private final StateSpace space;
  private final Heap heap;
  private final Sketch sketch;
  private final ReadTree<Stretch> known = new ReadTree<>();
  private int generation;

  // What views are taken to read. They run after the steps, and may turn out to read more.
  private BitSet viewedFields;
  private boolean viewsLifetimes;
  private final BitSet quietlyWritten = new BitSet();
  private boolean anyIsQuiet;

  // The walk in progress: the cells that it has met, and the first values of those that mattered.
  private final IntSet met = new IntOpenHashSet();
  private final IntArrayList readCells = new IntArrayList();
  private final LongArrayList readValues = new LongArrayList();

  /** The alternatives of the step that was offered last. */
  private Effect[] offered = {};

  SequentialWalker(StateSpace space) {
    super(space.skips());
    this.space = space;
    heap = space.heap();
    sketch = space.sketch();
    viewedFields = space.viewed().fields();
    viewsLifetimes = space.viewed().hasLifetimes();
  }

  @Override
  boolean confirmViews() {
    BitSet fields = space.viewed().fields();
    boolean lifetimes = space.viewed().hasLifetimes();
    if (fields.intersects(quietlyWritten) || (anyIsQuiet && lifetimes != viewsLifetimes)) {
      return false;
    }
    if (!fields.equals(viewedFields) || lifetimes != viewsLifetimes) {
      known.clear();
    }
    viewedFields = fields;
    viewsLifetimes = lifetimes;
    return true;
  }

  @Override
  void begin(int[] state) {
    sketch.begin(state);
  }

  @Override
  Stretch stretchOf(int[] state, int task) {
    int key = state[task] * space.tasks() + task;
    Stretch stretch = generation == sketch.generation() ? known.find(key, heap.cells) : null;
    if (stretch == null) {
      stretch = learn(state, task, key);
    }
    for (int index = 0; viewsLifetimes && index < stretch.quiet.length; index++) {
      if (!sketch.holdAlike(state[task], stretch.quiet[index].stack)) {
        return stretch.cutAt(index, cells);
      }
    }
    return stretch;
  }

  private Stretch learn(int[] state, int task, int key) {
    if (generation != sketch.generation()) {
      generation = sketch.generation();
      known.clear();
    }
    met.clear();
    readCells.clear();
    readValues.clear();
    try {
      Stretch stretch = walk(state, task);
      known.add(key, readCells.toIntArray(), readValues.toLongArray(), stretch);
      return stretch;
    } finally {
      sketch.undo();
    }
  }

  private void dependOn(int cell) {
    if (met.add(cell)) {
      readCells.add(cell);
      readValues.add(heap.cells[cell]);
    }
  }

  @Override
  CellSet offer(int[] state, int task, @Nullable Leg previous, List<Leg> legs) {
    int stack = previous == null ? state[task] : previous.stack;
    if (space.hasFinished(stack)) {
      return Cells.NONE;
    }
    Step step = sketch.step(task, stack);
    offered = step.effects();
    for (int cell : step.reads()) {
      dependOn(cell);
    }
    CellSet reads = cells.setOf(IntList.of(step.reads()));
    for (int choice = 0; choice < offered.length; choice++) {
      Effect effect = offered[choice];
      Leg leg =
          new Leg(previous, choice, space.label(effect.label()), effect.label(), effect.stack());
      leg.reads = reads;
      leg.writes = cells.setOf(sharedWrites(effect));
      leg.change = sketch.join(changeBefore(leg), effect.change());
      legs.add(leg);
    }
    return reads;
  }

  private static HeapChange changeBefore(Leg leg) {
    return leg.previous == null ? HeapChange.NONE : leg.previous.change;
  }

  private IntList sharedWrites(Effect effect) {
    IntList shared = new IntArrayList(effect.writes().length);
    for (Effect.Write write : effect.writes()) {
      if (!sketch.isToNewObject(write)) {
        shared.add(write.cell());
      }
    }
    return shared;
  }

  @Override
  Taken tryToTake(int[] state, Leg leg) {
    Effect effect = offered[leg.choice];
    if (leg.onlyReads() && changesNothing(effect)) {
      // It relies on finding there what it writes, so to others it is a reader.
      leg.reads = cells.union(leg.reads, leg.writes);
      leg.writes = Cells.NONE;
      leg.change = changeBefore(leg);
      anyIsQuiet = true;
      return Taken.READING;
    }
    BitSet fields = new BitSet();
    sharedWrites(effect).forEach((int cell) -> fields.set(heap.fieldAt(cell).id));
    if (fields.intersects(viewedFields) || (viewsLifetimes && touchesObjects(effect))) {
      return Taken.NOT;
    }
    quietlyWritten.or(fields);
    anyIsQuiet = true;
    for (Effect.Write write : effect.writes()) {
      met.add(write.cell());
    }
    sketch.take(effect);
    return Taken.WRITING;
  }

  private boolean changesNothing(Effect effect) {
    for (Effect.Write write : effect.writes()) {
      dependOn(write.cell());
      if (heap.cells[write.cell()] != write.value()) {
        return false;
      }
    }
    return true;
  }

  private boolean touchesObjects(Effect effect) {
    return effect.change().allocates
        || Stream.of(effect.writes()).anyMatch(write -> heap.holdsReference(write.cell()));
  }

  @Override
  boolean joinsTasks() {
    return true;
  }

  @Override
  Renumbering finish(int[] state, List<Leg> legs) {
    sketch.draft();
    for (int index = 0; index < legs.size(); index++) {
      Leg leg = legs.get(index);
      sketch.add(state, leg.task, leg.change, leg.stack);
    }
    return sketch.finish(state);
  }
}
