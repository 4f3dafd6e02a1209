package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Failure;
import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Compares a step with its mirror image: the step that the task's counterpart takes in the state
 * with two tasks exchanged. They have to read corresponding cells, and have corresponding outcomes.
 * Whatever has no counterpart yet gets the one that the comparison shows.
 *
 * <p>So nothing about symmetry is assumed, and no code has to say which of its numbers name tasks.
 * A wrong pair cannot make a verdict wrong. It can only fail a later comparison.
 */
final class Mirror {
  private final Heap heap;
  private final HeapStore heaps;
  private final StackCodec stacks;

  /**
   * Cells that steps have read and that have no partner, since several of one field were read at
   * once. That is harmless as long as nobody writes to them.
   */
  private final IntSet loose = new IntOpenHashSet();

  private boolean looseIsWritten;

  Mirror(Heap heap, HeapStore heaps, StackCodec stacks) {
    this.heap = heap;
    this.heaps = heaps;
    this.stacks = stacks;
  }

  /** Exchanges the two tasks in the heap's cells. Doing it again restores them. */
  void reflectHeap(Swap swap) {
    IntList cells = new IntArrayList();
    LongList values = new LongArrayList();
    for (int column = 0; column < heaps.width; column++) {
      int object = heaps.addresses[column];
      for (int cell = object, end = object + heap.size(object); cell < end; cell++) {
        if (heap.cells[cell] != heap.afterSetUp[cell]) {
          cells.add(swap.cell(cell));
          values.add(swap.value(cell, heap.cells[cell]));
          heap.cells[cell] = heap.afterSetUp[cell];
        }
      }
    }
    for (int i = 0; i < cells.size(); i++) {
      heap.cells[cells.getInt(i)] = values.getLong(i);
    }
  }

  /** Returns the stack of the task's counterpart. */
  int reflectStack(Swap swap, int task, int stack) {
    return stacks.fill(swap.stack(task, stacks.outline(stack)), stacks.roots(stack));
  }

  /** Returns whether earlier comparisons say too little for the states that come now. */
  boolean takeDoubt() {
    boolean doubt = looseIsWritten;
    if (doubt) {
      loose.clear();
      looseIsWritten = false;
    }
    return doubt;
  }

  boolean agree(Swap swap, Trial step, Trial image) {
    if (step.outcomes().size() != image.outcomes().size()) {
      return false;
    }
    List<Trial.Outcome> unmatched = new ArrayList<>(image.outcomes());
    for (Trial.Outcome outcome : step.outcomes()) {
      int index = 0;
      while (index < unmatched.size()
          && !swap.keep(agree(swap, step.task(), outcome, unmatched.get(index)))) {
        index++;
      }
      if (index == unmatched.size()) {
        return false;
      }
      unmatched.remove(index);
      looseIsWritten |= outcome.writes().addresses().intStream().anyMatch(loose::contains);
    }
    IntList read = step.reads().addresses();
    IntList others = image.reads().addresses();
    // Weak memory goes by the first read of a step that is blocked.
    return swap.keep(
        read.size() == others.size()
            && (!step.outcomes().isEmpty()
                || read.isEmpty()
                || swap.pairCells(read.getInt(0), others.getInt(0)))
            && pairReads(swap, read, others));
  }

  private boolean agree(Swap swap, int task, Trial.Outcome one, Trial.Outcome other) {
    return agree(swap, one.label(), other.label())
        && pairStacks(swap, task, one.stack(), other.stack())
        && pairWrites(swap, one.writes(), other.writes());
  }

  boolean pairStacks(Swap swap, int task, int one, int other) {
    return stacks.phase(one) == stacks.phase(other)
        && stacks.isResting(one) == stacks.isResting(other)
        && stacks.isFinished(one) == stacks.isFinished(other)
        && Arrays.equals(stacks.roots(one), stacks.roots(other))
        && swap.pairStacks(task, stacks.outline(one), stacks.outline(other));
  }

  private static boolean agree(Swap swap, Label one, Label other) {
    return one.flags() == other.flags()
        && one.site() == other.site()
        && agree(one.failure(), other.failure())
        && pairTimers(swap, one.deferredTimers(), other.deferredTimers())
        && pairTimers(swap, one.restartedTimers(), other.restartedTimers())
        && one.events().size() == other.events().size()
        && IntStream.range(0, one.events().size())
            .allMatch(i -> agree(swap, one.events().get(i), other.events().get(i)));
  }

  private static boolean agree(@Nullable Failure one, @Nullable Failure other) {
    if (one == null || other == null) {
      return one == null && other == null;
    }
    return one.kind() == other.kind() && one.promise().equals(other.promise());
  }

  private static boolean agree(Swap swap, Event one, Event other) {
    return one.kind() == other.kind()
        && one.mode() == other.mode()
        && (one.kind() == Event.Kind.FENCE || swap.pairCells(one.cell(), other.cell()));
  }

  private static boolean pairTimers(Swap swap, int timers, int others) {
    int left = others;
    int unknown = 0;
    for (int rest = timers; rest != 0; rest &= rest - 1) {
      int timer = Integer.numberOfTrailingZeros(rest);
      if (swap.knowsTimer(timer)) {
        left ^= 1 << swap.timer(timer);
      } else {
        unknown |= 1 << timer;
      }
    }
    if (Integer.bitCount(timers) != Integer.bitCount(others) || (left & ~others) != 0) {
      return false;
    }
    for (; unknown != 0; unknown &= unknown - 1, left &= left - 1) {
      if (!swap.pairTimers(
          Integer.numberOfTrailingZeros(unknown), Integer.numberOfTrailingZeros(left))) {
        return false;
      }
    }
    return true;
  }

  private boolean pairWrites(Swap swap, Trial.Cells writes, Trial.Cells others) {
    if (writes.addresses().size() != others.addresses().size()) {
      return false;
    }
    for (int i = 0; i < writes.addresses().size(); i++) {
      int cell = writes.addresses().getInt(i);
      IntList candidates = candidates(swap, cell, others.addresses());
      if (candidates.isEmpty() || !swap.pairCells(cell, candidates.getInt(0))) {
        return false;
      }
      long other = others.values().getLong(others.addresses().indexOf(swap.cell(cell)));
      if (!swap.pairValues(cell, writes.values().getLong(i), other)) {
        return false;
      }
    }
    return true;
  }

  /** The values need no comparing: those of the image were made by reflecting the others. */
  private boolean pairReads(Swap swap, IntList read, IntList others) {
    for (int i = 0; i < read.size(); i++) {
      int cell = read.getInt(i);
      IntList candidates = candidates(swap, cell, others);
      if (candidates.size() > 1) {
        loose.add(cell);
        loose.addAll(candidates);
      } else if (candidates.isEmpty() || !swap.pairCells(cell, candidates.getInt(0))) {
        return false;
      }
    }
    return others.intStream().allMatch(cell -> !swap.knows(cell) || read.contains(swap.cell(cell)));
  }

  /** Returns those of {@code others} that could be the cell's partner. */
  private IntList candidates(Swap swap, int cell, IntList others) {
    if (swap.knows(cell)) {
      return others.contains(swap.cell(cell)) ? IntList.of(swap.cell(cell)) : IntList.of();
    }
    int object = heap.objectAt(cell);
    return IntArrayList.toList(
        others
            .intStream()
            .filter(other -> !swap.knows(other) && heap.fieldAt(other).id == heap.fieldAt(cell).id)
            .filter(
                other ->
                    swap.knows(object)
                        ? heap.objectAt(other) == swap.cell(object)
                        : !swap.knows(heap.objectAt(other))));
  }
}
