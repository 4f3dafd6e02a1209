package dev.lockstep.runner.internal;

import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.suite.internal.own.OwnCode;
import dev.lockstep.suite.internal.own.OwnProgram;
import dev.lockstep.suite.internal.own.OwnWorkload;
import dev.lockstep.suite.internal.own.shape.Shape;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Picks, among the classes that a source file has become, the one that the user means. */
final class MainClass {
  private final Path file;
  private final OwnClass.Use use;
  private final Classes classes;
  private final List<VmClass> own;

  /** The first root holds the compiler's output. */
  MainClass(Path file, List<Path> roots, OwnClass.Use use) {
    this.file = file;
    this.use = use;
    classes = OwnCode.classes(roots);
    try (Stream<Path> files = Files.walk(roots.get(0))) {
      own =
          files
              .filter(Files::isRegularFile)
              .sorted()
              .map(
                  each -> roots.get(0).relativize(each).toString().replace(File.separatorChar, '/'))
              .map(name -> classes.named(name.replaceFirst("\\.class$", "")))
              .filter(type -> type.node != null && fileName().equals(type.node.sourceFile))
              .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String fileName() {
    return file.getFileName().toString();
  }

  /**
   * Takes the class that is named as the file is, or else the file's only top-level one that fits.
   * One that can be made without help comes first.
   */
  String name() {
    List<VmClass> fitting = own.stream().filter(this::fits).toList();
    List<VmClass> ready =
        fitting.stream()
            .filter(type -> use instanceof OwnClass.AsProgram || Shape.canBeMade(type))
            .toList();
    return Stream.of(ready, fitting, own)
        .flatMap(
            some ->
                Stream.of(
                    some.stream()
                        .filter(type -> fileName().equals(type.simpleName() + ".java"))
                        .toList(),
                    some.stream().filter(type -> !type.name.contains("$")).toList(),
                    some))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .filter(found -> found.size() == 1)
        .map(found -> found.get(0).binaryName())
        .orElseThrow(() -> new BadInputException(file + complaint(fitting)));
  }

  private boolean fits(VmClass type) {
    if (use instanceof OwnClass.AsLock) {
      return Shape.fits(classes, type);
    }
    return use instanceof OwnClass.AsProgram
        ? OwnProgram.mainOf(type).isPresent()
        : OwnWorkload.unfit(classes, type).isEmpty();
  }

  private String complaint(List<VmClass> fitting) {
    boolean isLock = use instanceof OwnClass.AsLock;
    boolean isProgram = use instanceof OwnClass.AsProgram;
    if (fitting.isEmpty()) {
      return " has no "
          + (isLock
              ? "Lock or ReadWriteLock, and no class with methods that lock and unlock"
              : isProgram ? "method main(String[])" : "Workload with a no-argument constructor");
    }
    return " has several %s, and none is named as it is: %s"
        .formatted(
            isLock ? "locks" : isProgram ? "programs" : "workloads",
            fitting.stream().map(VmClass::simpleName).toList());
  }
}
