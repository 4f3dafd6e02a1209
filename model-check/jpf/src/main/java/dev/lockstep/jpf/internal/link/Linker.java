package dev.lockstep.jpf.internal.link;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Implements {@link Api} by direct calls, which cost no more than if it had been compiled in. */
final class Linker {
  private static final String NAME = JpfLoader.GENERATED + "Calls";

  private Linker() {}

  /** Fails if the loader's JPF lacks any of the methods. */
  static Api link(JpfLoader loader) throws ReflectiveOperationException {
    ClassWriter writer = JpfLoader.begin(NAME, Object.class, Api.class);
    for (Method wanted : Api.class.getMethods()) {
      Api.In in = wanted.getAnnotation(Api.In.class);
      Class<?> owner = loader.jpfClass(in.value());
      Executable found = find(owner, in.as().isEmpty() ? wanted.getName() : in.as(), wanted);
      forward(JpfLoader.override(writer, wanted), owner, found);
    }
    return (Api) loader.define(NAME, writer).getConstructor().newInstance();
  }

  private static Executable find(Class<?> owner, String name, Method wanted)
      throws NoSuchMethodException {
    boolean creates = name.equals("create");
    List<Class<?>> given = List.of(wanted.getParameterTypes());
    List<Class<?>> arguments = creates ? given : given.subList(1, given.size());
    return Stream.<Executable>of(creates ? owner.getConstructors() : owner.getMethods())
        .filter(each -> (creates || each.getName().equals(name)) && takes(each, arguments))
        .min(Comparator.comparing(Executable::toString))
        .orElseThrow(() -> new NoSuchMethodException(owner.getSimpleName() + "." + name));
  }

  private static boolean takes(Executable candidate, List<Class<?>> arguments) {
    return Stream.of(candidate.getParameterTypes())
        .map(type -> type.getName().startsWith(JpfLoader.JPF) ? Object.class : type)
        .toList()
        .equals(arguments);
  }

  private static void forward(GeneratorAdapter body, Class<?> owner, Executable target) {
    Type type = Type.getType(owner);
    int next = 0;
    if (target instanceof Method) {
      body.loadArg(next++);
      body.checkCast(type);
    } else {
      body.newInstance(type);
      body.dup();
    }
    for (Class<?> parameter : target.getParameterTypes()) {
      body.loadArg(next++);
      if (!parameter.isPrimitive()) {
        body.checkCast(Type.getType(parameter));
      }
    }
    if (target instanceof Method method) {
      body.visitMethodInsn(
          owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL,
          type.getInternalName(),
          method.getName(),
          Type.getMethodDescriptor(method),
          owner.isInterface());
    } else {
      body.visitMethodInsn(
          Opcodes.INVOKESPECIAL,
          type.getInternalName(),
          "<init>",
          Type.getConstructorDescriptor((Constructor<?>) target),
          false);
    }
    body.returnValue();
    body.endMethod();
  }
}
