package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.Steps;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A method's instructions, indexed from zero, with its exception table. */
public final class Code {
  /**
   * An entry of the exception table.
   *
   * @param type the internal name of what it catches, or null for everything
   */
  public record Handler(int start, int end, int target, @Nullable String type) {
    public boolean covers(int pc) {
      return start <= pc && pc < end;
    }
  }

  public final Instruction[] instructions;
  public final List<Handler> handlers = new ArrayList<>();

  /** The slots below the operand stack. A synchronized method's last one holds its monitor. */
  public final int localSlots;

  public final int frameSlots;

  private final VmMethod method;
  private final MethodNode node;
  private @Nullable FrameShapes shapes;
  private @Nullable BitSet returning;
  private @Nullable List<Counter> counters;

  Code(VmMethod method, MethodNode node) {
    this.method = method;
    this.node = node;
    localSlots = node.maxLocals + (method.isSynchronized() ? 1 : 0);
    frameSlots = localSlots + node.maxStack;
    Map<LabelNode, Integer> labels = new HashMap<>();
    List<Instruction> decoded = new ArrayList<>();
    int line = 0;
    for (AbstractInsnNode each : node.instructions) {
      if (each instanceof LabelNode label) {
        labels.put(label, decoded.size());
      } else if (each instanceof LineNumberNode number) {
        line = number.line;
      } else if (each.getOpcode() >= 0) {
        decoded.add(new Instruction(each, line));
      }
    }
    instructions = decoded.toArray(Instruction[]::new);
    ToIntFunction<LabelNode> pcOf = label -> Objects.requireNonNull(labels.get(label));
    decoded.forEach(instruction -> readOperands(instruction, pcOf));
    for (TryCatchBlockNode block : node.tryCatchBlocks) {
      handlers.add(
          new Handler(
              pcOf.applyAsInt(block.start),
              pcOf.applyAsInt(block.end),
              pcOf.applyAsInt(block.handler),
              block.type));
    }
  }

  private static void readOperands(Instruction instruction, ToIntFunction<LabelNode> pcOf) {
    if (instruction.node instanceof VarInsnNode local) {
      instruction.operand = local.var;
    } else if (instruction.node instanceof IincInsnNode increment) {
      instruction.operand = increment.var;
    } else if (instruction.node instanceof IntInsnNode constant) {
      instruction.operand = constant.operand;
    } else if (instruction.node instanceof JumpInsnNode jump) {
      instruction.operand = pcOf.applyAsInt(jump.label);
    } else if (instruction.node instanceof TableSwitchInsnNode table) {
      instruction.operand = pcOf.applyAsInt(table.dflt);
      instruction.keys = IntStream.rangeClosed(table.min, table.max).toArray();
      instruction.targets = table.labels.stream().mapToInt(pcOf).toArray();
    } else if (instruction.node instanceof LookupSwitchInsnNode lookup) {
      instruction.operand = pcOf.applyAsInt(lookup.dflt);
      instruction.keys = lookup.keys.stream().mapToInt(Integer::intValue).toArray();
      instruction.targets = lookup.labels.stream().mapToInt(pcOf).toArray();
    }
  }

  /**
   * Returns the live slots of a frame that stands at {@code pc}: about to run it, or, if {@code
   * calling}, inside the call that it makes.
   */
  public FrameShape shape(int pc, boolean calling) {
    return shapes().at(pc, calling);
  }

  FrameShapes shapes() {
    if (shapes == null) {
      shapes = new FrameShapes(method, node, this);
    }
    return shapes;
  }

  public List<Counter> counters(Classes classes) {
    if (counters == null) {
      counters = Counters.of(method, classes);
    }
    return counters;
  }

  /** Whether only an exception can end the method from here, and it never rests between calls. */
  public boolean isEndlessFrom(int pc) {
    if (returning == null) {
      returning = returning();
    }
    return !returning.get(pc);
  }

  private BitSet returning() {
    BitSet found = new BitSet();
    for (int before = -1; before != found.cardinality(); ) {
      before = found.cardinality();
      for (int pc = instructions.length - 1; pc >= 0; pc--) {
        if (instructions[pc].returns()
            || rests(instructions[pc])
            || successors(pc).anyMatch(found::get)) {
          found.set(pc);
        }
      }
    }
    return found;
  }

  private static boolean rests(Instruction instruction) {
    return instruction.node instanceof MethodInsnNode call
        && call.owner.equals(Type.getInternalName(Steps.class))
        && (call.name.equals("idle") || call.name.equals("rest"));
  }

  /** Returns where control can go from an instruction, other than by an exception. */
  IntStream successors(int pc) {
    Instruction instruction = instructions[pc];
    int opcode = instruction.opcode;
    if (opcode == Opcodes.TABLESWITCH || opcode == Opcodes.LOOKUPSWITCH || opcode == Opcodes.GOTO) {
      return IntStream.concat(IntStream.of(instruction.operand), IntStream.of(instruction.targets));
    }
    if (instruction.returns() || opcode == Opcodes.ATHROW || pc + 1 == instructions.length) {
      return instruction.node instanceof JumpInsnNode
          ? IntStream.of(instruction.operand)
          : IntStream.empty();
    }
    return instruction.isConditionalJump()
        ? IntStream.of(instruction.operand, pc + 1)
        : IntStream.of(pc + 1);
  }
}
