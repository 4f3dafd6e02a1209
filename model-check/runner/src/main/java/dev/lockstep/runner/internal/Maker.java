package dev.lockstep.runner.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Javac;
import dev.lockstep.suite.internal.own.shape.Making;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * The class that evaluates the expression of {@code --new}.
 *
 * @param name its binary name
 * @param type that of the expression's class
 */
record Maker(String name, String type) {
  private static final String CLASS = "LockstepMaker";
  private static final String LOCAL = "lockstepLock";

  /**
   * Compiles it in the package of the class that the user has named, so that it sees what that
   * does.
   *
   * @throws BadInputException if the expression does not compile, or is no object
   */
  static Maker compile(String expression, String named, List<Path> classPath, Path folder) {
    String home = named.contains(".") ? named.substring(0, named.lastIndexOf('.')) : "";
    boolean joins = !home.isEmpty() && !home.startsWith("java.");
    String source =
        """
        %s
        import java.util.*; import java.util.concurrent.*;
        import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*; %s
        public final class %s {
          public static Object %s() throws Throwable {
            int tasks = %s.tasks();
            var %s = (%s
            );
            return %6$s;
          }
        }
        """
            .formatted(
                joins ? "package " + home + ";" : "",
                home.isEmpty() ? "" : "import " + named.replace('$', '.') + ";",
                CLASS,
                Making.METHOD,
                Steps.class.getName(),
                LOCAL,
                expression);
    try {
      Javac.compile(Map.of(CLASS + ".java", source), List.of("-g"), classPath, folder);
    } catch (BadInputException e) {
      String why =
          String.valueOf(e.getMessage())
              .replaceFirst("^[\\w.]+:\\d+: ", "")
              .replaceFirst("; location: .*", "");
      throw new BadInputException("--new '" + expression + "' " + why);
    }
    String name = joins ? home + "." + CLASS : CLASS;
    Type type = typeOf(folder.resolve(ClassFiles.internalName(name) + ".class"));
    if (type.getSort() != Type.OBJECT) {
      throw new BadInputException(
          "--new '" + expression + "' gives a " + type.getClassName() + ", which is no lock");
    }
    return new Maker(name, type.getClassName());
  }

  private static Type typeOf(Path classFile) {
    ClassNode node = new ClassNode();
    try {
      new ClassReader(Files.readAllBytes(classFile)).accept(node, 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return node.methods.stream()
        .flatMap(method -> method.localVariables.stream())
        .filter(local -> local.name.equals(LOCAL))
        .map(local -> Type.getType(local.desc))
        .findFirst()
        .orElseThrow(() -> new BadInputException("--new takes one expression"));
  }
}
