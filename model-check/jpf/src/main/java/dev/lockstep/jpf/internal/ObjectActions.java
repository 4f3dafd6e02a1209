package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.vm.Mode;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** Watches the instructions on fields, elements and new objects. JPF runs them itself. */
final class ObjectActions {
  private ObjectActions() {}

  static Action field(Classes classes, FieldInsnNode node) {
    int opcode = node.getOpcode();
    if (GuestClasses.isJpfs(node.owner)) {
      boolean constant = opcode == Opcodes.GETSTATIC && !node.owner.equals("java/lang/System");
      return constant ? Action.NONE : Action.refusing("the field " + node.owner + "." + node.name);
    }
    VmField field = classes.named(node.owner).field(node.name);
    boolean writes = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC;
    Mode mode = field.isVolatile() ? Mode.VOLATILE : Mode.PLAIN;
    Action access =
        step -> {
          int object =
              field.isStatic()
                  ? step.staticsOf(field.owner)
                  : step.frame.peek(writes ? field.type.getSize() : 0);
          if (object != 0 && writes) {
            step.accesses.store(object, field, field.slot, mode, step.frame.peek(0));
          } else if (object != 0) {
            step.accesses.load(object, field, field.slot, mode);
          }
        };
    return field.isVolatile() ? Action.switchPoint(access) : access;
  }

  static Action allocation(VmClass type) {
    if (GuestClasses.isJpfs(type.name)) {
      return Action.NONE;
    }
    return step -> {
      step.staticsOf(type);
      if (!step.isSetUp()) {
        step.afterInstruction(() -> step.accesses.made(step.frame.peek(0), type));
      }
    };
  }

  static void loadElement(Step step) {
    int array = step.frame.peek(1);
    int index = step.frame.peek(0);
    if (step.world.objects.hasElement(array, index)) {
      step.accesses.load(array, step.world.objects.layout(array).element(), 1 + index, Mode.PLAIN);
    }
  }

  static Action storeElement(int opcode) {
    int size = opcode == Opcodes.LASTORE || opcode == Opcodes.DASTORE ? 2 : 1;
    return step ->
        storeElement(step, step.frame.peek(size + 1), step.frame.peek(size), step.frame.peek(0));
  }

  private static void storeElement(Step step, int array, int index, int value) {
    if (step.world.objects.hasElement(array, index)) {
      step.accesses.store(
          array, step.world.objects.layout(array).element(), 1 + index, Mode.PLAIN, value);
    }
  }

  static void arraycopy(Step step) {
    Frame frame = step.frame;
    copy(step, frame.peek(4), frame.peek(3), frame.peek(2), frame.peek(1), frame.peek(0));
  }

  /** The copy is new, so its elements can race only if it is published with no ordering. */
  static void cloneArray(Step step) {
    int array = step.frame.peek(0);
    int length = array == 0 ? 0 : step.world.objects.length(array);
    step.afterInstruction(() -> copy(step, array, 0, step.frame.peek(0), 0, length));
  }

  private static void copy(Step step, int from, int fromIndex, int to, int toIndex, int length) {
    GuestObjects objects = step.world.objects;
    for (int i = 0; i < length && objects.hasElement(from, fromIndex + i); i++) {
      step.accesses.load(from, objects.layout(from).element(), 1 + fromIndex + i, Mode.PLAIN);
      storeElement(step, to, toIndex + i, (int) objects.read(from, 1 + fromIndex + i));
    }
  }
}
