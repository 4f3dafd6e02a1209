package dev.lockstep.agent.internal.rewrite;

import static java.util.Objects.requireNonNull;

import dev.lockstep.agent.internal.watch.Hooks;
import dev.lockstep.agent.internal.watch.Scope;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Lets every class call the hooks. Only {@code java.*} is visible from all loaders and modules, the
 * JDK's own included. So an abstract class is made there, with a static method for each hook, and a
 * subclass here, which passes each call on.
 */
public final class Bridge {
  private static final Type NEAR = Type.getObjectType(Scope.BRIDGE.replace('.', '/'));
  private static final Type FAR = Type.getObjectType(Type.getInternalName(Bridge.class) + "End");
  private static final String FIELD = "end";

  /** The descriptor of each hook. */
  private static final Map<String, String> HOOKS = new ConcurrentHashMap<>();

  private Bridge() {}

  public static boolean exists() {
    return Class.forName(Lock.class.getModule(), Scope.BRIDGE) != null;
  }

  /** Makes the bridge to those public methods of {@code hooks} that are marked as such. */
  public static void define(MethodHandles.Lookup inJdk, List<Class<?>> hooks) {
    ClassWriter near = begin(Opcodes.ACC_ABSTRACT, NEAR, Type.getType(Object.class));
    ClassWriter far = begin(Opcodes.ACC_FINAL, FAR, NEAR);
    near.visitField(Opcodes.ACC_STATIC, FIELD, NEAR.getDescriptor(), null, null);
    for (Method each : hooks.stream().flatMap(type -> Stream.of(type.getMethods())).toList()) {
      if (each.isAnnotationPresent(Hooks.Hook.class)) {
        HOOKS.put(each.getName(), Type.getMethodDescriptor(each));
        addHook(
            near,
            far,
            Type.getInternalName(each.getDeclaringClass()),
            each.getName(),
            Type.getMethodDescriptor(each));
      }
    }
    try {
      MethodHandles.Lookup amongLocks = MethodHandles.privateLookupIn(Lock.class, inJdk);
      Class<?> base = amongLocks.defineClass(near.toByteArray());
      Object end =
          MethodHandles.lookup().defineClass(far.toByteArray()).getConstructor().newInstance();
      amongLocks.findStaticVarHandle(base, FIELD, base).setVolatile(end);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot define " + Scope.BRIDGE, e);
    }
  }

  private static ClassWriter begin(int access, Type type, Type parent) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | access,
        type.getInternalName(),
        null,
        parent.getInternalName(),
        null);
    GeneratorAdapter code = method(writer, 0, "<init>", "()V");
    code.loadThis();
    finish(code, Opcodes.INVOKESPECIAL, parent.getInternalName(), "<init>", "()V");
    return writer;
  }

  private static void addHook(
      ClassWriter near, ClassWriter far, String hooks, String name, String descriptor) {
    String passed = name + "$";
    method(near, Opcodes.ACC_ABSTRACT, passed, descriptor);
    GeneratorAdapter entry = method(near, Opcodes.ACC_STATIC, name, descriptor);
    entry.getStatic(NEAR, FIELD, NEAR);
    finish(entry, Opcodes.INVOKEVIRTUAL, NEAR.getInternalName(), passed, descriptor);
    finish(method(far, 0, passed, descriptor), Opcodes.INVOKESTATIC, hooks, name, descriptor);
  }

  private static GeneratorAdapter method(
      ClassWriter owner, int access, String name, String descriptor) {
    int all = Opcodes.ACC_PUBLIC | access;
    return new GeneratorAdapter(
        owner.visitMethod(all, name, descriptor, null, null), all, name, descriptor);
  }

  private static void finish(
      GeneratorAdapter code, int opcode, String owner, String name, String descriptor) {
    code.loadArgs();
    code.visitMethodInsn(opcode, owner, name, descriptor, false);
    code.returnValue();
    code.endMethod();
  }

  static boolean has(String hook) {
    return HOOKS.containsKey(hook);
  }

  static MethodInsnNode call(String hook) {
    return new MethodInsnNode(
        Opcodes.INVOKESTATIC, NEAR.getInternalName(), hook, requireNonNull(HOOKS.get(hook), hook));
  }
}
