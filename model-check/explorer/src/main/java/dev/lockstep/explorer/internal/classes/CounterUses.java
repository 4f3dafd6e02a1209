package dev.lockstep.explorer.internal.classes;

import static org.objectweb.asm.Opcodes.*;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.Counter.Bound;
import dev.lockstep.explorer.internal.classes.Counter.Term;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Reads the statements that use a local, and tells whether they treat it as a {@link Counter}. */
final class CounterUses {
  /** A larger constant could make a sum overflow long before the count does. */
  private static final long MAX_ADDEND = 1 << 20;

  private static final String EXPLORER = "dev/lockstep/explorer/";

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

  /** What a helper has returned: the count plus a constant, or something that owes it nothing. */
  private record Returned(long plus) implements Value {}

  /** What a helper has returned that never returns the count. */
  private record Unrelated() implements Value {}

  final List<Bound> bounds;
  final List<Counter.Test> tests;
  final BitSet updates = new BitSet();

  /** The stores that may put back the count as it was. */
  private final BitSet idleStores = new BitSet();

  /** What each update adds, or 0 if there has been none. */
  int step;

  private final Code code;
  private final int slot;
  private final Deque<Value> operands = new ArrayDeque<>();

  private final Classes classes;

  /** Whether the local is a parameter, in which a helper gets its caller's count. */
  private final boolean isHelper;

  /** In a helper: how far the local lies from the caller's count, when a statement begins. */
  private final long offset;

  /** In a helper: how far from the caller's count each value lies that it may return. */
  private final Set<Long> results = new HashSet<>();

  /** What the statement has added so far. */
  private long added;

  CounterUses(Classes classes, Code code, int slot) {
    this.classes = classes;
    this.code = code;
    this.slot = slot;
    bounds = new ArrayList<>();
    tests = new ArrayList<>();
    isHelper = false;
    offset = 0;
  }

  /** For a helper. Its comparisons count as the caller's. */
  private CounterUses(CounterUses caller, Code code, int slot, long offset) {
    this.code = code;
    this.slot = slot;
    this.offset = offset;
    classes = caller.classes;
    bounds = caller.bounds;
    tests = caller.tests;
    isHelper = true;
  }

  /** Takes a statement, and returns whether it does nothing but count or compare. */
  boolean read(IntList statement) {
    operands.clear();
    added = 0;
    for (int pc : statement.toIntArray()) {
      if (!read(pc)) {
        return false;
      }
    }
    return operands.isEmpty();
  }

  /** Whether some store never counts, and may keep the count. It would pass for a fresh start. */
  boolean storesInVain() {
    return idleStores.stream().anyMatch(pc -> !updates.get(pc));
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
      case ILOAD, LLOAD ->
          push(isOwn ? new Count(offset + added) : fixed(instruction.operand, null));
      case ALOAD -> push(new Holder(instruction.operand));
      case GETSTATIC -> push(fixed(-1, (FieldInsnNode) instruction.node));
      case GETFIELD ->
          operands.poll() instanceof Holder holder
              && push(fixed(holder.local(), (FieldInsnNode) instruction.node));
      case I2L, GOTO -> true;
      case DUP, DUP2 ->
          operands.peek() instanceof Count count && operands.size() == 1 && push(count);
      case IADD, LADD, ISUB, LSUB, IAND, LAND, IREM, LREM ->
          operands.poll() instanceof Constant right
              && operands.poll() instanceof Count left
              && push(combine(opcode, left.plus(), right.value()));
      case IINC -> isOwn && update(pc, ((IincInsnNode) instruction.node).incr);
      case ISTORE, LSTORE -> isOwn && store(pc, operands.poll());
      case INVOKESTATIC, INVOKESPECIAL, INVOKEVIRTUAL ->
          !isHelper && call((MethodInsnNode) instruction.node, opcode == INVOKESTATIC);
      case IRETURN, LRETURN -> isHelper && noteResult(operands.poll());
      case POP, POP2 -> operands.size() == 1 && operands.poll() != null;
      case LCMP -> {
        Value right = operands.poll();
        Value left = operands.poll();
        yield left != null && right != null && push(new Comparison(left, right));
      }
      case IFEQ, IFNE, IFLT, IFGE, IFGT, IFLE -> {
        Value value = operands.poll();
        yield value instanceof Comparison both
            ? test(both.right(), both.left())
            : value instanceof Unrelated || test(new Constant(0), value);
      }
      case IF_ICMPEQ, IF_ICMPNE, IF_ICMPLT, IF_ICMPGE, IF_ICMPGT, IF_ICMPLE ->
          test(operands.poll(), operands.poll());
      default -> false;
    };
  }

  private boolean push(@Nullable Value value) {
    return value != null && operands.offerFirst(value);
  }

  private boolean store(int pc, @Nullable Value value) {
    if (value instanceof Returned returned) {
      return update(pc, returned.plus() - added);
    }
    return value instanceof Count count && update(pc, count.plus() - offset - added);
  }

  private boolean noteResult(@Nullable Value value) {
    if (value instanceof Count count) {
      results.add(count.plus());
    }
    return value instanceof Count;
  }

  /** Takes a call that has the count as one argument, and leaves nothing on the operand stack. */
  private boolean call(MethodInsnNode call, boolean isStatic) {
    Type[] parameters = Type.getArgumentTypes(call.desc);
    List<Value> arguments = new ArrayList<>(operands);
    Collections.reverse(arguments);
    operands.clear();
    int first = isStatic ? 0 : 1;
    List<Value> derived = arguments.stream().filter(CounterUses::dependsOnCount).toList();
    if (arguments.size() != first + parameters.length
        || derived.size() != 1
        || !(derived.get(0) instanceof Count count)) {
      return false;
    }
    int parameter =
        first
            + Stream.of(parameters)
                .limit((long) arguments.indexOf(count) - first)
                .mapToInt(Type::getSize)
                .sum();
    Set<Long> returned =
        helperOf(call).flatMap(helper -> readHelper(helper, parameter, count.plus())).orElse(null);
    if (returned == null) {
      return false;
    }
    if (returned.isEmpty()) {
      return Type.getReturnType(call.desc).getSize() == 0 || push(new Unrelated());
    }
    // It may leave the count as it is on some of its paths.
    List<Long> others = returned.stream().filter(plus -> plus != added).toList();
    return others.size() <= 1 && push(new Returned(others.isEmpty() ? added : others.get(0)));
  }

  private static boolean dependsOnCount(Value value) {
    return !(value instanceof Constant || value instanceof Fixed || value instanceof Holder);
  }

  /** The explorer has models for some of the JDK's methods and its own, so those do not count. */
  private Optional<Code> helperOf(MethodInsnNode call) {
    try {
      VmClass owner = classes.named(call.owner);
      return Optional.ofNullable(owner.declaredMethod(call.name + call.desc))
          .filter(method -> !owner.isJdk() && !call.owner.startsWith(EXPLORER))
          .filter(method -> method.hasCode() && method.cannotBeOverridden())
          .map(VmMethod::code);
    } catch (RefusedException e) {
      // The search will say so if it ever comes to that call.
      return Optional.empty();
    }
  }

  /**
   * Returns the {@link #results} of a helper that does nothing but compare its parameter, count it
   * once, and return it.
   */
  private Optional<Set<Long>> readHelper(Code helper, int parameter, long plus) {
    Statements statements = new Statements(helper, parameter);
    BitSet range = statements.isLiveAt(0) ? statements.liveRange(0) : new BitSet();
    CounterUses before = new CounterUses(this, helper, parameter, plus);
    if (!statements.readAll(range, before)) {
      return Optional.empty();
    }
    if (before.step == 0) {
      return Optional.of(before.results);
    }
    CounterUses after = new CounterUses(this, helper, parameter, plus + before.step);
    boolean fits =
        before.updates.cardinality() == 1
            && statements.hasNoLoop()
            && statements.readAll(range, after);
    after.results.addAll(before.results);
    return fits ? Optional.of(after.results) : Optional.empty();
  }

  private @Nullable Value fixed(int local, @Nullable FieldInsnNode field) {
    if (isHelper && local >= 0) {
      return null;
    }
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
    if (addend == 0) {
      idleStores.set(pc);
      return operands.isEmpty();
    }
    boolean fits =
        (step == 0 || step == addend)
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
