package dev.lockstep.explorer.internal.vm;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.OpaqueClasses;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.jdk.Assumption;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The methods of the JDK's two classes {@code Unsafe}. Libraries work out the offsets of elements
 * for themselves, so those are as on a JVM with compressed pointers. Each field has 8 bytes. An
 * access that does not meet exactly one field or element, of its own type, is refused.
 */
final class UnsafeCalls {
  private static final int BASE = 16;
  private static final int FIELD_BYTES = 8;
  private static final int ADDRESS_BYTES = 8;
  private static final Pattern ACCESS =
      Pattern.compile(
          "(\\w+?)(Int|Long|Reference|Object|Boolean|Byte|Short|Char|Float|Double)(Plain|Opaque|Acquire|Release|Volatile|)");
  private static final Map<String, String> FENCES =
      Map.of(
          "loadFence", "acquireFence",
          "storeFence", "releaseFence",
          "fullFence", "fullFence",
          "storeStoreFence", "storeStoreFence");

  private UnsafeCalls() {}

  static @Nullable BuiltIn find(VmMethod method) {
    if (FENCES.containsKey(method.name)) {
      Mode mode = requireNonNull(Mode.OF_FENCE.get(FENCES.get(method.name)));
      return BuiltIn.local(
          context -> {
            context.stack.popInt();
            context.memory.fence(context.weakened(mode, true, true));
          });
    }
    if (method.name.equals("getUnsafe")) {
      return BuiltIn.local(context -> context.stack.push(theUnsafe(context, method.owner)));
    }
    ToLongFunction<Context> answer = answerOf(method);
    if (answer == null) {
      return access(method);
    }
    int size = Type.getReturnType(method.descriptor).getSize();
    return BuiltIn.local(
        context -> {
          long value = answer.applyAsLong(context);
          context.stack.popInt();
          context.stack.push(value, size);
          if (method.owner.name.equals(OpaqueClasses.OLD_UNSAFE)) {
            context.classes.assume(Assumption.OFFSETS);
          }
        });
  }

  /** The old one is only for the JDK's classes. All others take it from its field. */
  private static int theUnsafe(Context context, VmClass type) {
    if (type.name.equals(OpaqueClasses.OLD_UNSAFE)
        && !context.stack.current().method.owner.isJdk()) {
      throw new Thrown(SecurityException.class, "Unsafe");
    }
    return context.handles.shared(type.name, type.name);
  }

  /** Each pops its arguments, but not the receiver. */
  private static @Nullable ToLongFunction<Context> answerOf(VmMethod method) {
    return switch (method.name) {
      case "isBigEndian", "unalignedAccess" -> context -> 0;
      case "addressSize" -> context -> ADDRESS_BYTES;
      case "arrayBaseOffset" ->
          context -> {
            context.popClass();
            return BASE;
          };
      case "arrayIndexScale" -> context -> bytesOf(context.popClass().field("[]").type);
      case "objectFieldOffset", "staticFieldOffset" ->
          context -> BASE + (long) FIELD_BYTES * popField(context, method).slot;
      case "staticFieldBase" ->
          context -> context.machine.initialise(popField(context, method).owner);
      case "ensureClassInitialized" -> context -> context.machine.initialise(context.popClass());
      default -> null;
    };
  }

  private static VmField popField(Context context, VmMethod method) {
    if (Type.getArgumentCount(method.descriptor) == 1) {
      return context.handles.meaning(context.stack.popInt(), VmField.class);
    }
    String name = context.popString();
    return context.popClass().field(name);
  }

  /** Returns the value of one of the constants that {@link OpaqueClasses} keeps. */
  static long constant(Machine machine, VmField field) {
    if (field.isReference) {
      return machine.handles.shared(field.owner.name, field.owner.name);
    }
    if (!field.name.endsWith("SCALE")) {
      return field.name.endsWith("OFFSET") ? BASE : ADDRESS_BYTES;
    }
    return bytesOf(typeCalled(field.name.replaceAll("ARRAY_|_INDEX_SCALE", "")));
  }

  private static Type typeCalled(String word) {
    return ClassCalls.primitive(word.toLowerCase(Locale.ROOT)).orElse(Type.getType(Object.class));
  }

  private static int bytesOf(Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN, Type.BYTE -> 1;
      case Type.CHAR, Type.SHORT -> 2;
      case Type.LONG, Type.DOUBLE -> 8;
      default -> 4;
    };
  }

  private static @Nullable BuiltIn access(VmMethod method) {
    Matcher parts = ACCESS.matcher(method.name);
    if (!parts.matches() || !method.descriptor.startsWith("(Ljava/lang/Object;J")) {
      return null;
    }
    String verb =
        parts.group(1).replace("Ordered", "Release").replace("put", "set").replace("Swap", "Set");
    AtomicOperation operation = AtomicOperation.named(verb + parts.group(3));
    if (operation == null) {
      return null;
    }
    Type accessed = typeCalled(parts.group(2));
    Type[] types = Type.getArgumentTypes(method.descriptor);
    int resultSize = Type.getReturnType(method.descriptor).getSize();
    return BuiltIn.switchPoint(
        context -> {
          long[] arguments = context.stack.pop(types);
          context.stack.popInt();
          int object = (int) arguments[0];
          int cell = cellAt(context.heap, object, arguments[1], accessed);
          long[] operands = Arrays.copyOfRange(arguments, 2, arguments.length);
          context.stack.push(
              AtomicCalls.weakened(operation, context, cell).apply(context, object, cell, operands),
              resultSize);
        });
  }

  private static int cellAt(Heap heap, int object, long offset, Type accessed) {
    if (object == 0) {
      throw new RefusedException("Unsafe's access to memory outside the heap is not modelled");
    }
    VmClass component = heap.classOf(object).component;
    int bytes = component == null ? FIELD_BYTES : bytesOf(component.type);
    long index = (offset - BASE) / bytes;
    long slot = component == null ? index : Heap.element(0, 0) + index;
    boolean meets =
        offset >= BASE && (offset - BASE) % bytes == 0 && slot > 0 && slot < heap.size(object);
    VmField field = meets ? heap.fieldAt(object + (int) slot) : null;
    if (field == null
        || (field.isReference ? accessed.getSort() != Type.OBJECT : !field.type.equals(accessed))) {
      throw new RefusedException(
          "Unsafe's access to a %s at offset %d of a %s meets no field or element of that type, and is not modelled"
              .formatted(accessed.getClassName(), offset, heap.classOf(object).binaryName()));
    }
    return object + (int) slot;
  }
}
