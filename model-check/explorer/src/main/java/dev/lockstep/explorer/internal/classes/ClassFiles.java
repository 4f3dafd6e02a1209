package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Program;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;

/**
 * Finds a program's class files, and gives each stand-in the name of the class that it replaces.
 */
public final class ClassFiles {

  private final ClassSource source;
  private final Map<String, String> standInFor = new HashMap<>();
  private final Map<String, String> replacedBy = new HashMap<>();

  public ClassFiles(Program program) {
    source = new ClassSource(program);
    JdkStandIns.MODELS.forEach((real, model) -> replace(real, model.getName()));
    program.standIns().forEach(this::replace);
  }

  private void replace(String real, String model) {
    standInFor.put(internalName(real), internalName(model));
    replacedBy.put(internalName(model), internalName(real));
  }

  public static String internalName(String binaryName) {
    return binaryName.replace('.', '/');
  }

  boolean exists(String name) {
    return source.getResource(name + ".class") != null;
  }

  boolean isInJar(String name) {
    URL file = source.getResource(name + ".class");
    return file != null && file.getProtocol().equals("jar");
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
