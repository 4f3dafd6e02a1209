package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.FrameShape;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.TaskStack;
import dev.lockstep.explorer.internal.vm.TaskStack.Frame;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntUnaryOperator;

/** Stores tasks' stacks in canonical form, which leaves out the slots that are dead. */
final class StackCodec {
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Summary(int[] roots, int phase, boolean resting, boolean finished) {}

  // The marks of a frame.
  private static final int CALLING = 1;
  private static final int LEAKED = 2;

  private final Classes classes;
  private final SequenceTable table = new SequenceTable();
  private final AppendOnly<Summary> summaries = new AppendOnly<>();
  private final PairCache outlines = new PairCache((id, unused) -> computeOutline(id));

  /** Loading reuses its slots, so only one stack can be in use at a time. */
  private long[] slots = new long[256];

  StackCodec(Classes classes) {
    this.classes = classes;
  }

  /** Returns the id of the stack, with each reference passed through {@code renumber}. */
  int store(TaskStack stack, IntUnaryOperator renumber) {
    IntList dynamic = new IntArrayList();
    table.append(stack.phase);
    table.append(2L * stack.watch + (stack.resting ? 1 : 0));
    table.append(stack.frames.isEmpty() ? 0 : stack.rounds);
    for (Frame frame : stack.frames) {
      table.append(frame.method.id);
      table.append(frame.pc);
      boolean calling = frame != stack.current();
      table.append((calling ? CALLING : 0) | (frame.leaked ? LEAKED : 0));
      FrameShape shape = frame.code.shape(frame.pc, calling);
      for (int slot : shape.primitives) {
        table.append(stack.slots[frame.base + slot]);
      }
      for (int slot : shape.references) {
        int object = renumber.applyAsInt((int) stack.slots[frame.base + slot]);
        table.append(object);
        if (Heap.isDynamic(object) && !dynamic.contains(object)) {
          dynamic.add(object);
        }
      }
    }
    int id = table.intern();
    if (id == summaries.size()) {
      summaries.add(
          new Summary(dynamic.toIntArray(), stack.phase, stack.resting, stack.frames.isEmpty()));
    }
    slots = stack.slots;
    return id;
  }

  TaskStack load(int id, int task) {
    SequenceTable.Reader reader = table.read(id);
    TaskStack stack = new TaskStack(slots);
    stack.task = task;
    stack.phase = reader.nextInt();
    long watchAndResting = reader.next();
    stack.resting = watchAndResting % 2 != 0;
    stack.watch = (int) (watchAndResting / 2);
    stack.rounds = reader.nextInt();
    while (reader.hasNext()) {
      Frame frame = stack.enter(classes.methodWithId(reader.nextInt()), stack.top);
      frame.pc = reader.nextInt();
      long marks = reader.next();
      frame.leaked = (marks & LEAKED) != 0;
      FrameShape shape = frame.code.shape(frame.pc, (marks & CALLING) != 0);
      for (int slot : shape.primitives) {
        stack.slots[frame.base + slot] = reader.next();
      }
      for (int slot : shape.references) {
        stack.slots[frame.base + slot] = reader.next();
      }
      stack.top = frame.base + shape.height;
    }
    return stack;
  }

  /** Returns the stack with each dynamic object replaced by its place among the {@link #roots}. */
  int outline(int id) {
    return roots(id).length == 0 ? id : outlines.get(id, 0);
  }

  private int computeOutline(int id) {
    IntList roots = IntList.of(roots(id));
    return store(
        load(id, 0),
        object -> Heap.isDynamic(object) ? Heap.DYNAMIC + roots.indexOf(object) : object);
  }

  /** Returns the stack that has this {@link #outline} and these roots. */
  int fill(int outline, int[] roots) {
    return roots.length == 0
        ? outline
        : store(
            load(outline, 0),
            object -> Heap.isDynamic(object) ? roots[object - Heap.DYNAMIC] : object);
  }

  /** Returns the dynamic objects that a stack holds. */
  int[] roots(int id) {
    return summaries.get(id).roots();
  }

  int phase(int id) {
    return summaries.get(id).phase();
  }

  boolean isResting(int id) {
    return summaries.get(id).resting();
  }

  boolean isFinished(int id) {
    return summaries.get(id).finished();
  }
}
