package dev.lockstep.explorer.internal.state;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * What it means to exchange two tasks, as far as {@link Mirror} has learnt it.
 *
 * <p>Say the first task writes 1 to a lock's word where the second writes 2, and each then spins on
 * a node of its own. The swap then pairs the two values of that cell, the two nodes' cells, and the
 * two stacks. All pairs hold both ways, and none is ever changed. A dynamic object keeps its
 * address.
 */
final class Swap {
  final int first;
  final int second;

  private final Heap heap;

  /** The pinned cells. An object goes by its header's. */
  private final Int2IntMap cells = new Int2IntOpenHashMap();

  /** By a pinned cell, or by the complement of the id of a dynamic object's field. */
  private final Int2ObjectMap<Long2LongMap> values = new Int2ObjectOpenHashMap<>();

  /** Both sides are a task with the {@link StackCodec#outline} of its stack. */
  private final Int2IntMap stacks = new Int2IntOpenHashMap();

  private final Int2IntMap timers = new Int2IntOpenHashMap();

  /** What takes back each lesson since the last {@link #keep}. */
  private final List<Runnable> lessons = new ArrayList<>();

  Swap(int first, int second, Heap heap) {
    this.first = first;
    this.second = second;
    this.heap = heap;
  }

  int task(int task) {
    return task == first ? second : task == second ? first : task;
  }

  int timer(int timer) {
    return timers.getOrDefault(timer, timer);
  }

  boolean knowsTimer(int timer) {
    return timers.containsKey(timer);
  }

  /** A cell with no partner yet has never been written. */
  boolean knows(int cell) {
    return Heap.isDynamic(cell) || cells.containsKey(cell);
  }

  int cell(int cell) {
    return cells.getOrDefault(cell, cell);
  }

  /** Takes a value that the cell can have. */
  long value(int cell, long value) {
    return isFixed(cell, value) ? value : valuesAt(cell).get(value);
  }

  private Long2LongMap valuesAt(int cell) {
    return requireNonNull(values.get(placeOf(cell)));
  }

  private int placeOf(int cell) {
    return Heap.isDynamic(cell) ? ~heap.fieldAt(cell).id : cell;
  }

  private boolean isFixed(int cell, long value) {
    return !knows(cell)
        || (Heap.isDynamic(cell) && value == heap.afterSetUp[cell])
        || (Heap.isDynamic(value) && heap.holdsReference(cell));
  }

  /** Returns the outline of the stack that the task's counterpart has. */
  int stack(int task, int outline) {
    return stacks.get(keyOf(task, outline)) / Program.MAX_TASKS;
  }

  private static int keyOf(int task, int outline) {
    return Math.multiplyExact(outline, Program.MAX_TASKS) + task;
  }

  // Each of the next four returns false if the pair contradicts what is known.

  boolean pairStacks(int task, int outline, int other) {
    return pair(stacks, keyOf(task, outline), keyOf(task(task), other));
  }

  boolean pairTimers(int timer, int other) {
    return pair(timers, timer, other);
  }

  boolean pairCells(int cell, int other) {
    if (knows(cell) || knows(other)) {
      return knows(cell) && cell(cell) == other;
    }
    int object = heap.objectAt(cell);
    int otherObject = heap.objectAt(other);
    return heap.fieldAt(cell).id == heap.fieldAt(other).id
        && heap.size(object) == heap.size(otherObject)
        && (object == cell || pairCells(object, otherObject))
        && pair(cells, cell, other)
        && pairValues(cell, heap.afterSetUp[cell], heap.afterSetUp[other]);
  }

  /** Takes a cell that it {@link #knows}, a value there, and one in its partner. */
  boolean pairValues(int cell, long value, long other) {
    int partner = cell(cell);
    if (isFixed(cell, value) || isFixed(partner, other)) {
      return value == other;
    }
    return learn(cell, value, other) && learn(partner, other, value);
  }

  private boolean learn(int cell, long value, long other) {
    Long2LongMap known =
        values.computeIfAbsent(placeOf(cell), unused -> new Long2LongOpenHashMap(2));
    if (!known.containsKey(value)) {
      known.put(value, other);
      lessons.add(() -> known.remove(value));
    }
    return known.get(value) == other;
  }

  private boolean pair(Int2IntMap pairs, int one, int other) {
    if (pairs.containsKey(one) || pairs.containsKey(other)) {
      return pairs.containsKey(one) && pairs.get(one) == other;
    }
    pairs.put(one, other);
    pairs.put(other, one);
    lessons.add(
        () -> {
          pairs.remove(one);
          pairs.remove(other);
        });
    return true;
  }

  /** Returns whether an attempt to pair has succeeded. If not, it has taught nothing. */
  boolean keep(boolean succeeded) {
    if (!succeeded) {
      lessons.forEach(Runnable::run);
    }
    lessons.clear();
    return succeeded;
  }
}
