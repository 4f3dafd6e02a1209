package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Calls of a VarHandle's access modes. */
final class AtomicCalls {

  private AtomicCalls() {}

  static @Nullable BuiltIn throughVarHandle(String name, String descriptor) {
    AtomicOperation operation = AtomicOperation.named(name);
    Type[] types = Type.getArgumentTypes(descriptor);
    Type result = Type.getReturnType(descriptor);
    return operation == null
        ? null
        : BuiltIn.switchPoint(context -> callVarHandle(context, operation, types, result));
  }

  static AtomicOperation weakened(AtomicOperation operation, Context context, int cell) {
    AtomicOperation.Kind kind = operation.kind();
    boolean waived = operation.mode() == Mode.PLAIN && context.heap.fieldAt(cell).mayRace;
    return new AtomicOperation(
        kind,
        context.weakened(
            waived ? Mode.OPAQUE : operation.mode(),
            kind != AtomicOperation.Kind.SET,
            kind != AtomicOperation.Kind.GET));
  }

  private static void callVarHandle(
      Context context, AtomicOperation operation, Type[] types, Type result) {
    long[] arguments = context.stack.pop(types);
    VmField field = context.handles.meaning(context.stack.popInt(), VmField.class);
    int coordinates = field.isStatic() ? 0 : field.owner.component == null ? 1 : 2;
    operation.requireExactEnough(field, coordinates, types, result);

    int object =
        coordinates == 0
            ? context.machine.initialise(field.owner)
            : context.nonNull((int) arguments[0]);
    if (coordinates > 0) {
      context.requireType(object, field.owner, ClassCastException.class);
    }
    long[] operands = Arrays.copyOfRange(arguments, coordinates, arguments.length);
    if (field.isReference) {
      for (long operand : operands) {
        context.requireType(operand, context.classes.of(field.type), ClassCastException.class);
      }
    }
    int cell = coordinates == 2 ? context.element(object, (int) arguments[1]) : object + field.slot;
    if (coordinates == 2 && field.isReference && operands.length > 0) {
      VmClass component = Objects.requireNonNull(context.heap.classOf(object).component);
      context.requireType(operands[operands.length - 1], component, ArrayStoreException.class);
    }
    long value = weakened(operation, context, cell).apply(context, object, cell, operands);
    if (result.getSort() >= Type.ARRAY) {
      context.requireType(value, context.classes.of(result), ClassCastException.class);
    }
    context.stack.push(value, result.getSize());
  }
}
