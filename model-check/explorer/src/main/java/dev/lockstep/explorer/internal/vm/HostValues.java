package dev.lockstep.explorer.internal.vm;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.OpaqueClasses;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import java.lang.reflect.Array;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Turns a program's values into those of the JVM that runs Lockstep, and back, for one call. */
final class HostValues {
  private static final Pattern BOX =
      Pattern.compile("java/lang/(Boolean|Byte|Short|Character|Integer|Long|Float|Double)");

  private final Context context;
  private final Heap heap;
  private final VmMethod method;

  HostValues(Context context, VmMethod method) {
    this.context = context;
    this.heap = context.heap;
    this.method = method;
  }

  boolean isHosted(int object) {
    return object != 0 && OpaqueClasses.hosted(heap.classOf(object).name).isPresent();
  }

  @Nullable Object toHost(Type type, long value) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> value != 0;
      case Type.BYTE -> (byte) value;
      case Type.SHORT -> (short) value;
      case Type.CHAR -> (char) value;
      case Type.INT -> (int) value;
      case Type.LONG -> value;
      case Type.FLOAT -> Arithmetic.asFloat(value);
      case Type.DOUBLE -> Arithmetic.asDouble(value);
      default -> toHost((int) value);
    };
  }

  @SuppressWarnings("UnnecessaryStringBuilder") // The callee takes a builder.
  @Nullable Object toHost(int object) {
    if (object == 0) {
      return null;
    }
    VmClass type = heap.classOf(object);
    if (isHosted(object)) {
      return context.handles.meaning(object, Object.class);
    }
    if (BOX.matcher(type.name).matches()) {
      return toHost(type.field("value").type, heap.read(object + type.field("value").slot));
    }
    if (type.name.equals("java/lang/StringBuilder")) {
      int text = (int) context.load(object, object + type.field("text").slot, Mode.PLAIN);
      return new StringBuilder(context.handles.meaning(text, String.class));
    }
    Class<?> arrayType = type.component == null ? null : HostCalls.jdkClass(type.name).orElse(null);
    if (type.component == null || arrayType == null) {
      throw refusal(type.binaryName());
    }
    Object array = Array.newInstance(arrayType.getComponentType(), heap.length(object));
    for (int i = 0; i < heap.length(object); i++) {
      long element = context.load(object, Heap.element(object, i), Mode.PLAIN);
      Array.set(array, i, toHost(type.component.type, element));
    }
    return array;
  }

  long toGuest(Type type, @Nullable Object value) {
    if (value == null) {
      return 0;
    }
    if (type.getSort() < Type.ARRAY) {
      return bits(value);
    }
    if (value instanceof String text) {
      return context.handles.text(text);
    }
    if (type.getSort() == Type.ARRAY) {
      int array = context.newArray(context.classes.of(type), Array.getLength(value));
      copyBack(value, array);
      return array;
    }
    return OpaqueClasses.HOSTED.stream()
        .filter(hosted -> hosted.isInstance(value))
        .findFirst()
        .map(hosted -> context.handles.shared(Type.getInternalName(hosted), value))
        .orElseThrow(() -> refusal(type.getClassName()));
  }

  private static long bits(Object value) {
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    } else if (value instanceof Character letter) {
      return letter;
    } else if (value instanceof Float number) {
      return Arithmetic.bits((float) number);
    } else if (value instanceof Double number) {
      return Arithmetic.bits((double) number);
    }
    return ((Number) value).longValue();
  }

  /** Writes the elements in which the host's array differs from the program's. */
  void copyBack(Object from, int array) {
    Type component = requireNonNull(heap.classOf(array).component).type;
    for (int i = 0; i < heap.length(array); i++) {
      long value = toGuest(component, Array.get(from, i));
      if (value != heap.read(Heap.element(array, i))) {
        context.storeElement(array, i, value);
      }
    }
  }

  private RefusedException refusal(String type) {
    return new RefusedException("the method " + method + " is not modelled for a " + type);
  }
}
