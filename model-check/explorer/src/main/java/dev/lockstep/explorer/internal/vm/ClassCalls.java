package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.jdk.Assumption;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** What a {@link Class} tells of itself, and the making of arrays from one. */
final class ClassCalls {
  private static final String CLASS = "java/lang/Class.";

  private ClassCalls() {}

  static void addTo(BiConsumer<String, Consumer<Context>> table) {
    Map.<String, Predicate<VmClass>>of(
            "isArray", type -> type.component != null,
            "isPrimitive", type -> type.type.getSort() < Type.ARRAY,
            "isInterface", type -> type.is(VmClass.Trait.INTERFACE),
            "isEnum", type -> type.parent != null && type.parent.name.equals("java/lang/Enum"))
        .forEach(
            (name, test) -> table.accept(CLASS + name, c -> c.stack.push(test.test(c.popClass()))));
    Map.<String, Function<VmClass, String>>of(
            "getName", ClassCalls::nameOf,
            "getTypeName", VmClass::binaryName,
            "getSimpleName", VmClass::simpleName,
            "getPackageName", type -> type.binaryName().replaceFirst("\\.?[^.]*$", ""),
            "toString", ClassCalls::textOf)
        .forEach(
            (name, text) ->
                table.accept(
                    CLASS + name, c -> c.stack.push(c.handles.literal(text.apply(c.popClass())))));
    table.accept(CLASS + "getComponentType", c -> push(c, c.popClass().component));
    table.accept(CLASS + "componentType", c -> push(c, c.popClass().component));
    table.accept(CLASS + "getSuperclass", ClassCalls::superclass);
    table.accept(CLASS + "getClassLoader", c -> c.stack.slots[c.stack.top - 1] = 0);
    table.accept(CLASS + "isInstance", ClassCalls::isInstance);
    table.accept(CLASS + "cast", ClassCalls::cast);
    table.accept(
        CLASS + "isAssignableFrom", c -> c.stack.push(c.popClass().isSubtypeOf(c.popClass())));
    table.accept(CLASS + "desiredAssertionStatus", ClassCalls::assertionStatus);
    table.accept(
        CLASS + "getPrimitiveClass",
        c -> push(c, c.classes.of(primitive(c.popString()).orElseThrow())));
    table.accept(CLASS + "forName(Ljava/lang/String;)Ljava/lang/Class;", c -> forName(c, true));
    table.accept(
        CLASS + "forName(Ljava/lang/String;ZLjava/lang/ClassLoader;)Ljava/lang/Class;",
        context -> {
          context.stack.popInt();
          forName(context, context.stack.popInt() != 0);
        });
    table.accept(
        "java/lang/Object.getClass", c -> push(c, c.heap.classOf(c.nonNull(c.stack.popInt()))));
    table.accept("java/lang/reflect/Array.newArray", ClassCalls::newArray);
    table.accept("java/lang/reflect/Array.getLength", ClassCalls::length);
  }

  static void push(Context context, @Nullable VmClass type) {
    context.stack.push(type == null ? 0 : context.handles.mirror(type));
  }

  static Optional<Type> primitive(String keyword) {
    return "ZCFDBSIJV"
        .chars()
        .mapToObj(code -> Type.getType(Character.toString(code)))
        .filter(type -> type.getClassName().equals(keyword))
        .findFirst();
  }

  private static String nameOf(VmClass type) {
    return type.name.replace('/', '.');
  }

  private static String textOf(VmClass type) {
    boolean isPrimitive = type.type.getSort() < Type.ARRAY;
    return (type.is(VmClass.Trait.INTERFACE) ? "interface " : isPrimitive ? "" : "class ")
        + nameOf(type);
  }

  private static void superclass(Context context) {
    VmClass type = context.popClass();
    push(context, type.is(VmClass.Trait.INTERFACE) ? null : type.parent);
  }

  private static void isInstance(Context context) {
    int object = context.stack.popInt();
    VmClass type = context.popClass();
    context.stack.push(object != 0 && context.heap.classOf(object).isSubtypeOf(type));
  }

  private static void cast(Context context) {
    int object = context.stack.popInt();
    context.requireType(object, context.popClass(), ClassCastException.class);
    context.stack.push(object);
  }

  /** Assertions are on, except in the JDK, as under -ea. */
  private static void assertionStatus(Context context) {
    VmClass type = context.popClass();
    if (UserCode.isUsers(type.name)) {
      context.classes.assume(Assumption.ASSERTIONS);
    }
    context.stack.push(!type.isJdk());
  }

  private static void forName(Context context, boolean initialises) {
    String name = context.popString();
    if (!name.matches("[\\p{L}\\p{N}_$.]+")
        || !context.classes.exists(ClassFiles.internalName(name))) {
      if (name.startsWith("[")) {
        throw new RefusedException("Class.forName of an array's class is not modelled");
      }
      throw new Thrown(ClassNotFoundException.class, name);
    }
    VmClass type = context.classes.named(ClassFiles.internalName(name));
    if (initialises) {
      context.machine.initialise(type);
    }
    push(context, type);
  }

  private static void newArray(Context context) {
    int length = context.stack.popInt();
    context.stack.push(context.newArray(context.classes.arrayOf(context.popClass()), length));
  }

  private static void length(Context context) {
    int array = context.nonNull(context.stack.popInt());
    if (context.heap.classOf(array).component == null) {
      throw new Thrown(IllegalArgumentException.class, "Argument is not an array");
    }
    context.stack.push(context.heap.length(array));
  }
}
