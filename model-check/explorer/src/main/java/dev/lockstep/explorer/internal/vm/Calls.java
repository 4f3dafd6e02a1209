package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.vm.TaskStack.Frame;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** Calls and returns. Each method that returns false has ended the step before doing anything. */
final class Calls {
  private final Context context;
  private final TaskStack stack;

  Calls(Context context) {
    this.context = context;
    this.stack = context.stack;
  }

  boolean invoke(Frame caller, Instruction instruction) {
    if (instruction.link == null) {
      instruction.link = link(caller, (MethodInsnNode) instruction.node);
    }
    if (instruction.link instanceof BuiltIn builtIn) {
      return invoke(caller, builtIn);
    }
    if (instruction.link instanceof Forward forward) {
      return call(caller, forward.target(context));
    }
    VmMethod method = (VmMethod) instruction.link;
    if (instruction.opcode != Opcodes.INVOKESTATIC && !method.isStatic()) {
      int receiver = context.nonNull((int) stack.slots[stack.top - method.argumentSlots]);
      if (instruction.opcode != Opcodes.INVOKESPECIAL) {
        method = context.heap.classOf(receiver).select(method);
      }
    }
    return call(caller, method);
  }

  private boolean call(Frame caller, VmMethod method) {
    if (method.link == null) {
      method.link = meaningOf(method);
    }
    if (method.link instanceof BuiltIn builtIn) {
      return invoke(caller, builtIn);
    }
    VmMethod target = (VmMethod) method.link;
    if (target.isStatic()) {
      context.machine.initialise(target.owner);
    }
    return enter(target, stack.top - target.argumentSlots);
  }

  /** Returns a model's method that replaces it, a built-in, or the method itself. */
  private Object meaningOf(VmMethod method) {
    Object other = Replacements.of(method, context.classes);
    if (other == null) {
      other = BuiltIns.find(method);
    }
    return other != null ? other : method;
  }

  private Object link(Frame caller, MethodInsnNode call) {
    // The descriptor of such a call is the caller's own.
    Object special =
        call.owner.equals(BuiltIns.VAR_HANDLE)
            ? AtomicCalls.throughVarHandle(call.name, call.desc)
            : Forward.find(call);
    if (special != null) {
      return special;
    }
    VmMethod method = context.classes.named(call.owner).method(call.name + call.desc);
    return Replacements.at(caller, method, context.classes);
  }

  private boolean invoke(Frame caller, BuiltIn builtIn) {
    if (!builtIn.call(context)) {
      return false;
    }
    caller.pc++;
    return true;
  }

  private boolean enter(VmMethod method, int base) {
    context.machine.jdkSpins.waits.beforeCall(context, method);
    if (!method.isSynchronized()) {
      stack.enter(method, base);
      return true;
    }
    if (!context.passSwitchPoint()) {
      return false;
    }
    int monitor =
        method.isStatic() ? context.handles.mirror(method.owner) : (int) stack.slots[base];
    // The frame comes first, so that a trace shows the method's own line.
    Frame frame = stack.enter(method, base);
    stack.slots[monitorSlot(frame)] = monitor;
    Monitors.enter(context, monitor);
    return true;
  }

  boolean returnFrom(Frame frame, int resultSize) {
    if (frame.method.isSynchronized() && !context.passSwitchPoint()) {
      return false;
    }
    if (frame.method.isConstructor) {
      context.finals.freeze(frame);
    }
    context.machine.jdkSpins.waits.beforeReturn(context, frame);
    long result = stack.pop(resultSize);
    leave(frame);
    stack.push(result, resultSize);
    if (!stack.frames.isEmpty()) {
      stack.current().pc++;
    }
    return true;
  }

  /**
   * Pops the frame. An exception does so with no switch point, which loses no behaviour: releasing
   * a monitor early only lets others do sooner what they could do later.
   */
  void leave(Frame frame) {
    if (frame.method.isSynchronized()) {
      Monitors.exit(context, (int) stack.slots[monitorSlot(frame)]);
    }
    stack.leave();
  }

  private static int monitorSlot(Frame frame) {
    return frame.base + frame.code.localSlots - 1;
  }
}
