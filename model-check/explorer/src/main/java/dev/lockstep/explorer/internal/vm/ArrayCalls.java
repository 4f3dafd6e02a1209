package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import java.util.Arrays;
import org.objectweb.asm.Type;

/** The JDK's native methods that copy, as plain accesses to each element or field. */
final class ArrayCalls {
  private ArrayCalls() {}

  static void cloneObject(Context context) {
    int object = context.nonNull(context.stack.popInt());
    VmClass type = context.heap.classOf(object);
    if (!type.isSubtypeOf(context.classes.named("java/lang/Cloneable"))) {
      throw new Thrown(CloneNotSupportedException.class, type.binaryName());
    }
    if (type.component != null) {
      int length = context.heap.length(object);
      int copy = context.newArray(type, length);
      copy(context, object, 0, copy, 0, length);
      context.stack.push(copy);
      return;
    }
    int copy = context.newObject(type);
    for (VmField field : type.instanceFields) {
      long value = context.load(object, object + field.slot, Mode.PLAIN);
      context.store(copy, copy + field.slot, value, Mode.PLAIN);
    }
    context.stack.push(copy);
  }

  static void arraycopy(Context context) {
    int length = context.stack.popInt();
    int toIndex = context.stack.popInt();
    int to = context.nonNull(context.stack.popInt());
    int fromIndex = context.stack.popInt();
    int from = context.nonNull(context.stack.popInt());
    VmClass source = context.heap.classOf(from).component;
    VmClass target = context.heap.classOf(to).component;
    if (source == null
        || target == null
        || (source != target
            && Math.min(source.type.getSort(), target.type.getSort()) < Type.ARRAY)) {
      throw new Thrown(ArrayStoreException.class);
    }
    if ((fromIndex | toIndex | length) < 0
        || length > context.heap.length(from) - fromIndex
        || length > context.heap.length(to) - toIndex) {
      throw new Thrown(ArrayIndexOutOfBoundsException.class);
    }
    copy(context, from, fromIndex, to, toIndex, length);
  }

  private static void copy(
      Context context, int from, int fromIndex, int to, int toIndex, int length) {
    long[] values = new long[length];
    Arrays.setAll(values, i -> context.load(from, Heap.element(from, fromIndex + i), Mode.PLAIN));
    for (int i = 0; i < length; i++) {
      context.storeElement(to, toIndex + i, values[i]);
    }
  }
}
