package dev.lockstep.project.internal;

import static java.util.stream.Collectors.joining;

import dev.lockstep.refinement.Primitive;
import dev.lockstep.tla.internal.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** A {@link Tree} of a project, compiled in a scratch folder. */
public final class Build implements AutoCloseable {
  private final Scratch scratch = Scratch.create();
  private final Project project;
  private final Tree tree;
  private boolean hasCode;
  private @Nullable BuildLoader loader;

  public Build(Project project, Tree tree) {
    this.project = project;
    this.tree = tree;
  }

  /** Returns the folder of the copy of the sources. */
  public Path home() {
    return scratch.path().resolve("sources");
  }

  /** Compiles the Java that ships, and returns the folder of its classes. */
  public Path code() {
    Path classes = scratch.path().resolve("code");
    if (!hasCode) {
      tree.writeTo(home());
      compile(
          tree.resolved().keySet().stream()
              .filter(
                  path ->
                      tree.layout().isCode(path)
                          && path.endsWith(".java")
                          && !path.endsWith("/module-info.java"))
              .toList(),
          List.of(),
          classes);
      hasCode = true;
    }
    return classes;
  }

  /** Of the tests, it compiles only what the primitives use. The rest may need libraries. */
  private Path checks() {
    Path classes = scratch.path().resolve("checks");
    List<String> sources =
        serviceNames().stream()
            .flatMap(
                name ->
                    tree.layout().checks().stream()
                        .map(
                            root ->
                                root + name.replaceFirst("\\$.*", "").replace('.', '/') + ".java"))
            .filter(tree.resolved()::containsKey)
            .distinct()
            .toList();
    compile(sources, List.of(code()), classes);
    return classes;
  }

  private void compile(List<String> files, List<Path> compiled, Path classes) {
    List<String> options = new ArrayList<>(project.compilerOptions());
    List<String> roots = compiled.isEmpty() ? List.of() : tree.layout().checks();
    options.addAll(
        List.of(
            "-g",
            "-Xprefer:source",
            "-sourcepath",
            roots.stream()
                .map(root -> home().resolve(root).toString())
                .collect(joining(File.pathSeparator))));
    try {
      Files.createDirectories(classes);
      if (!files.isEmpty()) {
        project.withLibraries(
            libraries ->
                Javac.compile(
                    home(),
                    files,
                    options,
                    Stream.concat(compiled.stream(), libraries.stream()).toList(),
                    classes));
      }
    } catch (BadInputException e) {
      throw new BadInputException(tidy(String.valueOf(e.getMessage())));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot compile: " + e.getMessage(), e);
    }
  }

  List<String> serviceNames() {
    Map<String, List<String>> files = tree.resolved();
    return Services.names(
        tree.layout().serviceFiles().stream()
            .flatMap(file -> files.getOrDefault(file, List.of()).stream()));
  }

  /** Compiles the primitives too, and returns the loader of all. */
  public ClassLoader loader() {
    if (loader == null) {
      List<Path> classPath = new ArrayList<>(List.of(checks(), code()));
      tree.layout().resources().stream()
          .map(project.home()::resolve)
          .filter(Files::isDirectory)
          .forEach(classPath::add);
      classPath.addAll(project.libraries());
      loader = new BuildLoader(classPath, tree.layout().isLockstep());
    }
    return loader;
  }

  /** Returns the primitives, with the specs of the copy in place of the project's. */
  public List<Primitive> primitives() {
    return project.adopt(
        serviceNames(),
        loader(),
        module ->
            project
                .within(module)
                .filter(tree.layout()::covers)
                .map(home()::resolve)
                .orElseGet(() -> project.resolve(module)));
  }

  /** Returns the path in the tree of a class's source, if the class is the project's. */
  public Optional<String> sourceOf(ClassNode type) {
    String inPackage = type.name.substring(0, type.name.lastIndexOf('/') + 1) + type.sourceFile;
    Set<String> files = tree.resolved().keySet();
    // The compiler lets a file lie in a folder that is not its package's.
    return Stream.concat(tree.layout().code().stream(), tree.layout().checks().stream())
        .map(root -> root + inPackage)
        .filter(files::contains)
        .findFirst()
        .or(() -> files.stream().filter(file -> file.endsWith("/" + type.sourceFile)).findFirst());
  }

  /** Reads a class that this build has compiled, if it has. */
  public Optional<ClassNode> compiled(String internalName) {
    return Stream.of("checks", "code")
        .map(folder -> scratch.path().resolve(folder).resolve(internalName + ".class"))
        .filter(Files::isRegularFile)
        .findFirst()
        .map(Build::read);
  }

  private static ClassNode read(Path file) {
    try {
      ClassNode node = new ClassNode();
      new ClassReader(Files.readAllBytes(file)).accept(node, ClassReader.SKIP_CODE);
      return node;
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the compiled classes: " + e.getMessage(), e);
    }
  }

  /** Makes the paths in a message relative to the project. */
  public String tidy(String message) {
    return message.replace(home() + File.separator, "");
  }

  @Override
  public void close() {
    try (scratch) {
      if (loader != null) {
        loader.close();
      }
    }
  }
}
