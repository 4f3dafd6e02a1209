package dev.lockstep.explorer.internal.classes;

import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The part of a static initialiser that sets one field, or a block that cannot be split. It hands
 * nothing to the next part but static fields, so the initialiser can go on without it.
 *
 * @param start its first instruction
 * @param end the first of the next part, or the final return
 */
public record InitialiserPart(VmMethod initialiser, int start, int end) {
  /** Returns the part that has this instruction. */
  public static InitialiserPart around(VmMethod initialiser, int pc) {
    Code code = initialiser.code();
    int last = code.instructions.length - 1;
    return new InitialiserPart(
        initialiser,
        IntStream.rangeClosed(1, pc).filter(at -> isCut(code, at)).max().orElse(0),
        IntStream.range(pc + 1, last).filter(at -> isCut(code, at)).min().orElse(last));
  }

  private static boolean isCut(Code code, int at) {
    return code.instructions[at - 1].opcode == PUTSTATIC
        && IntStream.range(0, code.instructions.length)
            .allMatch(
                from -> code.successors(from).allMatch(to -> to == at || (from < at) == (to < at)))
        && code.handlers.stream()
            .allMatch(handler -> (handler.start() < at) == (handler.target() < at))
        && code.shape(at, false).primitives.length + code.shape(at, false).references.length == 0;
  }

  /** Whether the initialiser can go on at {@link #end}. */
  public boolean canBeLeft() {
    Instruction[] code = initialiser.code().instructions;
    return end < code.length - 1 || code[end].returns();
  }

  /**
   * Returns the static fields of its class that are of no use without it: those that it may write,
   * and those whose objects it may change. It looks into the methods of the class that it calls.
   */
  public Set<VmField> spoils() {
    VmClass type = initialiser.owner;
    Set<VmField> fields = new HashSet<>();
    type.staticFields.stream().filter(field -> !field.isFinal()).forEach(fields::add);
    Set<VmMethod> seen = new HashSet<>();
    Deque<Instruction> open =
        new ArrayDeque<>(List.of(initialiser.code().instructions).subList(start, end));
    while (!open.isEmpty()) {
      Instruction each = open.remove();
      if (each.node instanceof FieldInsnNode access && access.owner.equals(type.name)) {
        Stream.ofNullable(type.findField(access.name))
            .filter(
                field -> each.opcode == PUTSTATIC || (each.opcode == GETSTATIC && isMutable(field)))
            .forEach(fields::add);
      } else if (each.node instanceof MethodInsnNode call && call.owner.equals(type.name)) {
        Stream.ofNullable(type.declaredMethod(call.name + call.desc))
            .filter(method -> method.hasCode() && seen.add(method))
            .forEach(method -> open.addAll(List.of(method.code().instructions)));
      }
    }
    return fields;
  }

  private static boolean isMutable(VmField field) {
    return field.isReference && !OpaqueClasses.includes(field.type.getInternalName());
  }
}
