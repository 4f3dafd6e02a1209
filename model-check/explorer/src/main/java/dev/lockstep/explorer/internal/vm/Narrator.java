package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.VmField;
import java.util.List;
import java.util.stream.Collectors;
import org.objectweb.asm.Type;

/** Puts the notes of the step that a machine has just run into words. */
public final class Narrator {
  /**
   * A line of a trace.
   *
   * @param source as in {@code Lock.java:12}
   * @param method the name of the method there
   * @param text as in {@code cas.acquire word 0 -> 1}
   * @param field for an access, the id of its field; otherwise -1
   * @param plain whether it is a plain access
   */
  public record Line(String source, String method, String text, int field, boolean plain) {}

  private final Machine machine;
  private final MachineSnapshot snapshot;
  private final Vocabulary vocabulary;

  public Narrator(Machine machine, MachineSnapshot snapshot, Vocabulary vocabulary) {
    this.machine = machine;
    this.snapshot = snapshot;
    this.vocabulary = vocabulary;
  }

  public List<Line> lines() {
    return machine.log.notes().stream().map(this::line).toList();
  }

  private Line line(Note note) {
    if (note.cell() == 0) {
      return new Line(note.source(), note.method(), note.verb(), -1, false);
    }
    VmField field = machine.heap.fieldAt(note.cell());
    String values =
        note.values().stream()
            .map(value -> value(field, value))
            .collect(Collectors.joining(" -> "));
    String text =
        note.verb()
            + " "
            + place(note.cell(), field)
            + (values.isEmpty() ? "" : note.values().size() == 1 ? " = " + values : " " + values);
    return new Line(note.source(), note.method(), text, field.id, note.plain());
  }

  private String place(int cell, VmField field) {
    int object = machine.heap.objectAt(cell);
    if (field.isLifetime()) {
      return name(object);
    }
    if (field.owner.component != null) {
      return name(object) + "[" + (cell - Heap.element(object, 0)) + "]";
    }
    if (field.isStatic() || object == machine.workload) {
      return field.name;
    }
    String owner = name(object);
    return owner.isEmpty() ? field.name : owner + "." + field.name;
  }

  private String value(VmField field, long value) {
    if (field.isReference) {
      return value == 0 ? "null" : name((int) value);
    }
    return vocabulary.decode(field.toString(), value).orElseGet(() -> primitive(field.type, value));
  }

  private String name(int object) {
    for (int task = 0; task < machine.tasks; task++) {
      if (machine.thread(task) == object) {
        return "t" + (task + 1);
      }
    }
    return vocabulary
        .nameOf(snapshot, snapshot.at(object))
        .orElseGet(() -> machine.heap.classOf(object).simpleName());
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
