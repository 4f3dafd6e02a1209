package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.RefusedException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Works out, for each instruction of a method, which slots are live and which hold references. */
final class FrameShapes {
  private final VmMethod method;
  private final InsnList list;
  private final Code code;
  private final Frame<BasicValue>[] frames;
  private final BitSet[] live;
  private final @Nullable FrameShape[] cache;

  FrameShapes(VmMethod method, MethodNode node, Code code) {
    this.method = method;
    this.list = node.instructions;
    this.code = code;
    try {
      frames = new Analyzer<>(new BasicInterpreter()).analyze(method.owner.name, node);
    } catch (AnalyzerException e) {
      throw new RefusedException("the code of " + method + " is malformed: " + e.getMessage());
    }
    live = liveLocals(code);
    if (method.isConstructor) {
      // The rule for final fields asks which objects are under construction.
      Arrays.stream(live).forEach(locals -> locals.set(0));
    }
    cache = new FrameShape[2 * code.instructions.length];
  }

  FrameShape at(int pc, boolean calling) {
    int index = 2 * pc + (calling ? 1 : 0);
    FrameShape shape = cache[index];
    if (shape == null) {
      shape = compute(pc, calling);
      cache[index] = shape;
    }
    return shape;
  }

  BitSet liveAt(int pc) {
    return live[pc];
  }

  boolean hasNoOperands(int pc) {
    Frame<BasicValue> frame = frames[list.indexOf(code.instructions[pc].node)];
    return frame == null || frame.getStackSize() == 0;
  }

  private FrameShape compute(int pc, boolean calling) {
    AbstractInsnNode node = code.instructions[pc].node;
    Frame<BasicValue> frame = frames[this.list.indexOf(node)];
    IntList primitives = new IntArrayList();
    IntList references = new IntArrayList();
    IntList secondHalves = new IntArrayList();
    BiConsumer<BasicValue, Integer> list =
        (value, slot) -> {
          (value.isReference() ? references : primitives).add((int) slot);
          if (value.getSize() == 2) {
            secondHalves.add(slot + 1);
          }
        };
    live[pc].stream().forEach(slot -> list.accept(frame.getLocal(slot), slot));
    if (method.isSynchronized()) {
      references.add(code.localSlots - 1);
    }
    int operands = frame.getStackSize();
    if (calling) {
      operands -=
          node instanceof MethodInsnNode call
              ? Type.getArgumentCount(call.desc)
                  + (call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : 1)
              : Type.getArgumentCount(((InvokeDynamicInsnNode) node).desc);
    }
    int slot = code.localSlots;
    for (int i = 0; i < operands; i++) {
      list.accept(frame.getStack(i), slot);
      slot += frame.getStack(i).getSize();
    }
    return new FrameShape(
        primitives.toIntArray(), references.toIntArray(), secondHalves.toIntArray(), slot);
  }

  /** A local is live if some path, through a handler or not, reads it before writing it. */
  private static BitSet[] liveLocals(Code code) {
    BitSet[] live = new BitSet[code.instructions.length];
    Arrays.setAll(live, pc -> new BitSet());
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int pc = live.length - 1; pc >= 0; pc--) {
        BitSet before = liveBefore(code, pc, live);
        changed |= !before.equals(live[pc]);
        live[pc] = before;
      }
    }
    return live;
  }

  private static BitSet liveBefore(Code code, int pc, BitSet[] live) {
    Instruction instruction = code.instructions[pc];
    int opcode = instruction.opcode;
    BitSet result = new BitSet();
    code.successors(pc).forEach(next -> result.or(live[next]));
    if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
      result.clear(instruction.operand);
    } else if ((opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD) || opcode == Opcodes.IINC) {
      result.set(instruction.operand);
    }
    for (Code.Handler handler : code.handlers) {
      if (handler.covers(pc)) {
        result.or(live[handler.target()]);
      }
    }
    return result;
  }
}
