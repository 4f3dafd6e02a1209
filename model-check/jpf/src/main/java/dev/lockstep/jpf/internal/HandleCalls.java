package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.vm.AtomicOperation;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Mode;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Makes VarHandles, and says which cell a call on one, or on {@code Unsafe}, means. A handle is an
 * interned string to JPF, which never gets to call a method of it.
 */
final class HandleCalls {
  private static final String VAR_HANDLE = "java/lang/invoke/VarHandle";
  private static final String HANDLES = "java/lang/invoke/MethodHandles";
  private static final String UNSAFE = "jdk/internal/misc/Unsafe";
  private static final Pattern UNSAFE_TYPE =
      Pattern.compile("Int|Long|Reference|Boolean|Byte|Short|Char");

  private HandleCalls() {}

  static @Nullable Action find(VmClass caller, MethodInsnNode call) {
    Action making =
        switch (call.owner + "." + call.name) {
          case HANDLES + ".lookup", UNSAFE + ".getUnsafe" ->
              step -> pushHandle(step, caller, "class " + caller.id);
          case HANDLES + "$Lookup.lookupClass" ->
              step ->
                  step.frame.pushReference(
                      step.world.objects.mirror(meaning(step, step.frame.pop(), VmClass.class)));
          case HANDLES + "$Lookup.findVarHandle", HANDLES + "$Lookup.findStaticVarHandle" ->
              step -> {
                step.frame.pop();
                VmField field = popField(step);
                pushHandle(step, field, "field " + field.id);
              };
          case HANDLES + ".arrayElementVarHandle" ->
              step -> {
                VmField field = step.world.objects.mirrored(step.frame.popNonNull()).field("[]");
                pushHandle(step, field, "field " + field.id);
              };
          case UNSAFE + ".objectFieldOffset" ->
              step -> step.frame.push(popField(step).id, Type.LONG_TYPE);
          default -> null;
        };
    if (making != null) {
      return Action.instead(making);
    }
    if (call.owner.equals(VAR_HANDLE)) {
      Mode fence = Mode.OF_FENCE.get(call.name);
      return fence != null
          ? Action.instead(step -> step.log.add(new Event(Event.Kind.FENCE, fence, 0, -1)))
          : access(call, call.name, false);
    }
    return call.owner.equals(UNSAFE)
        ? access(call, UNSAFE_TYPE.matcher(call.name).replaceFirst("").replace("put", "set"), true)
        : null;
  }

  /** Pops a name, a class and the receiver. */
  private static VmField popField(Step step) {
    String name = step.frame.popText();
    VmField field = step.world.objects.mirrored(step.frame.popNonNull()).field(name);
    step.frame.pop();
    return field;
  }

  private static void pushHandle(Step step, Object meaning, String name) {
    String text = "\0" + name;
    step.world.handles.put(text, meaning);
    step.frame.pushReference(step.frame.intern(text));
  }

  private static <T> T meaning(Step step, int handle, Class<T> kind) {
    return kind.cast(
        Objects.requireNonNull(
            step.world.handles.get(step.world.objects.text(Frame.nonNull(handle)))));
  }

  private static Action access(MethodInsnNode call, String name, boolean unsafe) {
    AtomicOperation operation = AtomicOperation.named(name);
    if (operation == null) {
      return Action.refusing("the method " + call.name + " of " + call.owner);
    }
    Type[] types = Type.getArgumentTypes(call.desc);
    Type result = Type.getReturnType(call.desc);
    return Action.switchPoint(
        Action.instead(
            step -> {
              long[] arguments = step.frame.pop(types);
              int handle = step.frame.pop();
              VmField field =
                  unsafe
                      ? step.world.classes.fieldWithId((int) arguments[1])
                      : meaning(step, handle, VmField.class);
              boolean element = field.owner.component != null;
              int coordinates = unsafe || element ? 2 : field.isStatic() ? 0 : 1;
              if (!unsafe) {
                operation.requireExactEnough(field, coordinates, types, result);
              }
              int object =
                  field.isStatic()
                      ? step.staticsOf(field.owner)
                      : Frame.nonNull((int) arguments[0]);
              long[] operands = Arrays.copyOfRange(arguments, coordinates, arguments.length);
              requireTypes(step, field, object, operands);
              int slot =
                  element ? elementSlot(step, object, (int) arguments[1], operands) : field.slot;
              long value = new Atomic(step, object, field, slot, operation).apply(operands);
              requireType(step, value, result, ClassCastException.class);
              step.frame.push(value, result);
            }));
  }

  private static void requireTypes(Step step, VmField field, int object, long[] operands) {
    if (!field.isStatic()) {
      requireType(step, object, field.owner.type, ClassCastException.class);
    }
    for (long operand : operands) {
      requireType(step, operand, field.type, ClassCastException.class);
    }
  }

  /** Returns an element's slot, after the checks that the JVM makes. */
  private static int elementSlot(Step step, int array, int index, long[] operands) {
    if (!step.world.objects.hasElement(array, index)) {
      throw new Frame.Thrown(ArrayIndexOutOfBoundsException.class);
    }
    if (operands.length > 0) {
      VmClass component = Objects.requireNonNull(step.world.objects.layout(array).type().component);
      requireType(step, operands[operands.length - 1], component.type, ArrayStoreException.class);
    }
    return 1 + index;
  }

  /** Throws {@code otherwise} in the task if the value is an object of some other type. */
  private static void requireType(
      Step step, long value, Type type, Class<? extends Throwable> otherwise) {
    if (type.getSort() < Type.ARRAY || value == 0) {
      return;
    }
    VmClass actual = step.world.objects.layout((int) value).type();
    if (!actual.type.equals(type) && !actual.isSubtypeOf(step.world.classes.of(type))) {
      throw new Frame.Thrown(otherwise);
    }
  }
}
