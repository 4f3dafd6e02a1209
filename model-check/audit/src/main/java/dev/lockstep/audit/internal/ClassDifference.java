package dev.lockstep.audit.internal;

import dev.lockstep.project.internal.Build;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * How a change has altered one class file. Names of locals, comments and line numbers do not count.
 *
 * @param name the class's internal name
 * @param source the path of its source file
 * @param methods the names and descriptors of those that are new or differ
 * @param reshaped whether it differs in a way that matters even if none of these runs: in its
 *     fields or supertypes, or by having lost a method that others could call
 */
record ClassDifference(String name, String source, Set<String> methods, boolean reshaped) {
  /**
   * Stands for the code of a method that has no source. It matters only in place of one that had.
   */
  private static final String GENERATED = "generated";

  /** Compares the classes in a folder with those that a build ships. */
  static List<ClassDifference> between(Path before, Build build) {
    Path after = build.code();
    try (Stream<Path> files = Files.walk(after)) {
      List<ClassDifference> differences = new ArrayList<>();
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        Path old = before.resolve(after.relativize(file));
        ClassNode now = read(file);
        differences.add(
            of(
                Files.exists(old) ? read(old) : null,
                now,
                build.compiled(now.name).flatMap(build::sourceOf).orElseThrow()));
      }
      differences.removeIf(each -> each.methods.isEmpty() && !each.reshaped);
      return differences;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the compiled classes: " + e.getMessage(), e);
    }
  }

  private static ClassNode read(Path file) throws IOException {
    ClassNode node = new ClassNode();
    new ClassReader(Files.readAllBytes(file))
        .accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return node;
  }

  private static ClassDifference of(@Nullable ClassNode before, ClassNode after, String source) {
    Map<String, String> old = before == null ? Map.of() : methods(before);
    Map<String, String> now = methods(after);
    Set<String> changed =
        now.keySet().stream()
            .filter(method -> !Objects.equals(now.get(method), old.getOrDefault(method, GENERATED)))
            .collect(Collectors.toSet());
    boolean reshaped =
        before != null
            && (!shape(before).equals(shape(after))
                || before.methods.stream()
                    .anyMatch(
                        method ->
                            (method.access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) == 0
                                && !now.containsKey(method.name + method.desc))
                || (old.containsKey("<clinit>()V") && !now.containsKey("<clinit>()V")));
    return new ClassDifference(after.name, source, changed, reshaped);
  }

  /**
   * Each method is written as a class of its own, so that the constant pool's order does not
   * matter.
   */
  private static Map<String, String> methods(ClassNode type) {
    Map<String, String> methods = new HashMap<>();
    for (MethodNode method : type.methods) {
      ClassWriter alone = new ClassWriter(0);
      alone.visit(Opcodes.V17, 0, type.name, null, type.superName, null);
      method.accept(alone);
      methods.put(
          method.name + method.desc,
          isGenerated(type, method) ? GENERATED : HexFormat.of().formatHex(alone.toByteArray()));
    }
    return methods;
  }

  private static boolean isGenerated(ClassNode type, MethodNode method) {
    if ((type.access & Opcodes.ACC_ENUM) != 0) {
      return Set.of(
              "values()[L" + type.name + ";", "valueOf(Ljava/lang/String;)L" + type.name + ";")
          .contains(method.name + method.desc);
    }
    return Stream.of(method.instructions.toArray())
        .anyMatch(
            instruction ->
                instruction instanceof InvokeDynamicInsnNode call
                    && call.bsm.getOwner().equals("java/lang/runtime/ObjectMethods"));
  }

  private static List<String> shape(ClassNode type) {
    return Stream.concat(
            Stream.of(type.superName + type.interfaces),
            type.fields.stream()
                .map(field -> field.access + field.name + field.desc + field.value)
                .sorted())
        .toList();
  }
}
