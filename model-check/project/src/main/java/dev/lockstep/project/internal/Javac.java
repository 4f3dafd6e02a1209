package dev.lockstep.project.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.lockstep.tla.internal.SavedText;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Compiles sources in this process. */
public final class Javac {
  private Javac() {}

  /**
   * Compiles files under {@code root} against a class path, and Lockstep's own classes.
   *
   * @throws BadInputException with the first error
   */
  static void compile(
      Path root, List<String> files, List<String> options, List<Path> classPath, Path classes) {
    compile(
        files.stream()
            .collect(
                Collectors.toMap(
                    file -> file,
                    file -> SavedText.read(root.resolve(file)),
                    (first, second) -> first,
                    TreeMap::new)),
        options,
        classPath,
        classes);
  }

  /** A source in memory, whose class may have any name. */
  private static final class Source extends SimpleJavaFileObject {
    private final String name;
    private final String text;

    Source(String name, String text) {
      super(Path.of(name).toUri(), JavaFileObject.Kind.SOURCE);
      this.name = name;
      this.text = text;
    }

    @Override
    public String getName() {
      return name;
    }

    @Override
    public CharSequence getCharContent(boolean lenient) {
      return text;
    }

    @Override
    public boolean isNameCompatible(String simpleName, JavaFileObject.Kind wanted) {
      return simpleName.contains("-") ? super.isNameCompatible(simpleName, wanted) : wanted == kind;
    }
  }

  /** Likewise, for texts by their names. */
  public static void compile(
      Map<String, String> sources, List<String> more, List<Path> classPath, Path classes) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException("this Java has no compiler; set JAVA_HOME to a JDK");
    }
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    try (StandardJavaFileManager manager =
        compiler.getStandardFileManager(diagnostics, Locale.ROOT, UTF_8)) {
      String path =
          Stream.concat(
                  classPath.stream().map(Path::toString),
                  Stream.of(System.getProperty("java.class.path")))
              .collect(joining(File.pathSeparator));
      List<String> options =
          new ArrayList<>(
              List.of(
                  "-proc:none",
                  "-nowarn",
                  "-d",
                  Files.createDirectories(classes).toString(),
                  "-cp",
                  path));
      options.addAll(more);
      StringWriter log = new StringWriter();
      boolean compiled =
          Nesting.compile(
              compiler.getTask(
                  log,
                  new SavedSources(manager),
                  diagnostics,
                  options,
                  null,
                  sources.entrySet().stream()
                      .map(each -> new Source(each.getKey(), each.getValue()))
                      .toList()),
              log);
      // A character that cannot be decoded is an error that does not fail the task.
      Optional<String> error =
          diagnostics.getDiagnostics().stream()
              .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
              .findFirst()
              .map(Javac::describe);
      if (!compiled || error.isPresent()) {
        throw new BadInputException(error.orElse("the compiler failed"));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot compile: " + e.getMessage(), e);
    }
  }

  private static String describe(Diagnostic<? extends JavaFileObject> error) {
    String place =
        error.getSource() == null
            ? ""
            : error.getSource().getName() + ":" + error.getLineNumber() + ": ";
    return place
        + "does not compile: "
        + error.getMessage(Locale.ROOT).replaceAll("\\s*\n\\s*", "; ").replaceAll(" +", " ");
  }
}
