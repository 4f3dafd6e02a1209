package dev.lockstep.explorer.internal.classes;

import java.util.BitSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;

/** Finds the instructions that code which is right cannot run in full. */
public final class FailurePaths {
  private static final Set<String> LOOK_UP_FAILURES =
      Set.of(
          "java/lang/ReflectiveOperationException",
          "java/lang/NoSuchFieldException",
          "java/lang/IllegalAccessException");

  /** The instructions that set a class's flag for asserts: a test, and one of two constants. */
  private static final int ASSERTION_SET_UP = 4;

  private FailurePaths() {}

  /**
   * A static initialiser that makes a {@code VarHandle} has to catch a failed look-up. Returns the
   * handlers that only throw it on.
   */
  public static BitSet ofLookUps(VmMethod method) {
    Instruction[] code = method.code().instructions;
    BitSet found = new BitSet();
    for (Code.Handler handler : method.code().handlers) {
      if (method.name.equals("<clinit>")
          && LOOK_UP_FAILURES.contains(String.valueOf(handler.type()))) {
        int last = endOfRun(code, handler.target());
        found.set(handler.target(), last + 1, code[last].opcode == Opcodes.ATHROW);
      }
    }
    return found;
  }

  /** Returns the start of each handler, up to its first jump, return or throw. */
  static BitSet ofHandlers(VmMethod method) {
    BitSet found = new BitSet();
    for (Code.Handler handler : method.code().handlers) {
      found.set(handler.target(), endOfRun(method.code().instructions, handler.target()) + 1);
    }
    return found;
  }

  private static int endOfRun(Instruction[] code, int first) {
    int last = first;
    while (code[last].opcode != Opcodes.ATHROW
        && !code[last].returns()
        && !(code[last].node instanceof JumpInsnNode)) {
      last++;
    }
    return last;
  }

  /** Returns those that set the compiler's flag for asserts, which is always on. */
  public static BitSet ofAssertionFlag(VmMethod method) {
    Instruction[] code = method.code().instructions;
    BitSet found = new BitSet();
    for (int pc = ASSERTION_SET_UP; pc < code.length; pc++) {
      if (usesAssertionFlag(code[pc], Opcodes.PUTSTATIC)) {
        found.set(pc - ASSERTION_SET_UP, pc);
      }
    }
    return found;
  }

  /** Returns those of each {@code assert}, from its test of that flag to its throw. */
  static BitSet ofAsserts(VmMethod method) {
    Instruction[] code = method.code().instructions;
    BitSet found = new BitSet();
    int start = -1;
    for (int pc = 0; pc < code.length; pc++) {
      if (usesAssertionFlag(code[pc], Opcodes.GETSTATIC)) {
        start = pc;
      } else if (start >= 0 && code[pc].opcode == Opcodes.ATHROW) {
        found.set(start, pc + 1);
        start = -1;
      }
    }
    return found;
  }

  private static boolean usesAssertionFlag(Instruction instruction, int opcode) {
    return instruction.opcode == opcode
        && instruction.node instanceof FieldInsnNode field
        && field.name.equals("$assertionsDisabled");
  }
}
