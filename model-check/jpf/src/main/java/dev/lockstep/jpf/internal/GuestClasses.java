package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.commons.SimpleRemapper;

/**
 * The class files that JPF is given. JPF boots on its own {@code java.lang}, and keeps that. Every
 * other class comes from the program, with the stand-ins in place. Those of the JDK are renamed, so
 * that JPF's models of the atomics, which have no access modes and no switch points, stay out.
 */
final class GuestClasses {
  static final String GUEST = Guest.class.getName();

  private static final String SHADOW = "shadow/";

  private final Classes classes;
  private final String workload;

  GuestClasses(Classes classes, String workload) {
    this.classes = classes;
    this.workload = ClassFiles.internalName(workload);
  }

  /** Whether JPF supplies the class. No listener looks into its code. */
  static boolean isJpfs(String internalName) {
    return (internalName.startsWith("java/lang/") && !internalName.equals("java/lang/Thread"))
        || internalName.equals("java/io/Serializable");
  }

  /** Returns the internal name under which JPF knows one of the program's classes. */
  static String guestName(String name) {
    return isJdk(name) && !isJpfs(name) ? SHADOW + name : name;
  }

  static boolean isJdk(String name) {
    return Stream.of("java/", "jdk/", "sun/").anyMatch(name::startsWith);
  }

  /** The way back, for a class's name or a descriptor. */
  static String programName(String guestName) {
    return ClassFiles.internalName(guestName)
        .replaceAll("(^|L)" + SHADOW + "(?=java/|jdk/|sun/)", "$1");
  }

  /** Whether the class with this name in JPF is one of the program's. */
  static boolean isPrograms(String guestName) {
    return !isJdk(ClassFiles.internalName(guestName))
        && !guestName.startsWith("gov.nasa.")
        && !guestName.equals(GUEST);
  }

  Optional<byte[]> bytes(String guestName) {
    ClassWriter writer = new ClassWriter(0);
    if (guestName.equals(GUEST)) {
      writeGuest(writer);
    } else if (isPrograms(guestName)) {
      Objects.requireNonNull(classes.named(programName(guestName)).node)
          .accept(new ClassRemapper(new Lowering(writer), new Shadows()));
    } else {
      return Optional.empty();
    }
    return Optional.of(writer.toByteArray());
  }

  private void writeGuest(ClassWriter writer) {
    try (InputStream in = Guest.class.getResourceAsStream("Guest.class")) {
      new ClassReader(Objects.requireNonNull(in))
          .accept(
              new ClassRemapper(
                  new Lowering(writer),
                  new SimpleRemapper(
                      Opcodes.ASM9, Type.getInternalName(Guest.Placeholder.class), workload)),
              ClassReader.SKIP_FRAMES);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Shadows extends Remapper {
    Shadows() {
      super(Opcodes.ASM9);
    }

    @Override
    public String map(String internalName) {
      return guestName(internalName);
    }
  }
}
