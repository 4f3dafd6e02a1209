package dev.lockstep.explorer.internal.vm;

import static org.objectweb.asm.Opcodes.*;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.OpaqueClasses;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import java.util.Arrays;
import java.util.Objects;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The instructions on objects: fields, arrays, allocation, casts and monitors. */
final class ObjectInstructions {
  /** The descriptors for the operands of {@code NEWARRAY}, from {@code T_BOOLEAN} on. */
  private static final String PRIMITIVES = "ZCFDBSIJ";

  private final Context context;
  private final TaskStack stack;
  private final Heap heap;

  ObjectInstructions(Context context) {
    this.context = context;
    this.stack = context.stack;
    this.heap = context.heap;
  }

  /** Returns false, having done nothing, at a switch point that ends the step. */
  boolean execute(Instruction instruction) {
    int opcode = instruction.opcode;
    switch (opcode) {
      case GETSTATIC, PUTSTATIC, GETFIELD, PUTFIELD -> {
        return accessField(instruction);
      }
      case MONITORENTER, MONITOREXIT -> {
        return useMonitor(opcode);
      }
      case IALOAD, LALOAD, FALOAD, DALOAD, AALOAD, BALOAD, CALOAD, SALOAD -> {
        Mode mode = modeOfElements(stack.peekInt(1));
        if (mode != Mode.PLAIN && !context.passSwitchPoint()) {
          return false;
        }
        int index = stack.popInt();
        int array = stack.popInt();
        long value = context.load(array, context.element(array, index), mode);
        stack.push(value, opcode == LALOAD || opcode == DALOAD ? 2 : 1);
      }
      case IASTORE, LASTORE, FASTORE, DASTORE, AASTORE, BASTORE, CASTORE, SASTORE -> {
        int size = opcode == LASTORE || opcode == DASTORE ? 2 : 1;
        Mode mode = modeOfElements(stack.peekInt(size + 1));
        if (mode != Mode.PLAIN && !context.passSwitchPoint()) {
          return false;
        }
        long value = stack.pop(size);
        int index = stack.popInt();
        context.storeElement(stack.popInt(), index, value, mode);
      }
      case ARRAYLENGTH -> stack.push(heap.length(context.nonNull(stack.popInt())));
      case NEW -> stack.push(newObject(typeOf(instruction)));
      case NEWARRAY ->
          newArray(
              context.classes.named("[" + PRIMITIVES.charAt(instruction.operand - T_BOOLEAN)), 1);
      case ANEWARRAY -> newArray(context.classes.arrayOf(typeOf(instruction)), 1);
      case MULTIANEWARRAY -> {
        MultiANewArrayInsnNode node = (MultiANewArrayInsnNode) instruction.node;
        newArray(context.classes.named(node.desc), node.dims);
      }
      case CHECKCAST ->
          context.requireType(stack.peekInt(0), typeOf(instruction), ClassCastException.class);
      case INSTANCEOF -> {
        int object = stack.popInt();
        stack.push(object != 0 && heap.classOf(object).isSubtypeOf(typeOf(instruction)));
      }
      default ->
          throw new RefusedException("the instruction with opcode " + opcode + " is not modelled");
    }
    return true;
  }

  private Mode modeOfElements(int array) {
    return array != 0
            && (heap.fieldAt(array + 1).mayRace || JdkRaces.excusesElements(context, array))
        ? Mode.OPAQUE
        : Mode.PLAIN;
  }

  private boolean accessField(Instruction instruction) {
    if (instruction.link == null) {
      FieldInsnNode node = (FieldInsnNode) instruction.node;
      VmField found = context.classes.named(node.owner).findField(node.name);
      if (found == null || !found.type.getDescriptor().equals(node.desc)) {
        throw new RefusedException(
            "the field " + node.owner.replace('/', '.') + "." + node.name + " is not modelled");
      }
      instruction.link = found;
    }
    VmField field = (VmField) instruction.link;
    boolean writes = instruction.opcode == PUTSTATIC || instruction.opcode == PUTFIELD;
    Mode mode =
        field.isVolatile()
            ? context.weakened(Mode.VOLATILE, !writes, writes)
            : field.mayRace
                    || (field.owner.racesByDesign && JdkRaces.excuses(context, field, instruction))
                ? Mode.OPAQUE
                : Mode.PLAIN;
    if (mode != Mode.PLAIN && !context.passSwitchPoint()) {
      return false;
    }
    int size = field.type.getSize();
    long value = writes ? stack.pop(size) : 0;
    int object =
        field.isStatic()
            ? context.machine.initialise(field.owner)
            : context.nonNull(stack.popInt());
    if (writes) {
      context.store(object, object + field.slot, value, mode);
    } else {
      stack.push(context.load(object, object + field.slot, mode), size);
    }
    return true;
  }

  private boolean useMonitor(int opcode) {
    if (!context.passSwitchPoint()) {
      return false;
    }
    if (opcode == MONITORENTER) {
      Monitors.enter(context, stack.popInt());
    } else {
      Monitors.exit(context, stack.popInt());
    }
    return true;
  }

  private int newObject(VmClass type) {
    if (type.is(VmClass.Trait.OPAQUE) && OpaqueClasses.hosted(type.name).isEmpty()) {
      throw new RefusedException("making a " + type.binaryName() + " is not modelled");
    }
    return context.newObject(type);
  }

  private void newArray(VmClass type, int dimensions) {
    int[] lengths = new int[dimensions];
    for (int i = dimensions - 1; i >= 0; i--) {
      lengths[i] = stack.popInt();
    }
    if (Arrays.stream(lengths).anyMatch(length -> length < 0)) {
      throw new Thrown(NegativeArraySizeException.class);
    }
    stack.push(newArray(type, lengths, 0));
  }

  private int newArray(VmClass type, int[] lengths, int depth) {
    int array = context.newArray(type, lengths[depth]);
    for (int i = 0; depth + 1 < lengths.length && i < lengths[depth]; i++) {
      context.storeElement(
          array, i, newArray(Objects.requireNonNull(type.component), lengths, depth + 1));
    }
    return array;
  }

  private VmClass typeOf(Instruction instruction) {
    if (instruction.link == null) {
      instruction.link = context.classes.named(((TypeInsnNode) instruction.node).desc);
    }
    return (VmClass) instruction.link;
  }
}
