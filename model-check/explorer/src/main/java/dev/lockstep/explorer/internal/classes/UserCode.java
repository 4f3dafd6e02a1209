package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The part of a program that is neither the JDK's nor Lockstep's. It is each source file of which
 * the program has loaded a class, or into which such a file calls, and all classes of those files.
 * The rest of a jar is left out: most of it has nothing to do with the lock.
 *
 * <p>It reads class files on its own, so that it loads nothing into the program.
 */
public final class UserCode {
  private final Program program;
  private final ClassFiles files;
  private final Map<String, Optional<ClassNode>> read = new HashMap<>();
  private final Map<String, List<ClassNode>> fellows = new HashMap<>();

  public UserCode(Program program) {
    this.program = program;
    files = new ClassFiles(program);
  }

  /** Whether a class of this internal name is the user's. */
  public static boolean isUsers(String name) {
    return !name.startsWith("[")
        && !name.startsWith("java/")
        && !name.startsWith("dev/lockstep/")
        && ClassLoader.getPlatformClassLoader().getResource(name + ".class") == null;
  }

  /** Returns what the program with these classes has run so far. */
  public LineCoverage coverage(Classes loaded) {
    List<ClassNode> near = withFellows(loaded.names().stream());
    List<ClassNode> all =
        withFellows(
            near.stream().flatMap(type -> Stream.concat(Stream.of(type.name), called(type))));
    LineCoverage coverage = new LineCoverage(new TreeMap<>());
    for (ClassNode type : all) {
      Optional<VmClass> running = loaded.inUse(type.name);
      for (MethodNode method : type.methods) {
        if (isWritten(type, method)) {
          add(
              type,
              method,
              running.map(it -> it.declaredMethod(method.name + method.desc)),
              coverage);
        }
      }
    }
    return coverage;
  }

  private List<ClassNode> withFellows(Stream<String> names) {
    return names
        .distinct()
        .flatMap(name -> node(name).stream())
        .flatMap(type -> fellows.computeIfAbsent(type.name, unused -> fellowsOf(type)).stream())
        .distinct()
        .toList();
  }

  /** Returns the classes of the same source file, the class itself included. */
  private List<ClassNode> fellowsOf(ClassNode start) {
    List<ClassNode> found = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Deque<String> candidates = new ArrayDeque<>(List.of(start.name));
    candidates.addAll(neighbours(start));
    while (!candidates.isEmpty()) {
      Optional.of(candidates.remove())
          .filter(seen::add)
          .flatMap(this::node)
          .filter(type -> sourceOf(type).equals(sourceOf(start)))
          .ifPresent(
              type -> {
                found.add(type);
                type.innerClasses.forEach(inner -> candidates.add(inner.name));
                called(type).forEach(candidates::add);
              });
    }
    return found;
  }

  /** A second top-level class of a file may be mentioned nowhere, but it lies beside the first. */
  private List<String> neighbours(ClassNode type) {
    for (Path root : program.classPath()) {
      if (Files.isRegularFile(root.resolve(type.name + ".class"))) {
        try (Stream<Path> beside = Files.list(root.resolve(packageOf(type)))) {
          return beside
              .map(file -> String.valueOf(file.getFileName()))
              .filter(file -> file.endsWith(".class") && !file.contains("$"))
              .map(file -> packageOf(type) + file.replaceFirst("\\.class$", ""))
              .toList();
        } catch (IOException e) {
          throw new RefusedException("cannot list the classes beside " + type.name + ": " + e);
        }
      }
    }
    return List.of();
  }

  private static Stream<String> called(ClassNode type) {
    return type.methods.stream()
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .flatMap(
            each ->
                each instanceof MethodInsnNode call
                    ? Stream.of(call.owner)
                    : each instanceof FieldInsnNode field
                        ? Stream.of(field.owner)
                        : Stream.empty());
  }

  private Optional<ClassNode> node(String name) {
    return read.computeIfAbsent(
        name,
        unused -> {
          if (!isUsers(name)
              || OpaqueClasses.isMute(name)
              || files.isStandIn(name)
              || !files.runningName(name).equals(name)) {
            return Optional.empty();
          }
          try {
            return Optional.of(files.read(name)).filter(type -> type.name.equals(name));
          } catch (RefusedException e) {
            // It has no class file. The line that calls it was then not run, and is listed.
            return Optional.empty();
          }
        });
  }

  private static String packageOf(ClassNode type) {
    return type.name.substring(0, type.name.lastIndexOf('/') + 1);
  }

  private static String sourceOf(ClassNode type) {
    return type.sourceFile != null
        ? packageOf(type) + type.sourceFile
        : type.name.replaceFirst("\\$.*", "") + ".java";
  }

  /** Leaves out what the compiler adds, and the constructor that only forbids instances. */
  private static boolean isWritten(ClassNode type, MethodNode method) {
    boolean generated =
        ((method.access & Opcodes.ACC_SYNTHETIC) != 0 && !method.name.startsWith("lambda$"))
            || (type.access & Opcodes.ACC_SYNTHETIC) != 0
            || ((type.access & Opcodes.ACC_ENUM) != 0 && method.name.matches("values|valueOf"));
    boolean emptyConstructor =
        method.name.equals("<init>")
            && method.desc.equals("()V")
            && Stream.of(method.instructions.toArray()).filter(it -> it.getOpcode() >= 0).count()
                == 3;
    return !generated && !emptyConstructor;
  }

  private static void add(
      ClassNode type, MethodNode method, Optional<VmMethod> running, LineCoverage coverage) {
    int line = 0;
    int pc = 0;
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof LineNumberNode number) {
        line = number.line;
      } else if (each.getOpcode() >= 0) {
        boolean run =
            running.isPresent()
                && (running.get().code().instructions[pc].covered & Instruction.REACHED) != 0;
        pc++;
        if (line > 0) {
          coverage.add(sourceOf(type), line, run);
        } else {
          coverage.add(type.name + "." + method.name, 0, run);
        }
      }
    }
  }
}
