package dev.lockstep.explorer.internal.classes;

import static org.objectweb.asm.Opcodes.*;

import dev.lockstep.explorer.internal.classes.Counter.Bound;
import dev.lockstep.explorer.internal.classes.Counter.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** Reads the statements that use a local, and tells whether they treat it as a {@link Counter}. */
final class CounterUses {
  /** A larger constant could make a sum overflow long before the count does. */
  private static final long MAX_ADDEND = 1 << 20;

  /** What the operand stack holds. */
  private sealed interface Value {}

  private record Constant(long value) implements Value {}

  private record Fixed(int bound) implements Value {}

  /** The object in a local. */
  private record Holder(int local) implements Value {}

  /** What the count was when the statement began, plus a constant. */
  private record Count(long plus) implements Value {}

  /** A remainder of the count, or its low bits. */
  private record Cycle(Term term, long period) implements Value {}

  private record Comparison(Value left, Value right) implements Value {}

  final List<Bound> bounds = new ArrayList<>();
  final List<Counter.Test> tests = new ArrayList<>();
  final BitSet updates = new BitSet();

  /** What each update adds, or 0 if there has been none. */
  int step;

  private final Code code;
  private final int slot;
  private final Deque<Value> operands = new ArrayDeque<>();

  /** What the statement has added so far. */
  private long added;

  CounterUses(Code code, int slot) {
    this.code = code;
    this.slot = slot;
  }

  /** Takes a statement, and returns whether it does nothing but count or compare. */
  boolean read(int first, int last) {
    operands.clear();
    added = 0;
    for (int pc = first; pc <= last; pc++) {
      if (!read(pc)) {
        return false;
      }
    }
    return operands.isEmpty();
  }

  private boolean read(int pc) {
    Instruction instruction = code.instructions[pc];
    int opcode = instruction.opcode;
    boolean isOwn = instruction.operand == slot;
    return switch (opcode) {
      case ICONST_M1, ICONST_0, ICONST_1, ICONST_2, ICONST_3, ICONST_4, ICONST_5 ->
          push(new Constant((long) opcode - ICONST_0));
      case LCONST_0, LCONST_1 -> push(new Constant((long) opcode - LCONST_0));
      case BIPUSH, SIPUSH -> push(new Constant(instruction.operand));
      case LDC -> {
        Object constant = ((LdcInsnNode) instruction.node).cst;
        yield (constant instanceof Integer || constant instanceof Long)
            && push(new Constant(((Number) constant).longValue()));
      }
      case ILOAD, LLOAD -> push(isOwn ? new Count(added) : fixed(instruction.operand, null));
      case ALOAD -> push(new Holder(instruction.operand));
      case GETSTATIC -> push(fixed(-1, (FieldInsnNode) instruction.node));
      case GETFIELD ->
          operands.poll() instanceof Holder holder
              && push(fixed(holder.local(), (FieldInsnNode) instruction.node));
      case I2L -> true;
      case DUP, DUP2 ->
          operands.peek() instanceof Count count && operands.size() == 1 && push(count);
      case IADD, LADD, ISUB, LSUB, IAND, LAND, IREM, LREM ->
          operands.poll() instanceof Constant right
              && operands.poll() instanceof Count left
              && push(combine(opcode, left.plus(), right.value()));
      case IINC -> isOwn && update(pc, ((IincInsnNode) instruction.node).incr);
      case ISTORE, LSTORE ->
          isOwn && operands.poll() instanceof Count count && update(pc, count.plus() - added);
      case LCMP -> {
        Value right = operands.poll();
        Value left = operands.poll();
        yield left != null && right != null && push(new Comparison(left, right));
      }
      case IFEQ, IFNE, IFLT, IFGE, IFGT, IFLE -> {
        Value value = operands.poll();
        yield value instanceof Comparison both
            ? test(both.right(), both.left())
            : test(new Constant(0), value);
      }
      case IF_ICMPEQ, IF_ICMPNE, IF_ICMPLT, IF_ICMPGE, IF_ICMPGT, IF_ICMPLE ->
          test(operands.poll(), operands.poll());
      default -> false;
    };
  }

  private boolean push(@Nullable Value value) {
    return value != null && operands.offerFirst(value);
  }

  private Value fixed(int local, @Nullable FieldInsnNode field) {
    bounds.add(new Bound(local, field));
    return new Fixed(bounds.size() - 1);
  }

  private static @Nullable Value combine(int opcode, long plus, long constant) {
    boolean adds = opcode == IADD || opcode == LADD || opcode == ISUB || opcode == LSUB;
    if (constant > MAX_ADDEND
        || constant < (adds ? -MAX_ADDEND : 1)
        || Math.abs(plus) > (adds ? MAX_ADDEND : 1)) {
      return null;
    }
    return switch (opcode) {
      case IADD, LADD -> new Count(plus + constant);
      case ISUB, LSUB -> new Count(plus - constant);
      case IAND, LAND ->
          new Cycle((count, values) -> (count + plus) & constant, 2 * Long.highestOneBit(constant));
      default -> new Cycle((count, values) -> (count + plus) % constant, constant);
    };
  }

  /**
   * Nothing but the count may be on the operand stack, where it would go from one turn to the next
   * unseen.
   */
  private boolean update(int pc, long addend) {
    boolean fits =
        addend != 0
            && (step == 0 || step == addend)
            && added == 0
            && operands.stream().allMatch(Count.class::isInstance);
    step = (int) addend;
    added = addend;
    updates.set(pc);
    return fits;
  }

  private boolean test(@Nullable Value one, @Nullable Value other) {
    Term left = termOf(one);
    Term right = termOf(other);
    if (left == null || right == null || varies(one) == varies(other)) {
      return false;
    }
    long period =
        one instanceof Cycle cycle
            ? cycle.period()
            : other instanceof Cycle cycle ? cycle.period() : 0;
    tests.add(new Counter.Test(left, right, period));
    return true;
  }

  private static boolean varies(@Nullable Value value) {
    return value instanceof Count || value instanceof Cycle;
  }

  private static @Nullable Term termOf(@Nullable Value value) {
    if (value instanceof Constant constant) {
      return (count, values) -> constant.value();
    } else if (value instanceof Fixed fixed) {
      return (count, values) -> values[fixed.bound()];
    } else if (value instanceof Count sum) {
      return (count, values) -> count + sum.plus();
    }
    return value instanceof Cycle cycle ? cycle.term() : null;
  }
}
