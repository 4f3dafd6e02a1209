package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Puts the steps of one run into words. It has to see them in order, from the first on. */
public final class Narrator {
  /**
   * A line of a trace.
   *
   * @param source as in {@code Lock.java:12}
   * @param method the name of the method there
   * @param call the method of the JDK that the line there has called, if this happens within it
   * @param text as in {@code cas.acquire lock.word 0 -> 1}
   * @param key the same in words that a replay compares, and that therefore never change: objects
   *     go by their classes
   * @param field for an access, the id of its field; otherwise -1
   * @param plain whether it is a plain access
   * @param seen what it has read, if it is an access that changes nothing
   */
  public record Line(
      String source,
      String method,
      String call,
      String text,
      String key,
      int field,
      boolean plain,
      @Nullable Seen seen) {}

  /**
   * A value that was read.
   *
   * @param fact as in {@code lock.held = true}
   * @param write the write that made it so, unless that was set-up's
   */
  public record Seen(String fact, @Nullable Write write) {}

  /** A write by a task, in a step that counts from 1. */
  public record Write(int task, int step) {}

  private record Variable(Object object, int slot) {}

  /** The text of a model's access to its own records. */
  public static final String UNTOLD = "(within the JDK)";

  private static final String MODELS = ThreadModel.class.getPackageName().replace('.', '/') + "/";

  private final Machine machine;
  private final Heap heap;
  private final Vocabulary vocabulary;
  private final ObjectNames names;
  private Map<Variable, Write> lastWrites = new HashMap<>();
  private int steps;

  public Narrator(Machine machine, Vocabulary vocabulary) {
    this.machine = machine;
    this.heap = machine.heap;
    this.vocabulary = vocabulary;
    names = new ObjectNames(machine, vocabulary);
  }

  /**
   * Takes the step that the machine has just run, and promises its lines. They are to be asked for
   * once all steps have been taken.
   */
  public Supplier<List<Line>> step(MachineSnapshot snapshot, int task) {
    steps++;
    names.learn(task, machine.log.notes());
    List<Supplier<Line>> lines =
        machine.log.notes().stream().map(note -> line(snapshot, task, note)).toList();
    return () -> lines.stream().map(Supplier::get).toList();
  }

  /** After each step: says where its objects have gone. */
  public void moved(IntUnaryOperator renumbering) {
    names.move(renumbering);
  }

  /** Lets {@code work} tell of steps that may follow, and then forgets them. */
  public <T> T aside(Supplier<T> work) {
    Map<Variable, Write> writes = new HashMap<>(lastWrites);
    int taken = steps;
    try {
      return names.aside(work);
    } finally {
      lastWrites = writes;
      steps = taken;
    }
  }

  /** Says where a task stands, and what it waits for if the machine has just found it blocked. */
  public Standing standing(MachineSnapshot snapshot, TaskStack stack) {
    return new Obstacles(
            machine, stack, object -> given(snapshot, object).orElseGet(names.ofWhole(object)))
        .standing();
  }

  private Supplier<Line> line(MachineSnapshot snapshot, int task, Note note) {
    if (note.cell() == 0) {
      return () -> line(note, note.verb(), note.verb(), -1, null);
    }
    VmField field = heap.fieldAt(note.cell());
    int object = heap.objectAt(note.cell());
    String key = key(snapshot, note);
    Supplier<String> owner = field.isStatic() ? () -> "" : name(snapshot, object);
    if (isBookkeeping(note, field)) {
      Supplier<String> deed = deed(task, object, owner);
      return () -> line(note, deed.get(), note.plain() ? deed.get() : key, field.id, null);
    }
    UnaryOperator<String> member = ObjectNames.member(machine, note.cell());
    List<Supplier<String>> values =
        note.values().stream().map(value -> value(snapshot, field, value)).toList();
    Variable variable = new Variable(names.identity(object), note.cell() - object);
    if (note.changes()) {
      lastWrites.put(variable, new Write(task, steps));
    }
    Write write = lastWrites.get(variable);
    return () -> {
      String place = member.apply(owner.get());
      List<String> words = values.stream().map(Supplier::get).toList();
      // An object that is named after this very field says nothing as its value.
      boolean tells = !words.isEmpty() && !words.equals(List.of(place));
      Seen seen =
          tells && !note.changes() && !field.isFinal()
              ? new Seen(place + " = " + words.get(0), write)
              : null;
      return line(note, access(note.verb(), place, tells ? words : List.of()), key, field.id, seen);
    };
  }

  private static Line line(Note note, String text, String key, int field, @Nullable Seen seen) {
    return new Line(
        note.source(), note.method(), callOf(note), text, key, field, note.plain(), seen);
  }

  private static String access(String verb, String place, List<String> values) {
    return verb
        + " "
        + place
        + (values.isEmpty() ? "" : values.size() == 1 ? " = " : " ")
        + String.join(" -> ", values);
  }

  /** An access to an atomic variable says all that its method's name would. */
  private static String callOf(Note note) {
    return note.calls()
        .entry()
        .filter(
            call ->
                note.calls().background().stream().anyMatch(link -> isJdks(link.method().owner)))
        .filter(call -> !call.owner.startsWith("java/util/concurrent/atomic/Atomic"))
        .map(CallChain::nameOf)
        .orElse("");
  }

  private static boolean isJdks(VmClass type) {
    return type.name.startsWith("java/") || type.name.startsWith(MODELS);
  }

  private boolean isBookkeeping(Note note, VmField field) {
    List<CallChain.Link> inner = note.calls().background();
    return !field.isLifetime()
        && (isModel(field.owner)
            || (note.plain()
                && field.owner.component != null
                && !inner.isEmpty()
                && isModel(inner.get(inner.size() - 1).method().owner)));
  }

  private boolean isModel(VmClass type) {
    return type.name.startsWith(MODELS)
        || (type.name.startsWith("java/") && machine.classes.inUse(type.name).isEmpty());
  }

  /** A model's fields mean nothing to the reader, who is told only what became of a lock. */
  private Supplier<String> deed(int task, int object, Supplier<String> name) {
    Optional<Integer> holderCell =
        ObjectNames.isA(heap.classOf(object), "java/util/concurrent/locks/Lock")
            ? Obstacles.holderCell(heap, object)
            : Optional.empty();
    if (holderCell.isEmpty()) {
      return () -> UNTOLD;
    }
    int before = ObjectNames.taskOf(machine, heap.journal.before(holderCell.get()));
    int after = ObjectNames.taskOf(machine, heap.cells[holderCell.get()]);
    if (before != after) {
      return () -> (after == task ? "acquire " : "release ") + name.get();
    }
    return () -> "find " + name.get() + (after < 0 ? " free" : " held by t" + (after + 1));
  }

  private Supplier<String> value(MachineSnapshot snapshot, VmField field, long value) {
    if (field.isReference) {
      return value == 0 ? () -> "null" : name(snapshot, (int) value);
    }
    String number =
        field.owner.name.equals("java/util/concurrent/atomic/AtomicBoolean")
            ? String.valueOf(value != 0)
            : number(field, value);
    return () -> number;
  }

  private String number(VmField field, long value) {
    return vocabulary.decode(field.toString(), value).orElseGet(() -> primitive(field.type, value));
  }

  private Supplier<String> name(MachineSnapshot snapshot, int object) {
    Optional<String> given = given(snapshot, object);
    return given.isPresent() ? given::get : names.of(object);
  }

  private Optional<String> given(MachineSnapshot snapshot, int object) {
    return ObjectNames.task(machine, object)
        .or(() -> vocabulary.nameOf(snapshot, snapshot.at(object)));
  }

  /** Saved traces of format 1 have these words. */
  private String key(MachineSnapshot snapshot, Note note) {
    VmField field = heap.fieldAt(note.cell());
    int object = heap.objectAt(note.cell());
    String owner = field.isStatic() ? "" : byClass(snapshot, object);
    String place =
        field.isLifetime()
            ? owner
            : field.owner.component != null
                ? owner + "[" + (note.cell() - Heap.element(object, 0)) + "]"
                : owner.isEmpty() || object == machine.workload
                    ? field.name
                    : owner + "." + field.name;
    return access(
        note.verb(),
        place,
        note.values().stream()
            .map(
                value ->
                    !field.isReference
                        ? number(field, value)
                        : value == 0 ? "null" : byClass(snapshot, value.intValue()))
            .toList());
  }

  private String byClass(MachineSnapshot snapshot, int object) {
    return given(snapshot, object).orElseGet(() -> heap.classOf(object).simpleName());
  }

  public static String primitive(Type type, long value) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> String.valueOf(value != 0);
      case Type.CHAR -> String.valueOf((char) value);
      case Type.FLOAT -> String.valueOf(Arithmetic.asFloat(value));
      case Type.DOUBLE -> String.valueOf(Arithmetic.asDouble(value));
      default -> String.valueOf(value);
    };
  }
}
