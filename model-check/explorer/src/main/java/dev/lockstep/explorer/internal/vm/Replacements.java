package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.jdk.ClockModel;
import dev.lockstep.explorer.internal.jdk.DateFormatModel;
import dev.lockstep.explorer.internal.jdk.LanguageModels;
import dev.lockstep.explorer.internal.jdk.MonitorModel;
import dev.lockstep.explorer.internal.jdk.PlatformModels;
import dev.lockstep.explorer.internal.jdk.RandomModel;
import dev.lockstep.explorer.internal.jdk.ReferenceModel;
import dev.lockstep.explorer.internal.jdk.Replaces;
import dev.lockstep.explorer.internal.jdk.TextModels;
import dev.lockstep.explorer.internal.jdk.UpdaterModels;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Methods of the JDK for which a model's static method runs, while the rest of their class runs as
 * it is. The model's takes the same arguments, the receiver first.
 */
final class Replacements {
  /** The classes that have methods marked with {@link Replaces}. */
  private static final List<Class<?>> MODELS =
      List.of(
          ClockModel.class,
          DateFormatModel.class,
          RandomModel.class,
          LanguageModels.class,
          MonitorModel.class,
          PlatformModels.class,
          ReferenceModel.Sweeper.class,
          TextModels.class,
          UpdaterModels.OfInt.class,
          UpdaterModels.OfLong.class,
          UpdaterModels.OfReference.class);

  private static final Type OBJECT = Type.getType(Object.class);

  /** By the owner and the name of what they replace. */
  private static final Map<String, List<Method>> TABLE = new HashMap<>();

  static {
    for (Class<?> model : MODELS) {
      for (Method method : model.getDeclaredMethods()) {
        Stream.ofNullable(method.getAnnotation(Replaces.class))
            .flatMap(mark -> Stream.of(mark.value()))
            .forEach(real -> TABLE.computeIfAbsent(real, any -> new ArrayList<>()).add(method));
      }
    }
  }

  private Replacements() {}

  /** Takes the closest fit: the one with the fewest parameters that say only {@code Object}. */
  static @Nullable VmMethod of(VmMethod real, Classes classes) {
    String receiver = real.isStatic() ? "" : real.owner.type.getDescriptor();
    List<Type> wanted =
        List.of(Type.getArgumentTypes("(" + receiver + real.descriptor.substring(1)));
    return TABLE.getOrDefault(real.owner.name + "." + real.name, List.of()).stream()
        .filter(model -> fits(List.of(Type.getArgumentTypes(model)), wanted))
        .min(
            Comparator.comparing(
                model -> Collections.frequency(List.of(model.getParameterTypes()), Object.class)))
        .map(model -> inProgram(model, classes))
        .orElse(null);
  }

  private static boolean fits(List<Type> offered, List<Type> wanted) {
    return offered.size() == wanted.size()
        && IntStream.range(0, wanted.size())
            .allMatch(
                i ->
                    offered.get(i).equals(wanted.get(i))
                        || (offered.get(i).equals(OBJECT)
                            && wanted.get(i).getSort() >= Type.ARRAY));
  }

  /** There its result may be of a stand-in's class, and so have another name. */
  private static VmMethod inProgram(Method model, Classes classes) {
    String start = model.getName() + Type.getMethodDescriptor(model).replaceFirst("\\).*", ")");
    return classes.named(Type.getInternalName(model.getDeclaringClass())).declaredMethods().stream()
        .filter(method -> method.signature.startsWith(start))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Returns the method that a call is to run. The JDK's locks use the clock in two ways: to add a
   * time-out to it, or to see what is left.
   */
  static VmMethod at(TaskStack.Frame caller, VmMethod real, Classes classes) {
    if (!real.name.equals("nanoTime")
        || !caller.method.owner.name.startsWith("java/util/concurrent/locks/")) {
      return real;
    }
    boolean adds = caller.code.instructions[caller.pc + 2].opcode == Opcodes.LADD;
    return classes
        .named(Type.getInternalName(ClockModel.class))
        .method(adds ? "startOfWait()J" : "duringWait()J");
  }
}
