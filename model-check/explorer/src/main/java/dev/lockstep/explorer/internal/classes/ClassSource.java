package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Program;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the class files of a program: generated ones first, then those on its class path, and then
 * its loader's. It is a loader for reading alone, and defines no class.
 */
public final class ClassSource extends ClassLoader {
  private final Program program;

  public ClassSource(Program program) {
    super(program.loader());
    this.program = program;
  }

  private Optional<Path> onPath(String file) {
    return program.classPath().stream()
        .map(folder -> folder.resolve(file))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  /** A generated class has the address of the one that it replaces. */
  @Override
  public @Nullable URL getResource(String file) {
    try {
      Optional<Path> path = onPath(file);
      return path.isPresent() ? path.get().toUri().toURL() : program.loader().getResource(file);
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String file) {
    byte[] generated = program.generated().get(file);
    if (generated != null) {
      return new ByteArrayInputStream(generated);
    }
    try {
      Optional<Path> path = onPath(file);
      return path.isPresent()
          ? Files.newInputStream(path.get())
          : program.loader().getResourceAsStream(file);
    } catch (IOException e) {
      throw new RefusedException("cannot read " + file + ": " + e);
    }
  }
}
