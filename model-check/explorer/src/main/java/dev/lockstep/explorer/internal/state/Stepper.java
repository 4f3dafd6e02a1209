package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.Machine;
import dev.lockstep.explorer.internal.vm.StepLog;
import dev.lockstep.explorer.internal.vm.TaskStack;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Has the interpreter run a step on the loaded heap, and turns what it does into {@link Effect}s.
 */
final class Stepper {
  private final Machine machine;
  private final Heap heap;
  private final HeapStore heaps;
  private final StackCodec stacks;
  private final Interner<Label> labels;
  private final @Nullable ReadTree<Effect[]> memo;
  private final Int2ObjectMap<Optional<Event>> firstEvents = new Int2ObjectOpenHashMap<>();
  private int scopedClasses;

  Stepper(
      Machine machine,
      HeapStore heaps,
      StackCodec stacks,
      Interner<Label> labels,
      boolean remembers) {
    this.machine = machine;
    this.heap = machine.heap;
    this.heaps = heaps;
    this.stacks = stacks;
    this.labels = labels;
    memo = remembers ? new ReadTree<>() : null;
  }

  /** Returns an effect for each alternative that is not blocked. */
  Effect[] effects(int task, int stack) {
    Effect[] known = memo == null ? null : memo.find(stack * machine.tasks + task, heap.cells);
    return known != null ? known : interpret(task, stack);
  }

  /** For a step that is blocked. An access that a step begins with depends on its stack alone. */
  Optional<Event> firstEvent(int task, int stack) {
    return firstEvents.computeIfAbsent(
        stack * machine.tasks + task,
        unused -> {
          machine.log().firstAlternative();
          try {
            machine.step(stacks.load(stack, task), false);
            return machine.log().events().stream().findFirst();
          } finally {
            heap.journal.reset();
          }
        });
  }

  private Effect[] interpret(int task, int stack) {
    // A snapshot may have left its reads there.
    heap.journal.reset();
    List<Effect> found = new ArrayList<>();
    StepLog log = machine.log();
    log.firstAlternative();
    try {
      do {
        TaskStack working = stacks.load(stack, task);
        long site = (long) working.current().method.id << 32 | working.current().pc;
        if (machine.step(working, false)) {
          int label = labels.intern(Label.of(task, site, log, Renumbering.NONE, log.failure()));
          found.add(
              log.failure() != null
                  ? new Effect(label, stack, new int[0], new ObjectImages.Patch[0], false)
                  : effect(label, stack, working));
        }
        heap.journal.undo();
      } while (log.nextAlternative());
      Effect[] effects = found.toArray(Effect[]::new);
      remember(stack * machine.tasks + task, effects);
      return effects;
    } finally {
      heap.journal.reset();
    }
  }

  private void remember(int key, Effect[] effects) {
    if (memo == null) {
      return;
    }
    if (scopedClasses == heap.scopedClasses.size()) {
      memo.add(
          key, heap.journal.readCells.toIntArray(), heap.journal.readValues.toLongArray(), effects);
    } else {
      // A call that ends looks through the objects of these classes, so it now reads more.
      scopedClasses = heap.scopedClasses.size();
      memo.clear();
    }
  }

  private Effect effect(int label, int before, TaskStack after) {
    int stack = stacks.store(after, object -> object);
    boolean reshapes = !Arrays.equals(stacks.roots(stack), stacks.roots(before));
    int[] written = heap.journal.writtenCells.toIntArray();
    Arrays.sort(written);
    IntArrayList columns = new IntArrayList();
    List<ObjectImages.Patch> patches = new ArrayList<>();
    for (int i = 0; i < written.length; ) {
      int object = heap.objectAt(written[i]);
      LongList writes = new LongArrayList();
      for (int end = object + heap.size(object); i < written.length && written[i] < end; i++) {
        writes.add((long) written[i] - object);
        writes.add(heap.cells[written[i]]);
        reshapes |= written[i] == object;
      }
      columns.add(heaps.columnOf(object));
      patches.add(heaps.images[columns.topInt()].patch(writes));
    }
    return new Effect(
        label, stack, columns.toIntArray(), patches.toArray(ObjectImages.Patch[]::new), reshapes);
  }
}
