package dev.lockstep.audit.internal.mutate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The faults that the instructions of one method can be given. Each puts in an instruction's place
 * others with the same effect on the types of the stack, so the method's frames stay valid.
 */
final class Faults {
  /** {@code instead} takes the instruction's place. */
  record Fault(Operator operator, String words, List<AbstractInsnNode> instead) {}

  private final Library library;
  private final MethodNode method;

  Faults(Library library, MethodNode method) {
    this.library = library;
    this.method = method;
  }

  List<Fault> of(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      return Stream.concat(dropCall(call).stream(), weaken(call)).toList();
    }
    Optional<Fault> fault;
    if (instruction instanceof FieldInsnNode field) {
      fault = opcode == Opcodes.GETSTATIC ? changeEnum(field) : dropStore(field);
    } else if (instruction instanceof JumpInsnNode jump) {
      fault = flip(jump);
    } else if (instruction instanceof IincInsnNode increment) {
      fault = dropAssignment(increment, increment.var, List.of());
    } else if (instruction instanceof VarInsnNode local && opcode >= Opcodes.ISTORE) {
      boolean wide = opcode == Opcodes.LSTORE || opcode == Opcodes.DSTORE;
      fault = dropAssignment(local, local.var, List.of(wide ? Type.LONG_TYPE : Type.INT_TYPE));
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      boolean wide = opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE;
      Type element = wide ? Type.LONG_TYPE : Type.INT_TYPE;
      fault = dropStore("an element", List.of(Type.INT_TYPE, Type.INT_TYPE, element));
    } else {
      fault = numberOf(instruction).map(Faults::changeNumber);
    }
    return fault.stream().toList();
  }

  private static Optional<Fault> dropStore(FieldInsnNode field) {
    if (field.getOpcode() == Opcodes.GETFIELD || isCompilers(field.name)) {
      return Optional.empty();
    }
    Type value = Type.getType(field.desc);
    return dropStore(
        field.name,
        field.getOpcode() == Opcodes.PUTSTATIC
            ? List.of(value)
            : List.of(Type.getObjectType(field.owner), value));
  }

  /** Such as {@code this$0} and {@code $assertionsDisabled}. */
  private static boolean isCompilers(String field) {
    return field.contains("$");
  }

  private static Optional<Fault> dropStore(String name, List<Type> operands) {
    return Optional.of(new Fault(Operator.DROP_STORE, "drop the store to " + name, pop(operands)));
  }

  /** A local's first store has to stay. Its entry in the table of locals begins after that one. */
  private Optional<Fault> dropAssignment(AbstractInsnNode store, int slot, List<Type> operands) {
    int at = method.instructions.indexOf(store);
    return Objects.requireNonNullElse(method.localVariables, List.<LocalVariableNode>of()).stream()
        .filter(local -> local.index == slot)
        .filter(local -> method.instructions.indexOf(local.start) <= at)
        .filter(local -> at < method.instructions.indexOf(local.end))
        .findFirst()
        .flatMap(local -> dropStore(local.name, operands));
  }

  /** Drops a call that is made for its effect alone. Its arguments are still worked out. */
  private Optional<Fault> dropCall(MethodInsnNode call) {
    Type result = Type.getReturnType(call.desc);
    if (call.name.equals("<init>") || (result.getSize() > 0 && !isDiscarded(call.getNext()))) {
      return Optional.empty();
    }
    List<Type> operands = new ArrayList<>(List.of(Type.getArgumentTypes(call.desc)));
    if (call.getOpcode() != Opcodes.INVOKESTATIC) {
      operands.add(0, Type.getObjectType(call.owner));
    }
    List<AbstractInsnNode> instead = pop(operands);
    if (result.getSize() > 0) {
      instead.add(new InsnNode(zeroOf(result)));
    }
    return Optional.of(new Fault(Operator.DROP_CALL, "drop the call of " + call.name, instead));
  }

  /** Whether an instruction pops a value, or puts it in a local that is never read. */
  private boolean isDiscarded(AbstractInsnNode next) {
    if (next instanceof VarInsnNode store && store.getOpcode() >= Opcodes.ISTORE) {
      return Objects.requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())
          .stream()
          .filter(local -> local.index == store.var && local.start.equals(store.getNext()))
          .findFirst()
          .map(local -> !isRead(store.var, local.start, local.end))
          .orElseGet(() -> !isRead(store.var, store, method.instructions.getLast()));
    }
    return next.getOpcode() == Opcodes.POP || next.getOpcode() == Opcodes.POP2;
  }

  private static boolean isRead(int slot, AbstractInsnNode from, AbstractInsnNode until) {
    for (AbstractInsnNode each = from; !each.equals(until); each = each.getNext()) {
      if (each instanceof VarInsnNode load
          && load.var == slot
          && load.getOpcode() < Opcodes.ISTORE) {
        return true;
      }
    }
    return false;
  }

  private static int zeroOf(Type type) {
    return switch (type.getSort()) {
      case Type.LONG -> Opcodes.LCONST_0;
      case Type.FLOAT -> Opcodes.FCONST_0;
      case Type.DOUBLE -> Opcodes.DCONST_0;
      case Type.OBJECT, Type.ARRAY -> Opcodes.ACONST_NULL;
      default -> Opcodes.ICONST_0;
    };
  }

  /** Takes the operands in the order in which they were pushed. */
  private static List<AbstractInsnNode> pop(List<Type> operands) {
    List<AbstractInsnNode> pops = new ArrayList<>();
    operands.forEach(
        type -> pops.add(0, new InsnNode(type.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP)));
    // Two frames may not fall on one offset, nor may a handler's range become empty.
    pops.add(new InsnNode(Opcodes.NOP));
    return pops;
  }

  private static Optional<Fault> flip(JumpInsnNode jump) {
    int opcode = jump.getOpcode();
    if (opcode == Opcodes.GOTO
        || opcode == Opcodes.JSR
        || (jump.getPrevious() instanceof FieldInsnNode flag && isCompilers(flag.name))) {
      return Optional.empty();
    }
    // Opposite tests have neighbouring opcodes.
    int first = opcode >= Opcodes.IFNULL ? Opcodes.IFNULL : Opcodes.IFEQ;
    int opposite = first + ((opcode - first) ^ 1);
    return Optional.of(
        new Fault(
            Operator.FLIP_TEST, "flip the test", List.of(new JumpInsnNode(opposite, jump.label))));
  }

  private static Optional<Number> numberOf(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode >= Opcodes.ICONST_M1 && opcode <= Opcodes.ICONST_5) {
      return Optional.of(opcode - Opcodes.ICONST_0);
    }
    if (opcode == Opcodes.LCONST_0 || opcode == Opcodes.LCONST_1) {
      return Optional.of((long) (opcode - Opcodes.LCONST_0));
    }
    if (instruction instanceof IntInsnNode push && opcode != Opcodes.NEWARRAY) {
      return Optional.of(push.operand);
    }
    return instruction instanceof LdcInsnNode load
            && (load.cst instanceof Integer || load.cst instanceof Long)
        ? Optional.of((Number) load.cst)
        : Optional.empty();
  }

  /** Adds one, except to 1, which may be {@code true}. */
  private static Fault changeNumber(Number old) {
    long value = old.longValue() == 1 ? 0 : old.longValue() + 1;
    LdcInsnNode load = old instanceof Long ? new LdcInsnNode(value) : new LdcInsnNode((int) value);
    return new Fault(Operator.CHANGE_CONSTANT, "change " + old + " to " + load.cst, List.of(load));
  }

  /** Takes the next constant of the enum, and after the last one the first. */
  private Optional<Fault> changeEnum(FieldInsnNode field) {
    if (!field.desc.equals("L" + field.owner + ";")) {
      return Optional.empty();
    }
    List<String> constants =
        library.read(field.owner).fields.stream()
            .filter(each -> (each.access & Opcodes.ACC_ENUM) != 0)
            .map(each -> each.name)
            .toList();
    if (constants.size() < 2 || !constants.contains(field.name)) {
      return Optional.empty();
    }
    String other = constants.get((constants.indexOf(field.name) + 1) % constants.size());
    return Optional.of(
        new Fault(
            Operator.CHANGE_CONSTANT,
            "change " + field.name + " to " + other,
            List.of(new FieldInsnNode(Opcodes.GETSTATIC, field.owner, other, field.desc))));
  }

  private static Stream<Fault> weaken(MethodInsnNode call) {
    return WeakerModes.of(call).stream()
        .map(
            weaker ->
                new Fault(
                    Operator.WEAKEN_MODE,
                    "weaken " + call.name + " to " + weaker,
                    List.of(new MethodInsnNode(call.getOpcode(), call.owner, weaker, call.desc))));
  }
}
