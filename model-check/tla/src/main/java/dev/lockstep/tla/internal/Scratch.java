package dev.lockstep.tla.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that is gone once it is closed. */
public record Scratch(Path path) implements AutoCloseable {
  private static final int MOST_TRIES = 1000;

  public static Scratch create() {
    try {
      return new Scratch(Files.createTempDirectory("lockstep-"));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a temporary folder: " + e.getMessage(), e);
    }
  }

  /** TLC may still be making files there, if the process that started it was killed. */
  @Override
  public void close() {
    for (int tries = 1; Files.exists(path); tries++) {
      try (Stream<Path> files = Files.walk(path)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      } catch (IOException e) {
        if (!(e instanceof DirectoryNotEmptyException) || tries == MOST_TRIES) {
          throw new UncheckedIOException("cannot remove " + path, e);
        }
      }
    }
  }
}
