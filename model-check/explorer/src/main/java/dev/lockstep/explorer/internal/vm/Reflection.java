package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.OpaqueClasses;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.jdk.Assumption;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** Looks up fields and methods by their names, as static initialisers do, and makes handles. */
final class Reflection {
  static final String METHOD_HANDLE = "java/lang/invoke/MethodHandle";

  private static final String CLASS = "java/lang/Class.";
  private static final String FIELD = "java/lang/reflect/Field";
  private static final String METHOD = "java/lang/reflect/Method";
  private static final String HANDLES = "java/lang/invoke/MethodHandles";
  private static final String LOOKUP = HANDLES + "$Lookup";
  private static final String METHOD_TYPE = "java/lang/invoke/MethodType";

  private Reflection() {}

  static void addTo(BiConsumer<String, Consumer<Context>> table) {
    addFields(table);
    addHandles(table);
    table.accept(CLASS + "getDeclaredMethod", c -> method(c, false));
    table.accept(CLASS + "getMethod", c -> method(c, true));
    Stream.of(FIELD, METHOD, "java/lang/reflect/AccessibleObject")
        .forEach(owner -> table.accept(owner + ".setAccessible(Z)V", c -> c.stack.top -= 2));
  }

  private static void addFields(BiConsumer<String, Consumer<Context>> table) {
    table.accept(CLASS + "getDeclaredField", c -> field(c, false));
    table.accept(CLASS + "getField", c -> field(c, true));
    table.accept(CLASS + "getDeclaredFields", Reflection::fields);
    table.accept(FIELD + ".getName", c -> c.stack.push(c.handles.literal(popField(c).name)));
    table.accept(FIELD + ".getModifiers", c -> c.stack.push(popField(c).modifiers()));
    table.accept(FIELD + ".getType", c -> ClassCalls.push(c, c.classes.of(popField(c).type)));
    table.accept(FIELD + ".getDeclaringClass", c -> ClassCalls.push(c, popField(c).owner));
    table.accept(FIELD + ".get", Reflection::read);
  }

  private static void addHandles(BiConsumer<String, Consumer<Context>> table) {
    table.accept(HANDLES + ".lookup", c -> pushLookup(c, c.stack.current().method.owner));
    table.accept(
        HANDLES + ".publicLookup", c -> pushLookup(c, c.classes.named("java/lang/Object")));
    table.accept(
        HANDLES + ".privateLookupIn",
        context -> {
          context.stack.popInt();
          pushLookup(context, context.popClass());
        });
    table.accept(
        HANDLES + ".arrayElementVarHandle",
        c -> c.stack.push(c.handles.shared(BuiltIns.VAR_HANDLE, c.popClass().field("[]"))));
    table.accept(LOOKUP + ".lookupClass", c -> ClassCalls.push(c, c.popClass()));
    table.accept(LOOKUP + ".findVarHandle", c -> FieldLookups.forVarHandle(c, false));
    table.accept(LOOKUP + ".findStaticVarHandle", c -> FieldLookups.forVarHandle(c, true));
    table.accept(LOOKUP + ".findStatic", c -> methodHandle(c, true));
    table.accept(LOOKUP + ".findVirtual", c -> methodHandle(c, false));
    table.accept(LOOKUP + ".unreflectVarHandle", c -> unreflect(c, BuiltIns.VAR_HANDLE));
    table.accept(LOOKUP + ".unreflect", c -> unreflect(c, METHOD_HANDLE));
    table.accept(
        LOOKUP + ".ensureInitialized",
        context -> {
          VmClass type = context.popClass();
          context.stack.popInt();
          context.machine.initialise(type);
          ClassCalls.push(context, type);
        });
    String type = "Ljava/lang/Class;";
    for (String more : List.of("", type, "[" + type, type + "[" + type)) {
      String descriptor = "(" + type + more + ")L" + METHOD_TYPE + ";";
      table.accept(METHOD_TYPE + ".methodType" + descriptor, c -> methodType(c, descriptor));
    }
  }

  private static void pushLookup(Context context, VmClass type) {
    context.stack.push(context.handles.shared(LOOKUP, type));
  }

  private static VmField popField(Context context) {
    return context.handles.meaning(context.stack.popInt(), VmField.class);
  }

  private static void field(Context context, boolean isPublic) {
    String name = context.popString();
    VmClass type = context.popClass();
    VmField field = type.findField(name);
    if (field == null || (isPublic ? !Modifier.isPublic(field.modifiers()) : field.owner != type)) {
      refuseIfReal(context, type, name);
      throw new Thrown(NoSuchFieldException.class, name);
    }
    context.classes.assume(Assumption.REFLECTION);
    context.stack.push(context.handles.shared(FIELD, field));
  }

  /** A model may lack what the real class has, and must not say that there is no such thing. */
  private static void refuseIfReal(Context context, VmClass type, String name) {
    boolean real =
        (context.classes.isStandIn(type) || type.is(VmClass.Trait.OPAQUE))
            && HostCalls.jdkClass(type.name).stream()
                .flatMap(
                    each ->
                        Stream.<Member>concat(
                            Stream.of(each.getDeclaredFields()),
                            Stream.of(each.getDeclaredMethods())))
                .anyMatch(member -> member.getName().equals(name));
    if (real) {
      throw new RefusedException(
          "reflection on " + type.binaryName() + "." + name + " is not modelled");
    }
  }

  private static void fields(Context context) {
    VmClass type = context.popClass();
    if (type.isJdk() && !type.name.equals(OpaqueClasses.OLD_UNSAFE)) {
      throw new RefusedException("listing the fields of " + type.binaryName() + " is not modelled");
    }
    List<VmField> fields =
        Stream.concat(type.staticFields.stream(), type.instanceFields.stream())
            .filter(field -> field.owner == type && !field.unwatched)
            .sorted(Comparator.comparing(field -> field.id))
            .toList();
    int array = context.newArray(context.classes.named("[L" + FIELD + ";"), fields.size());
    for (int i = 0; i < fields.size(); i++) {
      context.storeElement(array, i, context.handles.shared(FIELD, fields.get(i)));
    }
    context.classes.assume(Assumption.REFLECTION);
    context.stack.push(array);
  }

  private static void read(Context context) {
    int receiver = context.stack.popInt();
    VmField field = popField(context);
    if (!field.isReference || (field.isVolatile() && !context.isSetUp())) {
      throw new RefusedException("Field.get of " + field + " is not modelled");
    }
    int object =
        field.isStatic() ? context.machine.initialise(field.owner) : context.nonNull(receiver);
    context.requireType(object, field.owner, IllegalArgumentException.class);
    context.stack.push(context.load(object, object + field.slot, Mode.PLAIN));
  }

  private static void method(Context context, boolean isPublic) {
    String parameters = descriptors(context, context.stack.popInt());
    String name = context.popString();
    VmClass type = context.popClass();
    Optional<VmMethod> found = find(type, name + "(" + parameters + ")");
    if (found.isEmpty() || (isPublic ? !found.get().isPublic() : found.get().owner != type)) {
      refuseIfReal(context, type, name);
      throw new Thrown(NoSuchMethodException.class, type.binaryName() + "." + name);
    }
    context.classes.assume(Assumption.REFLECTION);
    context.stack.push(context.handles.shared(METHOD, found.get()));
  }

  /** Takes the start of a signature. */
  private static Optional<VmMethod> find(VmClass type, String start) {
    return type.declaredMethods().stream()
        .filter(method -> method.signature.startsWith(start))
        .findFirst()
        .or(
            () ->
                Stream.concat(Stream.ofNullable(type.parent), type.interfaces.stream())
                    .flatMap(above -> find(above, start).stream())
                    .findFirst());
  }

  /** Takes a class, an array of classes, or null. */
  private static String descriptors(Context context, int object) {
    if (object == 0) {
      return "";
    }
    if (context.heap.classOf(object).component == null) {
      return context.handles.meaning(object, VmClass.class).type.getDescriptor();
    }
    return IntStream.range(0, context.heap.length(object))
        .map(i -> (int) context.load(object, Heap.element(object, i), Mode.PLAIN))
        .mapToObj(element -> descriptors(context, context.nonNull(element)))
        .collect(Collectors.joining());
  }

  private static void methodType(Context context, String descriptor) {
    List<String> parts =
        LongStream.of(context.stack.pop(Type.getArgumentTypes(descriptor)))
            .mapToObj(argument -> descriptors(context, context.nonNull((int) argument)))
            .toList();
    String type = "(" + String.join("", parts.subList(1, parts.size())) + ")" + parts.get(0);
    context.stack.push(context.handles.shared(METHOD_TYPE, type));
  }

  private static void methodHandle(Context context, boolean isStatic) {
    String descriptor = context.popString();
    String name = context.popString();
    VmClass type = context.popClass();
    context.stack.popInt();
    Optional<VmMethod> found = find(type, name + descriptor);
    if (found.isEmpty()) {
      refuseIfReal(context, type, name);
      throw new Thrown(NoSuchMethodException.class, type.binaryName() + "." + name);
    }
    if (found.get().isStatic() != isStatic) {
      throw new Thrown(IllegalAccessException.class, found.get().toString());
    }
    context.classes.assume(Assumption.REFLECTION);
    context.stack.push(context.handles.shared(METHOD_HANDLE, found.get()));
  }

  private static void unreflect(Context context, String handleClass) {
    Object member = context.handles.meaning(context.stack.popInt(), Object.class);
    context.stack.popInt();
    context.stack.push(context.handles.shared(handleClass, member));
  }
}
