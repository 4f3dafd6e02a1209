package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Names each object that set-up has made by the shortest chain of fields to it, as in {@code
 * lock.queue}. A field that the trace overwrites would be a misleading name, so an object that has
 * no other is {@code initial(lock.tail)}.
 */
final class PinnedNames {
  private final Machine machine;
  private final Heap heap;
  private final Vocabulary vocabulary;
  private final BitSet overwritten;
  private final MachineSnapshot start;

  /** By object, the cell through which it is named; 0 for a root. */
  private final Map<Integer, Integer> heldIn = new HashMap<>();

  private final Deque<Integer> laterCells = new ArrayDeque<>();

  PinnedNames(Machine machine, Vocabulary vocabulary, BitSet overwritten) {
    this.machine = machine;
    this.heap = machine.heap;
    this.vocabulary = vocabulary;
    this.overwritten = overwritten;
    start = new MachineSnapshot(machine, new Journal(heap.afterSetUp), task -> Steps.IDLE);
    List<Integer> near = new ArrayList<>(List.of(machine.workload));
    List<Integer> far = new ArrayList<>();
    for (int object = 1;
        object < Heap.DYNAMIC && heap.fieldAt(object) != null;
        object += heap.size(object)) {
      VmClass type = heap.classOf(object);
      if (type.statics == object
          && type.parent != null
          && type.parent.name.equals("java/lang/Enum")) {
        near.add(0, object);
      } else if (type.statics == object) {
        (type.is(VmClass.Trait.BACKGROUND) ? far : near).add(object);
      }
    }
    for (List<Integer> roots : List.of(near, far)) {
      roots.forEach(root -> heldIn.put(root, 0));
      walk(new ArrayDeque<>(roots));
    }
    while (!laterCells.isEmpty()) {
      Deque<Integer> queue = new ArrayDeque<>();
      follow(laterCells.remove(), queue);
      walk(queue);
    }
  }

  private void walk(Deque<Integer> queue) {
    while (!queue.isEmpty()) {
      int object = queue.remove();
      for (int cell = object + 1; cell < object + heap.size(object); cell++) {
        if (heap.holdsReference(cell) && overwritten.get(cell)) {
          laterCells.add(cell);
        } else if (heap.holdsReference(cell)) {
          follow(cell, queue);
        }
      }
    }
  }

  private void follow(int cell, Deque<Integer> queue) {
    int held = (int) heap.afterSetUp[cell];
    if (held != 0 && heldIn.putIfAbsent(held, cell) == null) {
      queue.add(held);
    }
  }

  String of(int object) {
    int cell = heldIn.getOrDefault(object, 0);
    Optional<String> given =
        ObjectNames.task(machine, object).or(() -> vocabulary.nameOf(start, start.at(object)));
    if (given.isPresent() || cell == 0) {
      return given.orElse(heap.classOf(object).simpleName());
    }
    int holder = heap.objectAt(cell);
    VmField field = heap.fieldAt(cell);
    String path =
        field.isStatic() && field.owner.is(VmClass.Trait.BACKGROUND)
            ? field.toString()
            : ObjectNames.member(machine, cell).apply(field.isStatic() ? "" : of(holder));
    return overwritten.get(cell) ? "initial(" + path + ")" : path;
  }

  /** Returns the object itself and then, in turn, those through which it is named. */
  List<Integer> chain(int object) {
    List<Integer> chain = new ArrayList<>(List.of(object));
    for (int cell = heldIn.getOrDefault(object, 0); cell != 0; ) {
      chain.add(heap.objectAt(cell));
      cell = heldIn.getOrDefault(heap.objectAt(cell), 0);
    }
    return chain;
  }

  /** Returns the field through which an object is named. */
  Optional<VmField> fieldOf(int object) {
    return Optional.ofNullable(heldIn.get(object)).filter(cell -> cell != 0).map(heap::fieldAt);
  }
}
