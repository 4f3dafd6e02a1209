package dev.lockstep.cli.internal.audit;

import static java.util.Objects.requireNonNull;

import dev.lockstep.cli.internal.BadInputException;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.suite.internal.Primitives;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.tla.internal.Scratch;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Tree} in a scratch folder, compiled. */
public final class Build implements AutoCloseable {
  private final Scratch scratch = Scratch.create();
  private final Tree tree;
  private @Nullable BuildLoader loader;

  public Build(Tree tree) {
    this.tree = tree;
  }

  /** Compiles the Java in these folders. */
  void compile(String... folders) {
    tree.writeTo(scratch.path());
    Javac.compile(
        scratch.path(),
        tree.files().keySet().stream()
            .filter(path -> path.endsWith(".java") && Stream.of(folders).anyMatch(path::startsWith))
            .toList(),
        classes());
  }

  Path home() {
    return scratch.path();
  }

  Path classes() {
    return scratch.path().resolve("classes");
  }

  ClassLoader loader() {
    return requireNonNull(loader);
  }

  /**
   * Compiles all of the tree, and returns its primitives, with its specs in place of the project's.
   */
  public List<Primitive> primitives() {
    compile(Tree.LIBRARY, Tree.SUITE);
    try {
      loader = new BuildLoader(classes());
      List<?> all =
          (List<?>) loader.loadClass(Primitives.class.getName()).getMethod("all").invoke(null);
      return all.stream()
          .<Primitive>map(
              each ->
                  new Relocated(
                      (Primitive) each,
                      module -> scratch.path().resolve(Specs.home().relativize(module))))
          .toList();
    } catch (IOException | ReflectiveOperationException e) {
      throw new BadInputException(
          "cannot load the changed suite: " + Objects.requireNonNullElse(e.getCause(), e));
    }
  }

  /** Makes the paths in a message relative to the project. */
  public String tidy(String message) {
    return message.replace(scratch.path() + File.separator, "");
  }

  @Override
  public void close() {
    try (scratch) {
      if (loader != null) {
        loader.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
