package dev.lockstep.agent.internal.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts code round a method's body, as {@code try} and {@code finally} would. Frames are mended by
 * hand, since computing them would load classes.
 */
final class Bracket {
  private final ClassNode owner;
  private final MethodNode method;

  /** A new local, in which the opening code leaves an object for the closing code. */
  private final int slot;

  Bracket(ClassNode owner, MethodNode method) {
    this.owner = owner;
    this.method = method;
    slot = method.maxLocals;
  }

  static InsnList code(AbstractInsnNode... instructions) {
    InsnList list = new InsnList();
    for (AbstractInsnNode each : instructions) {
      list.add(each);
    }
    return list;
  }

  static AbstractInsnNode op(int opcode) {
    return new InsnNode(opcode);
  }

  static AbstractInsnNode self() {
    return new VarInsnNode(Opcodes.ALOAD, 0);
  }

  static void beforeReturns(MethodNode method, Supplier<InsnList> code) {
    for (AbstractInsnNode each : method.instructions.toArray()) {
      if (isReturn(each)) {
        method.instructions.insertBefore(each, code.get());
      }
    }
  }

  private static boolean isReturn(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN;
  }

  /** Returns the line at which a method's code begins, or 0. */
  static int firstLine(MethodNode method) {
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }

  AbstractInsnNode store() {
    return new VarInsnNode(Opcodes.ASTORE, slot);
  }

  AbstractInsnNode load() {
    return new VarInsnNode(Opcodes.ALOAD, slot);
  }

  /**
   * {@code opening} has to {@link #store}. The other two find the result or the exception on the
   * stack.
   */
  void around(InsnList opening, Supplier<InsnList> onReturn, InsnList onThrow) {
    InsnList body = method.instructions;
    LabelNode handler = new LabelNode();
    LabelNode start = new LabelNode();
    int line = firstLine(method);
    body.insert(start);
    LabelNode from = start;
    boolean covers = false;
    for (AbstractInsnNode each : body.toArray()) {
      if (each instanceof FrameNode frame) {
        frame.local = withSlot(frame.local);
      } else if (isReturn(each)) {
        LabelNode end = new LabelNode();
        body.insertBefore(each, end);
        body.insertBefore(each, onReturn.get());
        cover(covers, from, end, handler);
        from = new LabelNode();
        body.insert(each, from);
        covers = false;
      } else {
        covers |= each.getOpcode() >= 0;
      }
    }
    cover(covers, from, handler, handler);
    body.add(handler);
    if ((owner.version & 0xffff) >= Opcodes.V1_6) {
      Object[] locals = withSlot(List.of()).toArray();
      body.add(
          new FrameNode(
              Opcodes.F_NEW, locals.length, locals, 1, new Object[] {"java/lang/Throwable"}));
    }
    body.add(onThrow);
    body.add(op(Opcodes.ATHROW));
    // An instruction that does nothing keeps the first range from being empty.
    LabelNode guarded = new LabelNode();
    body.insertBefore(start, code(guarded, op(Opcodes.NOP)));
    cover(true, guarded, start, handler);
    body.insert(opening);
    if (line > 0) {
      LabelNode first = new LabelNode();
      body.insert(code(first, new LineNumberNode(line, first)));
    }
    method.maxLocals++;
  }

  private void cover(boolean hasCode, LabelNode from, LabelNode to, LabelNode handler) {
    if (hasCode) {
      method.tryCatchBlocks.add(new TryCatchBlockNode(from, to, handler, null));
    }
  }

  private List<Object> withSlot(List<Object> locals) {
    List<Object> all = new ArrayList<>(locals);
    int used = 0;
    for (Object each : locals) {
      used += Opcodes.LONG.equals(each) || Opcodes.DOUBLE.equals(each) ? 2 : 1;
    }
    all.addAll(Collections.nCopies(slot - used, Opcodes.TOP));
    all.add("java/lang/Object");
    return all;
  }
}
