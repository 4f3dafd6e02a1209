package dev.lockstep.suite.internal.own;

import dev.lockstep.locks.PiMutex;
import dev.lockstep.suite.internal.futex.FutexSetUp;
import dev.lockstep.suite.internal.own.shape.Shape;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Tells a {@link LockClient} what to check. Under the explorer, a class that {@link #generate} has
 * made takes this one's place.
 */
@SuppressWarnings({"DoNotCallSuggester", "EnumOrdinal"})
final class Wiring {
  // The options.

  /** Calls that cannot throw InterruptedException are interrupted too. */
  static final int INTERRUPTS = 1;

  /** The lock is built on the library's, whose scheduler is stood in for. */
  static final int LIBRARY = 2;

  static final int REENTRANT = 4;

  /** No call is to be timed. */
  static final int NO_TIMING = 8;

  /** No sleeper wakes spuriously. */
  static final int SOUND_SLEEP = 16;

  static final String FILE = Type.getInternalName(Wiring.class) + ".class";

  private Wiring() {}

  static native Object newLock();

  /** Calls {@link FutexSetUp#giveParts}, unless the lock is known to use no futex. */
  static native void giveFutexParts();

  /** Returns the calls to choose from: of {@link Call} or of {@link ConditionCall}. */
  static native int chosen();

  /** See {@link Abilities}. */
  static native int calls();

  static native int conditionCalls();

  static native int queries();

  static native int options();

  /** Returns a bit for each {@link LockPromise} that the user has waived. */
  static native int waived();

  /** Takes the ordinal of a {@link Query}. Yes is 1, and no is 0. */
  static native int ask(Object lock, int query);

  static byte[] generate(Shape shape, Abilities abilities, int chosen, int options, int waived) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        Type.getInternalName(Wiring.class),
        null,
        "java/lang/Object",
        null);
    GeneratorAdapter code = method(writer, "Object newLock()");
    shape.make(code);
    code.returnValue();
    code.endMethod();
    generateGive(method(writer, "void giveFutexParts()"), shape.type().type);
    constant(writer, "chosen", chosen);
    constant(writer, "calls", abilities.calls());
    constant(writer, "conditionCalls", abilities.conditionCalls());
    constant(writer, "queries", abilities.queries());
    constant(writer, "options", options | (abilities.reentrant() ? REENTRANT : 0));
    constant(writer, "waived", waived);
    generateAsk(method(writer, "int ask(Object, int)"), shape.type().type);
    return writer.toByteArray();
  }

  private static void generateGive(GeneratorAdapter code, Type lock) {
    boolean isOurs = lock.getClassName().startsWith(PiMutex.class.getPackageName() + ".");
    if (!isOurs || lock.equals(Type.getType(PiMutex.class))) {
      code.invokeStatic(Type.getType(FutexSetUp.class), Method.getMethod("void giveParts()"));
    }
    code.returnValue();
    code.endMethod();
  }

  private static void generateAsk(GeneratorAdapter code, Type lock) {
    for (Query query : Query.values()) {
      Label next = code.newLabel();
      code.loadArg(1);
      code.push(query.ordinal());
      code.ifICmp(GeneratorAdapter.NE, next);
      code.loadArg(0);
      code.invokeVirtual(lock, new Method(query.method, query.descriptor()));
      code.returnValue();
      code.mark(next);
    }
    code.push(0);
    code.returnValue();
    code.endMethod();
  }

  private static void constant(ClassWriter writer, String name, int value) {
    GeneratorAdapter code = method(writer, "int " + name + "()");
    code.push(value);
    code.returnValue();
    code.endMethod();
  }

  private static GeneratorAdapter method(ClassWriter writer, String declaration) {
    return new GeneratorAdapter(
        Opcodes.ACC_STATIC, Method.getMethod(declaration), null, null, writer);
  }
}
