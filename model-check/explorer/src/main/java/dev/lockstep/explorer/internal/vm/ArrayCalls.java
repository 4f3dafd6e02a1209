package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.VmClass;
import java.util.Arrays;
import org.objectweb.asm.Type;

/** The JDK's native methods on arrays, as plain accesses to each element. */
final class ArrayCalls {
  private ArrayCalls() {}

  static void cloneArray(Context context) {
    int array = context.nonNull(context.stack.popInt());
    VmClass type = context.heap.classOf(array);
    if (type.component == null) {
      throw new RefusedException("cloning a " + type.binaryName() + " is not modelled");
    }
    int length = context.heap.length(array);
    int copy = context.heap.newArray(type, length);
    context.finals.made(copy);
    copy(context, array, 0, copy, 0, length);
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
