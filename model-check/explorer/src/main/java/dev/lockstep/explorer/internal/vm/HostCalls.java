package dev.lockstep.explorer.internal.vm;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.OpaqueClasses;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.jdk.Assumption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.text.SimpleDateFormat;
import java.util.Arrays;
import java.util.IllegalFormatException;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Has the JVM that runs Lockstep carry out the JDK's methods that depend on nothing but their
 * arguments: those of strings, of numbers' text, and of mathematics. Only values go in and come
 * out, so no code of the user's runs there.
 */
final class HostCalls {
  private static final Pattern PURE =
      Pattern.compile(
          "java/lang/(StrictMath\\.(?!random|min|max|abs|floor[DM]|\\w+Exact).*"
              + "|(Byte|Short|Integer|Long|Float|Double|Boolean)\\.(to\\w*String|parse\\w+)"
              + "|Character\\.(toString|is[A-Z]\\w+|to\\w+Case|digit|forDigit|getNumericValue))");

  private HostCalls() {}

  static @Nullable BuiltIn find(VmMethod method) {
    boolean hosted =
        OpaqueClasses.hosted(method.owner.name).isPresent() && !method.name.startsWith("set");
    boolean pure =
        method.isStatic() && PURE.matcher(method.owner.name + "." + method.name).matches();
    Executable real = (hosted || pure) && method.isPublic() ? onHost(method) : null;
    if (real == null) {
      return null;
    }
    Type[] types = Type.getArgumentTypes(method.descriptor);
    return BuiltIn.local(context -> call(context, method, real, types));
  }

  private static @Nullable Executable onHost(VmMethod method) {
    Class<?> owner = jdkClass(method.owner.name).orElseThrow();
    return Stream.concat(
            Stream.of(owner.getConstructors())
                .filter(
                    each ->
                        method.signature.equals("<init>" + Type.getConstructorDescriptor(each))),
            Stream.of(owner.getMethods())
                .filter(
                    each ->
                        method.signature.equals(each.getName() + Type.getMethodDescriptor(each))))
        .findFirst()
        .orElse(null);
  }

  /** Returns the real class of this internal name, if the JDK has one. */
  static Optional<Class<?>> jdkClass(String name) {
    try {
      return Optional.of(
          Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader()));
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
  }

  private static void call(Context context, VmMethod method, Executable real, Type[] types) {
    HostValues values = new HostValues(context, method);
    long[] slots = context.stack.pop(types);
    int receiver = method.isStatic() ? 0 : context.stack.popInt();
    if (method.name.equals("equals") && !method.isStatic() && !values.isHosted((int) slots[0])) {
      context.stack.push(false);
      return;
    }
    if (method.name.matches("getDefault|defaultCharset|to(Upp|Low)erCase|getBytes")
        && types.length == 0) {
      context.classes.assume(Assumption.LOCALE);
    }
    @Nullable Object[] arguments = new Object[slots.length];
    Arrays.setAll(arguments, i -> values.toHost(types[i], slots[i]));
    Object self = receiver == 0 || method.isConstructor ? null : values.toHost(receiver);
    Object result = invoke(real, self, arguments);
    if (method.name.equals("getChars")) {
      values.copyBack(requireNonNull(arguments[2]), (int) slots[2]);
    }
    Type type = Type.getReturnType(method.descriptor);
    if (method.isConstructor) {
      context.heap.write(receiver + 1, context.handles.indexOf(requireNonNull(result)));
    } else if (type.getSort() != Type.VOID) {
      context.stack.push(
          isSame(self, result) ? receiver : values.toGuest(type, result), type.getSize());
    }
  }

  @SuppressWarnings("ReferenceEquality") // As where trim() finds nothing to cut.
  private static boolean isSame(@Nullable Object self, @Nullable Object result) {
    return self != null && self == result;
  }

  private static @Nullable Object invoke(
      Executable real, @Nullable Object self, @Nullable Object[] arguments) {
    try {
      return real instanceof Method method
          ? method.invoke(self, arguments)
          : ((Constructor<?>) real).newInstance(arguments);
    } catch (InvocationTargetException e) {
      throw thrown(requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw new RefusedException("this call of " + real + " is not modelled");
    }
  }

  private static RuntimeException thrown(Throwable cause) {
    if (cause instanceof Error) {
      return new LimitException("a call on a string fails with " + cause);
    }
    // The classes of other packages have fields of their own, which their constructors would set.
    Class<? extends Throwable> type = cause.getClass();
    while (!type.getName().matches("java\\.(lang|io)\\.\\w+")) {
      type = type.getSuperclass().asSubclass(Throwable.class);
    }
    return new Thrown(type, cause.getMessage());
  }

  /** See {@code Natives.format}. */
  static void format(Context context) {
    HostValues values = new HostValues(context, context.stack.current().method);
    Object arguments = values.toHost(context.stack.popInt());
    String format = context.popString();
    Locale locale = (Locale) values.toHost(context.stack.popInt());
    try {
      context.stack.push(context.handles.text(String.format(locale, format, (Object[]) arguments)));
    } catch (IllegalFormatException e) {
      throw thrown(e);
    }
  }

  /** See {@code Natives.formatDate}. */
  static void formatDate(Context context) {
    long millis = context.stack.pop(2);
    TimeZone zone =
        context.handles.meaning(context.nonNull(context.stack.popInt()), TimeZone.class);
    Locale locale = context.handles.meaning(context.nonNull(context.stack.popInt()), Locale.class);
    try {
      SimpleDateFormat format = new SimpleDateFormat(context.popString(), locale);
      format.setTimeZone(zone);
      context.stack.push(context.handles.text(format.format(millis)));
    } catch (IllegalArgumentException e) {
      throw thrown(e);
    }
  }

  /** Returns the value of one of the constants that {@link OpaqueClasses} keeps. */
  static long constant(Machine machine, VmField field) {
    try {
      Object value = jdkClass(field.owner.name).orElseThrow().getField(field.name).get(null);
      return machine.handles.shared(field.type.getInternalName(), value);
    } catch (ReflectiveOperationException e) {
      throw new RefusedException("the field " + field + " is not modelled");
    }
  }
}
