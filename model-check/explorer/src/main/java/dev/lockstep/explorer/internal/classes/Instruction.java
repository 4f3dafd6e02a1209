package dev.lockstep.explorer.internal.classes;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;

/** One decoded instruction. */
public final class Instruction {
  /** Bits of {@link #covered}. */
  public static final int REACHED = 1;

  public static final int JUMPED = 2;
  public static final int FELL_THROUGH = 4;

  public final int opcode;
  public final AbstractInsnNode node;

  /** The source line, or 0. */
  public final int line;

  /** A local's index, a small constant, or the index of a jump's or a switch's default target. */
  public int operand;

  /** A switch's sorted keys. */
  public int[] keys = {};

  /** A switch's targets, in the order of its keys. */
  public int[] targets = {};

  /** What the instruction refers to, once the interpreter has resolved it. */
  public @Nullable Object link;

  /** How the instruction has been run so far. */
  public int covered;

  Instruction(AbstractInsnNode node, int line) {
    this.opcode = node.getOpcode();
    this.node = node;
    this.line = line;
  }

  public boolean isConditionalJump() {
    return node instanceof JumpInsnNode && opcode != Opcodes.GOTO;
  }

  public boolean changesLocal() {
    return opcode == Opcodes.IINC || (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE);
  }

  boolean storesTo(int slot) {
    return changesLocal() && operand == slot;
  }

  boolean returns() {
    return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
  }
}
