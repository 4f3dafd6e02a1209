package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.explorer.internal.vm.TaskStack.Frame;
import java.util.Set;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Says which accesses to a plain field of java.util.concurrent run as opaque, and so never race.
 * Those of the JDK's own algorithms do. A synchronizer's owner is also at the user's disposal,
 * through a getter and a setter that order nothing, and there the race is the user's.
 */
final class JdkRaces {
  private static final String OWNABLE = Type.getInternalName(AbstractOwnableSynchronizer.class);

  private static final Set<String> CELLS =
      Set.of(
          "java/util/concurrent/atomic/Striped64$Cell",
          "java/util/concurrent/ConcurrentHashMap$CounterCell");

  private JdkRaces() {}

  /** The JDK's striped counters publish a new cell with a plain store into their table. */
  static boolean excusesElements(Context context, int array) {
    VmClass component = context.heap.classOf(array).component;
    if (component == null || !CELLS.contains(component.name)) {
      return false;
    }
    context.classes.assume(Assumption.JDK_RACES);
    return true;
  }

  /** The instruction is about to run. */
  static boolean excuses(Context context, VmField field, Instruction access) {
    if (field.isFinal() || field.isStatic()) {
      return false;
    }
    TaskStack stack = context.stack;
    Frame caller = stack.caller();
    if (!field.owner.name.equals(OWNABLE) || caller.method.owner.isJdk()) {
      context.classes.assume(Assumption.JDK_RACES);
      return true;
    }
    int self = context.thread();
    if (access.opcode == Opcodes.PUTFIELD) {
      return stack.peekInt(0) == 0 || stack.peekInt(0) == self;
    }
    boolean harmless = comparesWith(self, stack, caller);
    if (harmless) {
      context.classes.assume(Assumption.OWNER_TEST);
    }
    return harmless;
  }

  /**
   * Whether the caller only asks "am I the owner?". While each thread writes just itself and null,
   * a stale value gives the same answer. Any other write is plain, and races with this read.
   */
  private static boolean comparesWith(int self, TaskStack stack, Frame caller) {
    Instruction[] code = caller.code.instructions;
    Instruction next = code[caller.pc + 1];
    if (isComparison(next)) {
      return stack.slots[stack.current().base - 1] == self;
    }
    boolean pushesSelf =
        next.opcode == Opcodes.ALOAD
            ? stack.slots[caller.base + next.operand] == self
            : next.node instanceof MethodInsnNode call
                && (call.owner + "." + call.name).equals("java/lang/Thread.currentThread");
    return pushesSelf && isComparison(code[caller.pc + 2]);
  }

  private static boolean isComparison(Instruction instruction) {
    return instruction.opcode == Opcodes.IF_ACMPEQ || instruction.opcode == Opcodes.IF_ACMPNE;
  }
}
