package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/** A call whose first argument says which method is to get the others. */
interface Forward {
  /** Takes that argument off the stack, and returns the method. */
  VmMethod target(Context context);

  static @Nullable Forward find(MethodInsnNode call) {
    if (call.owner.equals(NativeCalls.OWNER) && call.name.equals("valuesOf")) {
      return context -> {
        VmClass type = context.popClass();
        return type.method("values()[" + type.type.getDescriptor());
      };
    }
    return call.owner.equals(Reflection.METHOD_HANDLE) && call.name.matches("invoke(Exact)?")
        ? context -> throughHandle(context, call.desc)
        : null;
  }

  private static VmMethod throughHandle(Context context, String descriptor) {
    TaskStack stack = context.stack;
    int slots = VmMethod.argumentSlots(descriptor, true);
    VmMethod method = context.handles.meaning(stack.peekInt(slots), VmMethod.class);
    String receiver = method.isStatic() ? "" : method.owner.type.getDescriptor();
    if (!descriptor.equals("(" + receiver + method.descriptor.substring(1))) {
      throw new RefusedException(
          "a call of " + method + " through a handle, as " + descriptor + ", is not modelled");
    }
    VmMethod target =
        method.isStatic()
            ? method
            : context.heap.classOf(context.nonNull(stack.peekInt(slots - 1))).select(method);
    // A step that ended before the call would leave the stack without the handle.
    if (target.isSynchronized() || !target.hasCode()) {
      throw new RefusedException("a call of " + target + " through a handle is not modelled");
    }
    System.arraycopy(stack.slots, stack.top - slots, stack.slots, stack.top - slots - 1, slots);
    stack.top--;
    return target;
  }
}
