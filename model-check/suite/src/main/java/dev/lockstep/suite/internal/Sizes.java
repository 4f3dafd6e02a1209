package dev.lockstep.suite.internal;

import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Tells a workload the sizes of its {@link Rung}. Under the explorer, a class that {@link
 * #generate} has made takes this one's place.
 */
public final class Sizes {
  private Sizes() {}

  public static native int locks();

  /** Returns the number of events in a run, or {@link Rung#ENDLESS}. */
  static native int events();

  /** Whether a run has an opening and a closing, as {@link Stages} has it. */
  static native boolean staged();

  /** Whether it is a {@link Rung#stalled} rung. */
  static native boolean stalls();

  /** Whether the later events may stall too. */
  static native boolean anyStalls();

  /** Whether a task that sleeps or yields may stay away. */
  static native boolean yields();

  /** Whether tasks take part in their order. */
  static native boolean inOrder();

  /** Returns the fewest waiters that an opening has to leave. */
  static native int waiters();

  /** See {@link Rung#chained}. */
  static native boolean chained();

  /** Returns the number of priorities. They begin at 0. */
  public static native int priorities();

  /** Returns how many tasks an opening may raise above priority 0. */
  public static native int urgent();

  /** Returns a bit for each {@link Move}. */
  static native int moves();

  /** Whether rt_mutex's locks make minimal walks. */
  public static native boolean minimal();

  /** Returns the limit on a chain's length. */
  public static native int maxDepth();

  public static native int buckets();

  /** Whether a PI futex's holder keeps it on its robust list. */
  public static native boolean robust();

  /** Not a constant: JPF runs this class's initialiser, and would then load ASM. */
  static String file() {
    return Type.getInternalName(Sizes.class) + ".class";
  }

  /** Takes an {@code Integer} or a {@code Boolean} for each method, by its name. */
  static byte[] generate(Map<String, Object> answers) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL,
        Type.getInternalName(Sizes.class),
        null,
        "java/lang/Object",
        null);
    answers.forEach(
        (name, answer) -> {
          Method method = new Method(name, answer instanceof Boolean ? "()Z" : "()I");
          GeneratorAdapter code =
              new GeneratorAdapter(
                  Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, method, null, null, writer);
          code.push(answer instanceof Boolean yes ? (yes ? 1 : 0) : (Integer) answer);
          code.returnValue();
          code.endMethod();
        });
    return writer.toByteArray();
  }
}
