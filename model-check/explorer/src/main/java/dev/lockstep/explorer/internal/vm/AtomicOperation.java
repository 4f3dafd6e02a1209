package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.VmField;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** One of the access modes of a VarHandle, such as {@code compareAndExchangeAcquire}. */
public record AtomicOperation(Kind kind, Mode mode) {
  /** What the access does. Each is named as its method is, without the mode. */
  public enum Kind {
    GET("get", 0, "read"),
    SET("set", 1, "write"),
    COMPARE_AND_SET("compareAndSet", 2, "cas"),
    WEAK_COMPARE_AND_SET("weakCompareAndSet", 2, "cas"),
    COMPARE_AND_EXCHANGE("compareAndExchange", 2, "cas"),
    GET_AND_SET("getAndSet", 1, "xchg"),
    GET_AND_ADD("getAndAdd", 1, "add"),
    GET_AND_OR("getAndBitwiseOr", 1, "or"),
    GET_AND_AND("getAndBitwiseAnd", 1, "and"),
    GET_AND_XOR("getAndBitwiseXor", 1, "xor");

    final String method;
    public final int operands;
    final String verb;

    Kind(String method, int operands, String verb) {
      this.method = method;
      this.operands = operands;
      this.verb = verb;
    }
  }

  private static final Pattern NAME =
      Pattern.compile("(\\w+?)(Plain|Opaque|Acquire|Release|Volatile)?");

  public static @Nullable AtomicOperation named(String name) {
    Matcher parts = NAME.matcher(name);
    for (Kind kind : Kind.values()) {
      if (parts.matches() && kind.method.equals(parts.group(1))) {
        return new AtomicOperation(kind, mode(kind, parts.group(2)));
      }
    }
    return null;
  }

  private static Mode mode(Kind kind, @Nullable String suffix) {
    if (suffix == null) {
      return kind == Kind.GET || kind == Kind.SET ? Mode.PLAIN : Mode.VOLATILE;
    }
    // A plain compare-and-set is still atomic; it only orders nothing.
    return suffix.equals("Plain") ? Mode.OPAQUE : Mode.valueOf(suffix.toUpperCase(Locale.ROOT));
  }

  public boolean returnsSuccess() {
    return kind == Kind.COMPARE_AND_SET || kind == Kind.WEAK_COMPARE_AND_SET;
  }

  /** Performs the access, and returns its result if it has one. */
  long apply(Context context, int object, int cell, long[] operands) {
    if (kind == Kind.GET) {
      return context.load(object, cell, mode);
    }
    if (kind == Kind.SET) {
      context.store(object, cell, operands[0], mode);
      return 0;
    }
    context.use(object, cell, mode);
    long operand = context.heap.fieldAt(cell).narrow(operands[kind.operands - 1]);
    long result =
        kind.operands == 2
            ? compare(context, cell, operands[0], operand)
            : update(context, cell, operand);
    context.finals.stored(object, cell, operand, mode);
    return result;
  }

  private long update(Context context, int cell, long operand) {
    LongUnaryOperator change = change(context.heap.fieldAt(cell), operand);
    long before = context.memory.update(cell, change, mode);
    context.noteAccess(kind.verb, mode, cell, before, change.applyAsLong(before));
    return before;
  }

  private long compare(Context context, int cell, long expected, long value) {
    boolean spurious =
        kind == Kind.WEAK_COMPARE_AND_SET && !context.isSetUp() && context.choose(2) == 1;
    long seen =
        spurious
            ? context.memory.load(cell, mode)
            : context.memory.compareAndExchange(cell, expected, value, mode);
    if (spurious && seen != expected) {
      // The other choice covers this failure.
      throw new StepEnd(true);
    }
    boolean succeeded = !spurious && seen == expected;
    context.log.flag(succeeded ? StepLog.CAS_SUCCEEDED : StepLog.CAS_FAILED);
    if (succeeded) {
      context.noteAccess(kind.verb, mode, cell, seen, value);
    } else {
      context.noteAccess(spurious ? "spuriously failed cas" : "failed cas", mode, cell, seen);
    }
    return returnsSuccess() ? (succeeded ? 1 : 0) : seen;
  }

  /** Refuses a VarHandle's call site that needs boxing, or that the JVM would reject. */
  public void requireExactEnough(VmField field, int coordinates, Type[] types, Type result) {
    boolean fits =
        types.length == coordinates + kind.operands
            && (coordinates < 1 || types[0].getSort() >= Type.ARRAY)
            && (coordinates < 2 || converts(types[1], Type.INT_TYPE))
            && Arrays.stream(types).skip(coordinates).allMatch(type -> converts(type, field.type))
            && (result.getSort() == Type.VOID || returnsSuccess() || converts(field.type, result))
            && (!field.isFinal() || kind == Kind.GET);
    if (!fits) {
      throw new RefusedException(
          "a VarHandle call "
              + Type.getMethodDescriptor(result, types)
              + " on "
              + field
              + " is not modelled");
    }
  }

  /** Whether a slot of one type can be used as the other, as it is. */
  private static boolean converts(Type from, Type to) {
    if (from.getSort() >= Type.ARRAY || to.getSort() >= Type.ARRAY) {
      return from.getSort() >= Type.ARRAY && to.getSort() >= Type.ARRAY;
    }
    boolean smallIntegral = from.getSort() >= Type.CHAR && from.getSort() <= Type.INT;
    return from.equals(to)
        || (smallIntegral && (to.getSort() == Type.INT || to.getSort() == Type.LONG));
  }

  /** Returns what an operation that cannot fail makes of the field's value. */
  public LongUnaryOperator change(VmField field, long operand) {
    int sort = field.type.getSort();
    boolean integral = sort <= Type.INT || sort == Type.LONG;
    if (kind != Kind.GET_AND_SET
        && (!integral || (sort == Type.BOOLEAN && kind == Kind.GET_AND_ADD))) {
      throw new RefusedException(kind.method + " on " + field + " is not modelled");
    }
    return switch (kind) {
      case GET_AND_ADD -> before -> field.narrow(before + operand);
      case GET_AND_OR -> before -> before | operand;
      case GET_AND_AND -> before -> before & operand;
      case GET_AND_XOR -> before -> before ^ operand;
      default -> before -> operand;
    };
  }
}
