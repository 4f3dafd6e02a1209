package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.explorer.internal.vm.TaskStack.Frame;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The language's rule for final fields, within one step: whoever gets hold of an object, even in a
 * race, sees what its constructor has put in them, unless the constructor itself has let it escape.
 *
 * <p>So a write to a final field of a private object is not logged, and cannot race. If the object
 * escapes before the constructor ends, those writes are logged then.
 */
final class FinalFields {
  private final Context context;
  private final Heap heap;
  private final TaskStack stack;

  /**
   * The objects that this step has made and not shared, each with the depth of its maker's frame.
   */
  private final Int2IntMap fresh = new Int2IntOpenHashMap();

  FinalFields(Context context) {
    this.context = context;
    this.heap = context.heap;
    this.stack = context.stack;
  }

  void made(int object) {
    fresh.put(object, stack.frames.size());
  }

  /** Whether no other task can have got hold of the object. */
  boolean isPrivate(int object) {
    return fresh.containsKey(object) || isBuilding(built -> built == object);
  }

  /** Whether a constructor is at work on such an object, which has not escaped. */
  private boolean isBuilding(IntPredicate wanted) {
    for (Frame frame : stack.frames) {
      if (frame.method.isConstructor && !frame.leaked && wanted.test(receiver(frame))) {
        return true;
      }
    }
    return false;
  }

  private int receiver(Frame frame) {
    return (int) stack.slots[frame.base];
  }

  /** Follows a store into a cell of {@code holder}. */
  void stored(int holder, int cell, long value, Mode mode) {
    if (!heap.fieldAt(cell).isReference || !Heap.isDynamic(value) || isPrivate(holder)) {
      return;
    }
    // Which of them can be reached from the value is not worth the search.
    fresh.clear();
    if (isBuilding(built -> true)) {
      IntSet escaped = reachable((int) value, object -> true);
      for (Frame frame : stack.frames) {
        if (frame.method.isConstructor && !frame.leaked && escaped.contains(receiver(frame))) {
          frame.leaked = true;
          // A release orders the earlier writes as it does any others.
          if (!mode.releases()) {
            logWrites(frame);
          }
        }
      }
    }
  }

  private void logWrites(Frame constructor) {
    for (VmField field : finalsOf(constructor)) {
      int cell = receiver(constructor) + field.slot;
      if (heap.read(cell) != 0) {
        context.log.add(new Event(Event.Kind.WRITE, Mode.PLAIN, cell, field.id));
        context.noteAccess("let escape before its constructor ends:", Mode.PLAIN, cell);
      }
    }
  }

  /**
   * At the end of a constructor. The rule also covers what the final fields refer to, for those who
   * come through them. That is taken for granted of the arrays and JDK objects that it has made.
   */
  void freeze(Frame constructor) {
    if (constructor.leaked || context.isSetUp() || fresh.isEmpty()) {
      return;
    }
    IntPredicate isPart =
        object ->
            fresh.getOrDefault(object, 0) >= stack.frames.size()
                && (heap.classOf(object).component != null || heap.classOf(object).isJdk());
    for (VmField field : finalsOf(constructor)) {
      int value = field.isReference ? (int) heap.read(receiver(constructor) + field.slot) : 0;
      for (int part : reachable(value, isPart).toIntArray()) {
        if (context.log.forgetWrites(part, part + heap.size(part))) {
          context.classes.assume(Assumption.FINAL_CONTENTS);
        }
      }
    }
  }

  private static List<VmField> finalsOf(Frame constructor) {
    VmClass type = constructor.method.owner;
    return type.instanceFields.stream()
        .filter(field -> field.owner == type && field.isFinal())
        .toList();
  }

  /** Returns the dynamic objects to which a way leads through wanted ones. */
  private IntSet reachable(int start, IntPredicate wanted) {
    IntSet found = new IntOpenHashSet();
    IntArrayList pending = IntArrayList.of(start);
    while (!pending.isEmpty()) {
      int object = pending.popInt();
      if (Heap.isDynamic(object) && wanted.test(object) && found.add(object)) {
        for (int cell = object + 1; cell < object + heap.size(object); cell++) {
          if (heap.holdsReference(cell)) {
            pending.push((int) heap.read(cell));
          }
        }
      }
    }
    return found;
  }
}
