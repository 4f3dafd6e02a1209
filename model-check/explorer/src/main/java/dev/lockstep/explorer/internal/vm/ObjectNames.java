package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each object one name for a whole trace. The best name may show only in a later step, so
 * names are promised at first, and asked for once all steps have been seen.
 *
 * <p>Set-up's objects have {@link PinnedNames}. One that a task makes is that task's, and goes by
 * the field of a new object that holds it ({@code t1.tickets.first}), by its thread-local, by a
 * local variable ({@code t1.node}), or else by its class.
 */
final class ObjectNames {
  /** An object that a task has made, whatever its address is now. */
  private static final class Made {
    final VmClass type;
    final int maker;

    @Nullable Made holder;
    UnaryOperator<String> member = UnaryOperator.identity();

    /** The pinned objects in which its maker has stored it. */
    final List<Integer> keptIn = new ArrayList<>();

    @Nullable String local;
    @Nullable String field;
    @Nullable String name;

    Made(VmClass type, int maker) {
      this.type = type;
      this.maker = maker;
    }

    boolean isWithin(Made other) {
      return this == other || (holder != null && holder.isWithin(other));
    }
  }

  private final Machine machine;
  private final Heap heap;
  private final Vocabulary vocabulary;
  private final BitSet overwritten = new BitSet();
  private final Map<String, Integer> namesakes = new HashMap<>();
  private Map<Integer, Made> made = new HashMap<>();
  private @Nullable PinnedNames pinned;

  ObjectNames(Machine machine, Vocabulary vocabulary) {
    this.machine = machine;
    this.heap = machine.heap;
    this.vocabulary = vocabulary;
  }

  /** Learns from the step that the machine has just run, and whose writes are still in its heap. */
  void learn(int task, List<Note> notes) {
    int[] written = heap.journal.writtenCells.toIntArray();
    Set<Made> fresh = new HashSet<>();
    for (int cell : written) {
      if (Heap.isDynamic(cell) && heap.fieldAt(cell).isLifetime() && !made.containsKey(cell)) {
        Made object = new Made(heap.classOf(cell), task);
        made.put(cell, object);
        fresh.add(object);
      } else if (!Heap.isDynamic(cell) && heap.cells[cell] != heap.afterSetUp[cell]) {
        overwritten.set(cell);
      }
    }
    IntStream.of(written)
        .filter(heap::holdsReference)
        .forEach(cell -> learnOfStore(task, cell, fresh));
    notes.forEach(note -> learnOfLocals(task, note.calls()));
  }

  private void learnOfStore(int task, int cell, Set<Made> fresh) {
    Made held = made.get((int) heap.cells[cell]);
    if (held == null || held.maker != task) {
      return;
    }
    VmField field = heap.fieldAt(cell);
    Made holder = made.get(heap.objectAt(cell));
    if (holder == null) {
      held.keptIn.add(heap.objectAt(cell));
    }
    if (field.owner.is(VmClass.Trait.BACKGROUND)
        || field.owner.component != null
        || field.name.contains("$")) {
      return;
    }
    held.field = held.field == null ? field.name : held.field;
    if (holder != null
        && fresh.contains(holder)
        && fresh.contains(held)
        && held.holder == null
        && !holder.isWithin(held)) {
      held.holder = holder;
      held.member = member(machine, cell);
    }
  }

  private void learnOfLocals(int task, CallChain calls) {
    for (CallChain.Link link : calls.links()) {
      link.objects()
          .forEach(
              (slot, address) -> {
                Made object = made.get(address);
                if (object != null
                    && object.maker == task
                    && object.local == null
                    && !link.method().owner.is(VmClass.Trait.BACKGROUND)) {
                  object.local =
                      link.nameOf(slot).filter(name -> !name.equals("this")).orElse(null);
                }
              });
    }
  }

  /** Follows the objects to their new addresses, which are 0 for those that were collected. */
  void move(IntUnaryOperator renumbering) {
    Map<Integer, Made> moved = new HashMap<>();
    made.forEach((address, object) -> moved.put(renumbering.applyAsInt(address), object));
    moved.remove(0);
    made = moved;
  }

  /** Runs work that looks at further steps, and then goes back to the present addresses. */
  <T> T aside(Supplier<T> work) {
    Map<Integer, Made> present = new HashMap<>(made);
    try {
      return work.get();
    } finally {
      made = present;
    }
  }

  /** Returns something that is equal for one object in all steps. */
  Object identity(int object) {
    Made known = made.get(object);
    return known != null ? known : object;
  }

  /** Promises the name of the object that is now at this address. */
  Supplier<String> of(int object) {
    Optional<String> constant = constant(object);
    if (constant.isPresent()) {
      return constant::get;
    }
    Made known = made.get(object);
    return known != null ? () -> name(known) : () -> pinned().of(object);
  }

  /** As {@link #of}, but the inner part of one of the JDK's synchronizers goes by the whole. */
  Supplier<String> ofWhole(int object) {
    if (Heap.isDynamic(object)) {
      return of(object);
    }
    return () -> {
      boolean inner =
          isA(heap.classOf(object), "java/util/concurrent/locks/AbstractOwnableSynchronizer")
              && pinned()
                  .fieldOf(object)
                  .filter(
                      field ->
                          !field.isStatic() && field.owner.name.startsWith("java/util/concurrent/"))
                  .isPresent();
      return pinned().of(inner ? pinned().chain(object).get(1) : object);
    };
  }

  /** A string, a class or a boxed number is best known by its value. */
  private Optional<String> constant(int object) {
    VmClass type = heap.classOf(object);
    if (type.name.equals("java/lang/Class")
        && machine.handles.withIndex((int) heap.cells[object + 1]) instanceof VmClass meant) {
      return Optional.of(meant.simpleName() + ".class");
    }
    if (type.name.equals("java/lang/String")) {
      return Optional.of(
          "\""
              + machine
                  .handles
                  .withIndex((int) heap.cells[object + 1])
                  .toString()
                  .replaceAll("\\p{Cntrl}", "?")
              + "\"");
    }
    if (type.name.matches("java/lang/(Boolean|Byte|Short|Integer|Long)")) {
      VmField value = type.field("value");
      return Optional.of(Narrator.primitive(value.type, heap.cells[object + value.slot]));
    }
    return Optional.empty();
  }

  private PinnedNames pinned() {
    if (pinned == null) {
      pinned = new PinnedNames(machine, vocabulary, overwritten);
    }
    return pinned;
  }

  private String name(Made object) {
    if (object.holder != null) {
      return object.member.apply(name(object.holder));
    }
    if (object.name == null) {
      String name = "t" + (object.maker + 1) + "." + word(object);
      int number = namesakes.merge(name, 1, Integer::sum);
      object.name = number == 1 ? name : name + "#" + number;
    }
    return object.name;
  }

  private String word(Made object) {
    Optional<String> threadLocal =
        object.keptIn.stream()
            .flatMap(holder -> pinned().chain(holder).stream())
            .filter(holder -> isA(heap.classOf(holder), "java/lang/ThreadLocal"))
            .flatMap(holder -> pinned().fieldOf(holder).stream())
            .map(field -> field.name)
            .findFirst();
    String simple = object.type.simpleName();
    boolean telling = !object.type.is(VmClass.Trait.BACKGROUND) && !simple.matches("\\d+");
    return threadLocal
        .or(() -> Optional.ofNullable(object.local))
        .or(() -> Optional.ofNullable(telling ? null : object.field))
        .orElse(simple);
  }

  /** Tests for a class or an interface by its name, which loads nothing. */
  static boolean isA(@Nullable VmClass type, String name) {
    return type != null
        && (type.name.equals(name)
            || isA(type.parent, name)
            || type.interfaces.stream().anyMatch(each -> isA(each, name)));
  }

  /** Returns the index of the task whose thread this is, or -1. */
  static int taskOf(Machine machine, long object) {
    return machine.threads.taskOf(object);
  }

  static Optional<String> task(Machine machine, int object) {
    int task = taskOf(machine, object);
    return task < 0 ? Optional.empty() : Optional.of("t" + (task + 1));
  }

  /**
   * Returns what makes a cell's name of its object's. An atomic variable stands for its contents.
   */
  static UnaryOperator<String> member(Machine machine, int cell) {
    VmField field = machine.heap.fieldAt(cell);
    int object = machine.heap.objectAt(cell);
    if (field.isLifetime()
        || (isAtomic(machine.heap.classOf(object)) && field.name.matches("value|array"))) {
      return owner -> owner.isEmpty() ? "this" : owner;
    }
    if (field.owner.component != null) {
      return owner -> owner + "[" + (cell - Heap.element(object, 0)) + "]";
    }
    boolean alone = field.isStatic() || object == machine.workload;
    return owner -> alone || owner.isEmpty() ? field.name : owner + "." + field.name;
  }

  private static boolean isAtomic(VmClass type) {
    return type.name.startsWith("java/util/concurrent/atomic/Atomic");
  }
}
