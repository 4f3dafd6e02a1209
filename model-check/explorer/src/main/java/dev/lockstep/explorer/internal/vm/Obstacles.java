package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Works out what a blocked task waits for, from its frames and from the cells that its step has
 * read before it blocked. It goes by the JDK's public names, and not by those within the models.
 */
final class Obstacles {
  private static final String LOCKS = "java/util/concurrent/locks/";

  private final Machine machine;
  private final Heap heap;
  private final int task;
  private final CallChain calls;
  private final IntFunction<String> names;

  Obstacles(Machine machine, TaskStack stack, IntFunction<String> names) {
    this.machine = machine;
    this.heap = machine.heap;
    this.task = stack.task;
    this.calls = CallChain.of(stack);
    this.names = names;
  }

  /** Returns the cell in which an object, if it is a lock, keeps the thread that holds it. */
  static Optional<Integer> holderCell(Heap heap, int object) {
    return heap.classOf(object).instanceFields.stream()
        .filter(Obstacles::holdsThread)
        .map(field -> object + field.slot)
        .findFirst();
  }

  private static boolean holdsThread(VmField field) {
    return field.type.getDescriptor().equals("Ljava/lang/Thread;");
  }

  Standing standing() {
    return monitor().or(this::modelledLock).or(this::synchronizer).orElseGet(this::sleep);
  }

  private Standing waitsFor(String awaited, int holder) {
    return new Standing(
        calls.place(), calls.entry().map(CallChain::nameOf).orElse(""), awaited, holder);
  }

  private Stream<Integer> cellsRead() {
    return heap.journal.readCells.intStream().boxed();
  }

  private boolean isAnother(int holder) {
    return holder >= 0 && holder != task;
  }

  /** The header of a monitor is the last thing that a step reads which blocks on it. */
  private Optional<Standing> monitor() {
    return cellsRead()
        .reduce((first, last) -> last)
        .filter(
            cell -> heap.fieldAt(cell).isLifetime() && isAnother(Header.holder(heap.cells[cell])))
        .map(
            object ->
                waitsFor("the monitor of " + name(object), Header.holder(heap.cells[object])));
  }

  /** A model of a lock looks at its holder, in the very step that blocks. */
  private Optional<Standing> modelledLock() {
    return cellsRead()
        .filter(cell -> holdsThread(heap.fieldAt(cell)) && !heap.fieldAt(cell).isStatic())
        .filter(cell -> heap.fieldAt(cell).owner.is(VmClass.Trait.BACKGROUND))
        .filter(cell -> isAnother(holderIn(cell)))
        .findFirst()
        .map(cell -> waitsFor(name(heap.objectAt(cell)), holderIn(cell)));
  }

  private int holderIn(int cell) {
    return ObjectNames.taskOf(machine, heap.journal.before(cell));
  }

  /** One of the JDK's synchronizers that runs as it is has parked the task. */
  private Optional<Standing> synchronizer() {
    return receivers()
        .filter(
            object -> ObjectNames.isA(heap.classOf(object), LOCKS + "AbstractOwnableSynchronizer"))
        .findFirst()
        .map(
            object ->
                waitsFor(name(object), holderCell(heap, object).map(this::holderIn).orElse(-1)));
  }

  private Standing sleep() {
    Optional<Integer> condition =
        receivers()
            .filter(object -> ObjectNames.isA(heap.classOf(object), LOCKS + "Condition"))
            .findFirst();
    if (condition.isPresent()) {
      return waitsFor("a signal of " + name(condition.get()), -1);
    }
    List<CallChain.Link> links = calls.links();
    for (int i = calls.foreground(); i + 1 < links.size(); i++) {
      String called = links.get(i).call().map(call -> call.name).orElse("");
      if (called.equals("wait")) {
        return waitsFor(
            "a notify"
                + links.stream()
                    .skip(i + 1L)
                    .flatMap(link -> receiver(link).stream())
                    .findFirst()
                    .map(object -> " of " + name(object))
                    .orElse(""),
            -1);
      } else if (called.startsWith("park")) {
        return waitsFor(
            "an unpark"
                + (i == calls.foreground()
                    ? ""
                    : receivers().findFirst().map(object -> " from " + name(object)).orElse("")),
            -1);
      } else if (called.equals("join")
          && links.get(i + 1).method().owner.name.equals("java/lang/Thread")) {
        // The step that blocks has just asked whether the thread has ended.
        return waitsFor(
            cellsRead()
                .filter(cell -> heap.fieldAt(cell).name.equals("ended"))
                .findFirst()
                .map(cell -> "the end of " + name(heap.objectAt(cell)))
                .orElse(""),
            -1);
      } else if (called.equals("sleep")) {
        return waitsFor("a wake-up", -1);
      }
    }
    return waitsFor("", -1);
  }

  /**
   * Returns the objects on which the calls into the JDK were made, as far as they are still known.
   */
  private Stream<Integer> receivers() {
    return calls.background().stream()
        .filter(link -> !link.method().isStatic())
        .flatMap(link -> receiver(link).stream())
        .filter(object -> ObjectNames.taskOf(machine, object) < 0);
  }

  private static Optional<Integer> receiver(CallChain.Link link) {
    return Optional.ofNullable(link.objects().get(0));
  }

  private String name(int object) {
    String name = names.apply(object);
    return name.isEmpty() ? "the lock" : name;
  }
}
