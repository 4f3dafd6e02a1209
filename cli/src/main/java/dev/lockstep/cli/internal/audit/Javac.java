package dev.lockstep.cli.internal.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.cli.internal.BadInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles sources in this process. */
final class Javac {
  private Javac() {}

  /**
   * Compiles files under {@code root} against Lockstep's own classes.
   *
   * @throws BadInputException with the first error
   */
  static void compile(Path root, List<String> files, Path classes) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException("this Java has no compiler; set JAVA_HOME to a JDK");
    }
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager manager =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      List<String> options =
          List.of(
              "-proc:none",
              "-implicit:none",
              "-nowarn",
              "-source",
              "17",
              "-target",
              "17",
              "-d",
              Files.createDirectories(classes).toString(),
              "-cp",
              System.getProperty("java.class.path"));
      boolean compiled =
          compiler
              .getTask(
                  new StringWriter(),
                  manager,
                  diagnostics,
                  options,
                  null,
                  manager.getJavaFileObjectsFromPaths(files.stream().map(root::resolve).toList()))
              .call();
      // A character that cannot be decoded is an error that does not fail the task.
      Optional<String> error =
          diagnostics.getDiagnostics().stream()
              .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
              .findFirst()
              .map(each -> describe(each, root));
      if (!compiled || error.isPresent()) {
        throw new BadInputException(error.orElse("the compiler failed"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot compile: " + e.getMessage(), e);
    }
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error, Path root) {
    String place =
        error.getSource() == null
            ? ""
            : Tree.slashed(root.relativize(Path.of(error.getSource().toUri())))
                + ":"
                + error.getLineNumber()
                + ": ";
    return place
        + "does not compile: "
        + error.getMessage(Locale.ROOT).replaceAll("\\s*\n\\s*", "; ").replaceAll(" +", " ");
  }
}
