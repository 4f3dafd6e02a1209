package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.RefusedException;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** Makes the class that takes the place of one whose native methods stand for constants. */
public final class ConstantsClass {
  private ConstantsClass() {}

  public static String fileOf(Class<?> type) {
    return Type.getInternalName(type) + ".class";
  }

  /** Takes an {@code Integer} or a {@code Boolean} for each method, by its name. */
  public static byte[] of(Class<?> type, Map<String, ?> values) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
        Type.getInternalName(type),
        null,
        "java/lang/Object",
        null);
    values.forEach(
        (name, value) -> {
          requireDeclared(type, name, value);
          Method method = new Method(name, value instanceof Boolean ? "()Z" : "()I");
          GeneratorAdapter code =
              new GeneratorAdapter(
                  Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, method, null, null, writer);
          code.push(value instanceof Boolean yes ? (yes ? 1 : 0) : (Integer) value);
          code.returnValue();
          code.endMethod();
        });
    return writer.toByteArray();
  }

  private static void requireDeclared(Class<?> type, String name, Object value) {
    if (!(value instanceof Boolean) && !(value instanceof Integer)) {
      throw new RefusedException("the constant " + name + " is neither an int nor a boolean");
    }
    Class<?> result = value instanceof Boolean ? boolean.class : int.class;
    if (Stream.of(type.getDeclaredMethods())
        .noneMatch(
            method ->
                method.getName().equals(name)
                    && method.getReturnType() == result
                    && method.getParameterCount() == 0
                    && Modifier.isStatic(method.getModifiers())
                    && Modifier.isNative(method.getModifiers()))) {
      throw new RefusedException(
          type.getName() + " has no static native " + result + " " + name + "()");
    }
  }
}
