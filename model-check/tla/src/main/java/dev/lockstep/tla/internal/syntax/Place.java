package dev.lockstep.tla.internal.syntax;

import java.nio.file.Path;

/** A line of a module. */
public record Place(Path file, int line) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
