package dev.lockstep.jpf.internal.link;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** One copy of JPF's classes, with the extensions that the engine plugs into it. */
public final class Jpf {
  private static final String CALLBACK = "callback";
  private static final String POLICY = JpfLoader.GENERATED + "NoSharedness";

  public final Api api;

  private final Class<?> listener;
  private final Class<?> container;
  private final Constructor<?> match;

  /** Fails if the jars are not the JPF that {@link Api} describes. */
  public Jpf(List<Path> jars) throws ReflectiveOperationException, IOException {
    JpfLoader loader = new JpfLoader(jars);
    api = Linker.link(loader);
    listener = withCallback(loader, "ListenerAdapter", "executeInstruction", BiConsumer.class);
    container =
        withCallback(
            loader,
            "jvm.JVMClassFileContainer",
            "getMatch",
            Function.class,
            "lockstep",
            "lockstep:");
    match =
        loader.jpfClass("jvm.JVMClassFileContainer$JVMClassFileMatch").getDeclaredConstructors()[0];
    match.setAccessible(true);
    definePolicy(loader);
  }

  /** Returns the name of a sharedness policy that never switches threads at a field. */
  public static String policy() {
    return POLICY.replace('/', '.');
  }

  /** Returns a listener that tells the thread and the instruction, before each one runs. */
  public Object listener(BiConsumer<Object, Object> beforeInstruction) {
    return instantiate(listener, self -> beforeInstruction);
  }

  /** Returns an entry of JPF's class path, which has the classes that the function gives. */
  public Object container(Function<String, Optional<byte[]>> classFiles) {
    return instantiate(
        container,
        self ->
            (Function<String, @Nullable Object>)
                name -> classFiles.apply(name).map(bytes -> match(self, name, bytes)).orElse(null));
  }

  private Object match(Object owner, String name, byte[] bytes) {
    try {
      return match.newInstance(owner, name, "lockstep:" + name, bytes);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot hand a class to JPF", e);
    }
  }

  private static Object instantiate(Class<?> type, UnaryOperator<Object> callback) {
    try {
      Object instance = type.getConstructor().newInstance();
      type.getField(CALLBACK).set(instance, callback.apply(instance));
      return instance;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot extend JPF", e);
    }
  }

  /** Defines a subclass in which one method hands its last arguments to a functional interface. */
  private static Class<?> withCallback(
      JpfLoader loader,
      String parentName,
      String methodName,
      Class<?> callback,
      String... constructorArguments)
      throws ReflectiveOperationException {
    Class<?> parent = loader.jpfClass(parentName);
    String name = JpfLoader.GENERATED + parent.getSimpleName();
    Method overridden = named(parent, methodName);
    Method target = named(callback, callback == Function.class ? "apply" : "accept");
    ClassWriter writer = JpfLoader.begin(name, parent, null, constructorArguments);
    writer.visitField(Opcodes.ACC_PUBLIC, CALLBACK, Type.getDescriptor(callback), null, null);
    GeneratorAdapter body = JpfLoader.override(writer, overridden);
    body.loadThis();
    body.getField(Type.getObjectType(name), CALLBACK, Type.getType(callback));
    body.loadArgs(
        overridden.getParameterCount() - target.getParameterCount(), target.getParameterCount());
    body.invokeInterface(
        Type.getType(callback), org.objectweb.asm.commons.Method.getMethod(target));
    if (overridden.getReturnType() != void.class) {
      body.checkCast(Type.getReturnType(overridden));
    }
    body.returnValue();
    body.endMethod();
    return loader.define(name, writer);
  }

  private static Method named(Class<?> owner, String name) throws NoSuchMethodException {
    return Stream.of(owner.getMethods())
        .filter(method -> method.getName().equals(name))
        .findFirst()
        .orElseThrow(() -> new NoSuchMethodException(owner.getSimpleName() + "." + name));
  }

  /** Each method says no, or hands back the object that it was asked to update. */
  private static void definePolicy(JpfLoader loader) throws ClassNotFoundException {
    Class<?> policy = loader.jpfClass("vm.SharednessPolicy");
    ClassWriter writer = JpfLoader.begin(POLICY, Object.class, policy);
    for (Method method : policy.getMethods()) {
      GeneratorAdapter body = JpfLoader.override(writer, method);
      if (method.getReturnType() == boolean.class) {
        body.push(false);
      } else if (method.getReturnType() != void.class) {
        body.loadArg(List.of(method.getParameterTypes()).indexOf(method.getReturnType()));
      }
      body.returnValue();
      body.endMethod();
    }
    loader.define(POLICY, writer);
  }
}
