package dev.lockstep.jpf.internal.stock;

import static java.util.Objects.requireNonNull;

import dev.lockstep.jpf.internal.JpfHome;
import dev.lockstep.jpf.internal.NoJpfException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Changed copies of the few classes by which JPF would find a fault in a correct lock. */
final class JpfMends {
  private static final String BASE = "modules/java.base/";
  private static final String FIELD = "gov/nasa/jpf/vm/FieldInfo";

  private JpfMends() {}

  /** Returns classes of JPF itself, by the names of their files. */
  static Map<String, byte[]> ofChecker(JpfHome home) {
    return Map.ofEntries(
        mended(home, "gov/nasa/jpf/vm/ElementInfo.class", JpfMends::notifyAWaiter),
        mended(
            home,
            "gov/nasa/jpf/listener/PreciseRaceDetector$FieldRace.class",
            JpfMends::spareVolatiles));
  }

  /** Returns classes of the JDK for the program, likewise. */
  static Map<String, byte[]> ofProgram(JpfHome home) {
    String flag = Type.getInternalName(AtomicBoolean.class);
    return Map.ofEntries(
        mended(home, BASE + "java/lang/Thread.class", JpfMends::addSpinWait),
        Map.entry(
            BASE + flag + ".class",
            renamed(GuestFlag.class, Map.of(Type.getInternalName(GuestFlag.class), flag))));
  }

  /** Returns a class of ours with other names for the classes in it, its own included. */
  static byte[] renamed(Class<?> type, Map<String, String> names) {
    ClassWriter writer = new ClassWriter(0);
    try (InputStream in =
        requireNonNull(type.getResourceAsStream("/" + Type.getInternalName(type) + ".class"))) {
      new ClassReader(in)
          .accept(new ClassRemapper(writer, new SimpleRemapper(Opcodes.ASM9, names)), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return writer.toByteArray();
  }

  private static Map.Entry<String, byte[]> mended(
      JpfHome home, String file, Consumer<ClassNode> mend) {
    ClassNode type = new ClassNode();
    new ClassReader(read(home, file)).accept(type, 0);
    mend.accept(type);
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return Map.entry(file, writer.toByteArray());
  }

  private static byte[] read(JpfHome home, String file) {
    for (Path jar :
        List.of(
            home.folder().resolve("build/jpf.jar"),
            home.folder().resolve("build/jpf-classes.jar"))) {
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        ZipEntry entry = zip.getEntry(file);
        if (entry != null) {
          return zip.getInputStream(entry).readAllBytes();
        }
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + jar + ": " + e.getMessage(), e);
      }
    }
    throw new NoJpfException(
        "the JPF in " + home.folder() + " has no " + file + "; build its branch java-17");
  }

  private static List<MethodNode> methods(ClassNode type, String name) {
    return type.methods.stream().filter(method -> method.name.equals(name)).toList();
  }

  /**
   * Among several waiters, JPF's {@code notify} wakes none. This drops the test for a single one,
   * so that it always wakes the last that it has counted.
   */
  private static void notifyAWaiter(ClassNode type) {
    for (MethodNode method : methods(type, "notifies")) {
      for (AbstractInsnNode each : method.instructions.toArray()) {
        if (each.getOpcode() == Opcodes.IF_ICMPNE
            && each.getPrevious().getOpcode() == Opcodes.ICONST_1) {
          method.instructions.insertBefore(each, new InsnNode(Opcodes.SWAP));
          method.instructions.insertBefore(each, new InsnNode(Opcodes.POP));
          method.instructions.insertBefore(each, new InsnNode(Opcodes.DUP));
        }
      }
    }
  }

  /** Its detector takes any two accesses to a volatile field for a race. */
  private static void spareVolatiles(ClassNode type) {
    for (MethodNode method : methods(type, "check")) {
      LabelNode plain = new LabelNode();
      InsnList test = new InsnList();
      test.add(
          new VarInsnNode(
              Opcodes.ALOAD,
              List.of(Type.getArgumentTypes(method.desc)).indexOf(Type.getObjectType(FIELD))));
      test.add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, FIELD, "isVolatile", "()Z"));
      test.add(new JumpInsnNode(Opcodes.IFEQ, plain));
      test.add(new VarInsnNode(Opcodes.ALOAD, 0));
      test.add(new InsnNode(Opcodes.ARETURN));
      test.add(plain);
      test.add(new FrameNode(Opcodes.F_SAME, 0, null, 0, null));
      method.instructions.insert(test);
    }
  }

  /** Its Thread lacks {@code onSpinWait}, which even the JDK's conditions call. */
  private static void addSpinWait(ClassNode type) {
    if (methods(type, "onSpinWait").isEmpty()) {
      MethodNode method =
          new MethodNode(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "onSpinWait", "()V", null, null);
      method.visitMethodInsn(Opcodes.INVOKESTATIC, type.name, "yield", "()V", false);
      method.visitInsn(Opcodes.RETURN);
      type.methods.add(method);
    }
  }
}
