package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.jdk.AssertionErrorModel;
import dev.lockstep.explorer.internal.jdk.LockSupportModel;
import dev.lockstep.explorer.internal.jdk.PlatformModels;
import dev.lockstep.explorer.internal.jdk.RandomModel;
import dev.lockstep.explorer.internal.jdk.ThreadLocalModel;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import dev.lockstep.explorer.internal.jdk.ThrowableModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectStreamField;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;

/**
 * Finds a program's class files, and gives each stand-in the name of the class that it replaces.
 */
public final class ClassFiles {
  private static final Map<Class<?>, Class<?>> JDK_STAND_INS =
      Map.of(
          Thread.class,
          ThreadModel.class,
          LockSupport.class,
          LockSupportModel.class,
          Throwable.class,
          ThrowableModel.class,
          AssertionError.class,
          AssertionErrorModel.class,
          ThreadLocal.class,
          ThreadLocalModel.class,
          Random.class,
          RandomModel.class,
          ThreadLocalRandom.class,
          RandomModel.PerThread.class,
          Runtime.class,
          PlatformModels.RuntimeModel.class,
          ObjectStreamField.class,
          PlatformModels.StreamField.class);

  private final ClassSource source;
  private final Map<String, String> standInFor = new HashMap<>();
  private final Map<String, String> replacedBy = new HashMap<>();

  public ClassFiles(Program program) {
    source = new ClassSource(program);
    JDK_STAND_INS.forEach((real, model) -> replace(real.getName(), model.getName()));
    program.standIns().forEach(this::replace);
  }

  private void replace(String real, String model) {
    standInFor.put(internalName(real), internalName(model));
    replacedBy.put(internalName(model), internalName(real));
  }

  public static String internalName(String binaryName) {
    return binaryName.replace('.', '/');
  }

  boolean isStandIn(String name) {
    return standInFor.containsKey(name);
  }

  /** Returns the name under which a class runs. */
  String runningName(String name) {
    return replacedBy.getOrDefault(name, name);
  }

  ClassNode read(String name) {
    ClassNode node = new ClassNode();
    try {
      new ClassReader(bytes(standInFor.getOrDefault(name, name)))
          .accept(
              new ClassRemapper(node, new SimpleRemapper(Opcodes.ASM9, replacedBy)),
              ClassReader.SKIP_FRAMES);
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new RefusedException(
          "cannot read the class file of " + name.replace('/', '.') + ": " + e);
    }
    return node;
  }

  private byte[] bytes(String name) throws IOException {
    try (InputStream in = source.getResourceAsStream(name + ".class")) {
      if (in == null) {
        throw new RefusedException("class " + name.replace('/', '.') + " is not on the class path");
      }
      return in.readAllBytes();
    }
  }
}
