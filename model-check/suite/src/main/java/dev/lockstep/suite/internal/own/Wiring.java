package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.internal.classes.ClassFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Tells {@link OwnClient} what to check. Under the explorer, a class that {@link OwnLock} has
 * generated takes this one's place.
 */
@SuppressWarnings("DoNotCallSuggester")
final class Wiring {
  /** Among the calls: any of them may be interrupted. */
  static final int INTERRUPTS = 1 << (2 * Call.COUNT);

  /** Among the calls: the lock is built on the library's, whose scheduler is stood in for. */
  static final int LIBRARY = INTERRUPTS << 1;

  private Wiring() {}

  static native Object newLock();

  /**
   * Returns a bit for each {@link Call} that a task may make, by its ordinal. Those of a read lock
   * lie above those of a write lock.
   */
  static native int calls();

  /** Writes the class into a folder of class files. */
  static void generate(Path folder, String lockClass, int calls) {
    String name = Type.getInternalName(Wiring.class);
    Type lock = Type.getObjectType(ClassFiles.internalName(lockClass));
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, "java/lang/Object", null);
    GeneratorAdapter code =
        new GeneratorAdapter(
            Opcodes.ACC_STATIC, Method.getMethod("Object newLock()"), null, null, writer);
    code.newInstance(lock);
    code.dup();
    code.invokeConstructor(lock, Method.getMethod("void <init>()"));
    code.returnValue();
    code.endMethod();
    code =
        new GeneratorAdapter(
            Opcodes.ACC_STATIC, Method.getMethod("int calls()"), null, null, writer);
    code.push(calls);
    code.returnValue();
    code.endMethod();
    try {
      Path file = folder.resolve(name + ".class");
      Files.createDirectories(file.getParent());
      Files.write(file, writer.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write a scratch class: " + e.getMessage(), e);
    }
  }
}
